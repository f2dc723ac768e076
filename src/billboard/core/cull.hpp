#pragma once

#include "billboard/core/draw_item.hpp"
#include "billboard/core/frustum.hpp"
#include "billboard/core/page_cache.hpp"

namespace billboard::detail {

/// In pixels. A driver that cannot draw points this large gets triangles.
constexpr float largestPoint = 128.0F;

/// For each billboard of a page.
struct Verdicts {
    CachedPage::Column<std::uint32_t> visible;  ///< 0 or 1.
    CachedPage::Column<std::uint32_t> nearness; ///< Orders as the depth does, reversed.
    CachedPage::Column<std::uint32_t> shape;    ///< A Shape plus a Primitive.
};

struct CullOptions {
    glm::vec4 nearness{0.0F}; ///< Dot with a point, w = 1: its z in the view that it is sorted for.
    bool testPlanes = true;
    bool fitOutlines = true;
    float plainUpTo = 0.0F; ///< In pixels: the largest billboard that is sure to be of one colour.
};

/// Decides which of a page's billboards can show, their order, and the cheapest shape for each.
void cullPage(const CachedPage& page, const Frustum& frustum, const CullOptions& options, Verdicts& out);

} // namespace billboard::detail
