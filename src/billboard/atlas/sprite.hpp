#pragma once

#include "billboard/atlas/letter_cells.hpp"
#include "billboard/atlas/picture.hpp"
#include "billboard/features.hpp"

namespace billboard::detail {

/// What the fast paths know of all of a sprite's frames together.
struct SpriteAnalysis {
    float oneColorUpTo = 0.0F; ///< The size on screen up to which every frame is of one colour.
    float triangleUpTo = 0.0F; ///< If a cutout: see Silhouette.
    OpacityProfile profile{};
    Silhouette::Slabs slabs{};
};

/// A frame's size beside the first frame's, and the point that it stands on.
struct FrameShape {
    glm::vec2 scale{1.0F};
    std::optional<glm::vec2> pivot{};

    bool operator==(const FrameShape&) const = default;
};

struct Sprite {
    std::string name{};
    SpriteOptions options{};
    Features features{};
    std::optional<Impostor> impostor{}; ///< Without its pixels.
    std::optional<Lettering> lettering{};
    LetterCells letterCells{};
    /// One for each frame, or each glyph. An impostor's frames are its colours, its normals and its emission.
    std::vector<Picture*> pictures{};
    std::uint32_t firstFrame = 0; ///< Among the frames of all sprites.
    std::uint32_t frameCount = 0;
    std::uint32_t framesPerDirection = 1;
    std::vector<FrameShape> shapes{}; ///< For each frame, if it has its own shapes.
    /// How many times farther from its position a billboard of this sprite may draw than a plain quad would.
    float reachFactor = 1.0F;
    std::shared_ptr<const SpriteAnalysis> analysis{};
    std::shared_ptr<Image> ownImage{}; ///< Once it has been updated.

    /// The frame that this one blends into, which is itself if there is none or their shapes differ.
    [[nodiscard]] std::uint32_t frameAfter(std::uint32_t frame) const;
    [[nodiscard]] FrameShape shapeOf(std::uint32_t frame) const {
        return shapes.empty() ? FrameShape{} : shapes[frame];
    }
    /// The sprite that is drawn with it or in its place: its end-on glow, or the impostor that it hands over
    /// to.
    [[nodiscard]] std::optional<SpriteId> linked() const {
        return options.handover ? options.handover->impostor : options.endOn;
    }
};

/// A checked sprite that is not yet in an atlas. Making one touches nothing shared, so any thread can.
struct SpriteDraft {
    /// Throws Error if the options make no sense, or do not fit the sheet.
    SpriteDraft(Sheet sheet, const SpriteOptions& options);
    SpriteDraft(const HostTexture& texture, const SpriteOptions& options);

    /// Does now the work that would otherwise fall to the next draw.
    void build(TexelOptions options);

    Sprite sprite;
    std::vector<Picture> pictures;
    std::vector<std::size_t> imageHashes; ///< For each picture but a glyph's.
    std::string ignoredOptions;           ///< Those that were set, and mean nothing for this sort of sprite.
};

} // namespace billboard::detail
