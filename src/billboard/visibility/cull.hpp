#pragma once

#include "billboard/draw_options.hpp"
#include "billboard/store/page_cache.hpp"
#include "billboard/visibility/draw_item.hpp"
#include "billboard/visibility/frustum.hpp"

namespace billboard::detail {

/// For each billboard of a page.
struct PageVisibility {
    CachedPage::Column<std::uint32_t> visible; ///< 0 or 1.
    CachedPage::Column<float> nearness;
    CachedPage::Column<std::uint32_t> shape; ///< A Shape plus a Primitive.
};

struct CullOptions {
    glm::vec4 nearness{0.0F}; ///< Dot with a point, w = 1: its z in the view that it is sorted for.
    std::bitset<6> planes{};  ///< Which of the frustum's to test.
    bool fitOutlines = true;
    Filter filter = Filter::trilinear;
};

/// Decides which of a page's billboards can show, their order, and the cheapest shape for each.
void cullPage(const CachedPage& page, const Frustum& frustum, const CullOptions& options,
              PageVisibility& out);

} // namespace billboard::detail
