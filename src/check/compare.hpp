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

/// How many pixels were judged, and how.
struct Tally {
    std::size_t compared = 0;
    std::size_t covered = 0;      ///< Where the reference or the renderer shows some billboard or ribbon.
    std::size_t withinLeeway = 0; ///< Of those, the ones that are right but differ from the ideal picture.
    std::size_t wrong = 0;
    /// Of withinLeeway, the ones that a cause explains alone. The last is for those that need several.
    std::array<std::size_t, causeCount + 1> byCause{};

    Tally& operator+=(const Tally& other);
};

struct Comparison {
    Tally tally{};
    std::vector<glm::ivec2> wrong{}; ///< From the bottom left.
    std::string fault{};             ///< Empty if the two agree.
};

/// A pixel is right if it is near the colour that one Leeway gives. With multisampling or a scaled layer it
/// may be near a mean of such colours. Only every `stride`th pixel of each row is compared.
Comparison comparePictures(const Scene& scene, const Reference& reference, const Drawn& drawn,
                           int stride = 1);
/// A pick is right if one Leeway gives the same object, at the same depth to one part in a thousand.
Comparison comparePicks(const Scene& scene, const Reference& reference, const Drawn& drawn, int stride = 1);

/// Whether an edge passes so near a pixel's centre that eight bits of subpixel precision may put it on either
/// side, and so change a channel by more than `levels`.
bool isOnAnEdge(const Scene& scene, const Reference& reference, glm::ivec2 pixel, double levels);

/// The ideal picture, with an ordered dither in dissolves.
Image idealPicture(const Scene& scene, const Reference& reference);

} // namespace check
