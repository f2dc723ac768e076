#pragma once

#include "check/scene.hpp"

namespace check {

/// Texels with the bottom row first. Points run from (0, 0) to (1, 1).
struct Bitmap {
    glm::ivec2 size{0};
    std::vector<glm::dvec4> texels{};

    Bitmap(glm::ivec2 bitmapSize, const std::function<glm::dvec4(glm::ivec2)>& paint);
    /// Clamped to the edge.
    [[nodiscard]] const glm::dvec4& at(glm::ivec2 texel) const;
    [[nodiscard]] glm::dvec4 bilinear(const glm::dvec2& point) const;
};

/// How many texels of the full-size image one pixel spans.
struct Footprint {
    glm::dvec2 across{0.0}; ///< For a step of one pixel to the right...
    glm::dvec2 upward{0.0}; ///< ...and for a step up.

    [[nodiscard]] double longest() const { return glm::max(glm::length(across), glm::length(upward)); }
};

/// One frame of a sprite, with its mipmaps.
struct Frame {
    std::vector<Bitmap> levels{};
    std::optional<glm::vec2> pivot{};
    bool cutout = false;

    [[nodiscard]] glm::dvec2 size() const { return levels.front().size; }
    [[nodiscard]] const Bitmap& level(double wanted) const;
    [[nodiscard]] glm::dvec4 sample(const glm::dvec2& point, Filter filter, const Footprint& footprint) const;
};

/// The frame that shows, and the share of the next one that is blended in.
struct FramePair {
    const Frame* current = nullptr;
    const Frame* next = nullptr;
    double share = 0.0;
};

/// A sprite, cut into frames.
struct Art {
    Art(const SpriteSource& source, const Scene& scene);

    /// `frame` counts within the run, and `row` is one of SpriteOptions::directions.
    [[nodiscard]] FramePair framesAt(double frame, int row) const;

    const Sheet& sheet;
    const SpriteOptions& options;
    std::vector<std::vector<Frame>> rows; ///< An impostor has one row: colours, normals and emission.
    std::vector<Bitmap> glyphFields;      ///< One for each of the lettering's glyphs.
};

} // namespace check
