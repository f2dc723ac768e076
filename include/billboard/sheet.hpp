#pragma once

#include "billboard/image.hpp"

#include <glm/vec4.hpp>

#include <memory>
#include <optional>

namespace billboard {

/// Where a packer put one frame. Pixels count from the top left.
struct Cell {
    glm::ivec2 origin{0};
    glm::ivec2 size{0};     ///< Of the pixels that were kept, seen upright.
    glm::ivec2 offset{0};   ///< Where those lie in the whole frame.
    glm::ivec2 fullSize{0}; ///< Of the whole frame; zero if it is not trimmed.
    bool rotated = false;   ///< Stored a quarter turn clockwise.
    float seconds = 0.0F;   ///< How long its file shows it; zero if the file does not say.
    /// The point of the whole frame that it stands on. As with Billboard::anchor, (0, 0) is bottom left.
    std::optional<glm::vec2> pivot{};
};

/// An octahedral impostor: a model seen from many directions, as `billboard-lab bake` writes it.
struct Impostor {
    Image normals;          ///< Laid out as the colours are. The model's normal in RGB, and depth in alpha.
    int views = 0;          ///< Along each side of the sheet.
    glm::vec3 centre{0.0F}; ///< Of the bounding sphere, in the model's Y-up space.
    float radius = 1.0F;
    glm::vec2 extent{1.0F}; ///< The radius and half the height of an upright cylinder round the model.
    /// A cone round it too: its radius at the centre, and how that grows with height. Zero for none.
    glm::vec2 cone{0.0F};
    bool fromBelow = false; ///< The views cover the whole sphere of directions.
    /// The part of the colours that needs no light, laid out as they are and with their alpha. May be empty.
    Image emission{};
};

/// One quad of a piece of text.
struct Glyph {
    /// A signed distance field, in alpha: 127.5 on the glyph's edge, and more inside. Glyphs that point to
    /// the same image share its texels.
    std::shared_ptr<const Image> field;
    glm::vec4 box{0.0F, 0.0F, 1.0F, 1.0F}; ///< Left, bottom, right and top, where the billboard is 0 to 1.
};

/// Text as a sprite. It stays sharp at any size, and is sorted, picked and decluttered as one billboard.
/// billboard::text makes it from a font.
struct Lettering {
    std::vector<Glyph> glyphs{};
    float spread = 8.0F;  ///< The distance from the edge, in texels, at which a field reaches 0 or 255.
    float outline = 0.0F; ///< In texels, and less than `spread`.
    Color outlineColor{0, 0, 0, 255}; ///< Billboard::color gives the fill, and the alpha of both.
};

/// An image, and what its file says of its layout.
struct Sheet {
    Image image;
    std::vector<Cell> cells{}; ///< If there are any, they take the place of SpriteOptions' grid.
    std::optional<Impostor> impostor{};
    std::optional<Lettering> lettering{}; ///< Takes the place of the image, of which only the name is used.
};

/// Reads any file that loadSheetFile does (see sheet_file.hpp), and returns only its sheet. Throws Error,
/// naming the file. Each file that it tries is added to `filesRead`. This function alone needs the target
/// billboard::sheets.
[[nodiscard]] Sheet loadSheet(const std::filesystem::path& file,
                              std::vector<std::filesystem::path>* filesRead = nullptr);

} // namespace billboard
