#pragma once

#include "check/reference/reference.hpp"

namespace check {

/// What the OpenGL renderer made of a Scene.
struct Drawn {
    Image picture{}; ///< Of the viewport, in sRGB.
    DrawStats stats{};
    int spilled = 0; ///< Pixels that changed outside the viewport.
    /// Under Shading::tag: the billboard that each pixel names, in the order of `picture`.
    std::vector<std::optional<ObjectIndex>> tagged{};
    /// PreparedView::pick. It is valid until the host's next draw.
    std::function<std::optional<Picked>(glm::vec2 pixel)> pick{};
};

struct Comparison {
    int compared = 0;
    int covered = 0;                 ///< Pixels where the reference shows some billboard or ribbon.
    int nearEdge = 0;                ///< Pixels that differ from the ideal picture, but within the Leeway.
    std::vector<glm::ivec2> wrong{}; ///< From the bottom left.
    std::string fault{};             ///< Empty if the two agree.
};

/// A pixel is right if it matches the ideal ray, or lies between the colours that the Leeway allows. Only
/// every `stride`th pixel of each row is compared.
Comparison comparePictures(const Scene& scene, const Reference& reference, const Drawn& drawn,
                           int stride = 1);
Comparison comparePicks(const Scene& scene, const Reference& reference, const Drawn& drawn, int stride = 1);

/// The ideal picture, with an ordered dither in dissolves.
Image idealPicture(const Scene& scene, const Reference& reference);

} // namespace check
