#pragma once

#include "billboard/image.hpp"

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
};

/// A model seen from a hemisphere of directions, as `billboard-lab bake` writes it.
struct Impostor {
    Image normals;          ///< Laid out as the colours are. The model's normal in RGB, and depth in alpha.
    int views = 0;          ///< Along each side of the sheet.
    glm::vec3 centre{0.0F}; ///< Of the bounding sphere, in the model's Y-up space.
    float radius = 1.0F;
    glm::vec2 extent{1.0F}; ///< The radius and half the height of an upright cylinder round the model.
    /// A cone round it too: its radius at the centre, and how that grows with height. Zero for none.
    glm::vec2 cone{0.0F};
};

/// An image, and what its file says of its layout.
struct Sheet {
    Image image;
    std::vector<Cell> cells{}; ///< If there are any, they take the place of SpriteOptions' grid.
    std::optional<Impostor> impostor{};
};

/// Reads what loadImage does, a GIF or WebP with its animation, a TexturePacker or Aseprite JSON file, or a
/// baked impostor's PNG. Throws Error, naming the file. Each file that it tries is added to `filesRead`. This
/// function alone needs the target billboard::sheets.
[[nodiscard]] Sheet loadSheet(const std::filesystem::path& file,
                              std::vector<std::filesystem::path>* filesRead = nullptr);

} // namespace billboard
