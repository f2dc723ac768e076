#pragma once

#include "billboard/draw_options.hpp"
#include "billboard/store/cached_page.hpp"
#include "billboard/visibility/draw_item.hpp"
#include "billboard/visibility/frustum.hpp"

namespace billboard::detail {

/// For each billboard of a page.
struct PageVisibility {
    CachedPage::Column<std::uint32_t> visible; ///< 0 or 1.
    CachedPage::Column<float> nearness;        ///< If the page is uniform.
    CachedPage::Column<std::uint32_t> shape;   ///< A Shape plus a Primitive.
};

/// The fog's density times the distance at which a flat impostor has shrunk away. shaders/impostor.vert has
/// its twin.
constexpr float fogDepthHidingImpostors = 2.0F;

inline float blendedScaleOf(const DrawOptions& options) {
    constexpr float smallest = 0.25F;
    return options.blendedScale < 1.0F ? std::max(options.blendedScale, smallest) : 1.0F;
}

struct CullOptions {
    SplitPoint origin{glm::dvec3(0.0)};
    glm::vec4 nearness{0.0F};      ///< Dot with a point, w = 1: its z in the view that it is sorted for.
    glm::vec4 levelNearness{0.0F}; ///< The same for an upright cutout.
    std::bitset<6> planes{};       ///< Which of the frustum's to test.
    bool fitOutlines = true;
    glm::vec3 eye{0.0F};
    float impostorRange = 0.0F; ///< If not zero, no impostor beyond it shows.
    Filter filter = Filter::trilinear;
    float blendedScale = 1.0F;
};

/// Decides which of a page's billboards can show, their order, and the cheapest shape for each.
void cullPage(const CachedPage& page, const Frustum& frustum, const CullOptions& options,
              PageVisibility& out);

// For one row, what cullPage finds for all, to the last bit.
glm::vec3 positionOf(const CachedPage& page, std::uint32_t row, const CullOptions& options);
float nearnessOf(const CachedPage& page, std::uint32_t row, const CullOptions& options);

} // namespace billboard::detail
