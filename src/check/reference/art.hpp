#pragma once

#include "check/scene.hpp"

namespace check {

/// Texels with the bottom row first. Points run from (0, 0) to (1, 1).
struct Bitmap {
    glm::ivec2 size{0};
    std::vector<glm::dvec4> texels{};

    /// Clamped to the edge.
    [[nodiscard]] const glm::dvec4& at(glm::ivec2 texel) const {
        const int index = glm::clamp(texel.y, 0, size.y - 1) * size.x + glm::clamp(texel.x, 0, size.x - 1);
        return texels[static_cast<std::size_t>(index)];
    }
    [[nodiscard]] glm::dvec4 bilinear(const glm::dvec2& point) const;
};

/// How many texels of the full-size image one pixel spans.
struct Footprint {
    glm::dvec2 across{0.0}; ///< For a step of one pixel to the right...
    glm::dvec2 upward{0.0}; ///< ...and for a step up.

    [[nodiscard]] double longest() const { return glm::max(glm::length(across), glm::length(upward)); }
};

/// One frame of a sprite, with its mipmaps. Each is painted when it is first read, since most never are.
class Frame {
public:
    /// `coverageAt` is the threshold whose coverage the mipmaps keep, or zero.
    Frame(glm::ivec2 size, std::function<Bitmap()> paint, bool cutout, double coverageAt);

    [[nodiscard]] glm::dvec2 size() const { return size_; }
    [[nodiscard]] const Bitmap& level(double wanted) const;
    /// `footprint` chooses the mipmap, and `here` is how wide the pixel filter's blend is.
    [[nodiscard]] glm::dvec4 sample(const glm::dvec2& point, Filter filter, const Footprint& footprint,
                                    const Footprint& here) const;

    std::optional<glm::vec2> pivot{};

private:
    /// The means of the full-size texels.
    [[nodiscard]] const Bitmap& plainLevel(std::size_t number) const;

    glm::ivec2 size_;
    std::function<Bitmap()> paint_;
    bool cutout_;
    double coverageAt_;
    mutable std::vector<Bitmap> plainLevels_;
    mutable std::vector<Bitmap> keptLevels_;
};

/// The frame that shows, and the share of the next one that is blended in.
struct FramePair {
    const Frame* current = nullptr;
    const Frame* next = nullptr;
    double share = 0.0;
};

/// A sprite, cut into frames. The source must outlive it.
struct Art {
    Art(const SpriteSource& source, const Scene& scene);

    /// `frame` counts within the run, and `row` is one of SpriteOptions::directions.
    [[nodiscard]] FramePair framesAt(double frame, int row) const;

    const Sheet& sheet;
    const SpriteOptions& options;
    std::vector<std::vector<Frame>> rows; ///< An impostor has one row: colours, normals and emission.
    std::vector<Frame> glyphFields;       ///< One for each of the lettering's glyphs.
};

/// By SpriteId.
std::vector<Art> artOf(const Scene& scene);

} // namespace check
