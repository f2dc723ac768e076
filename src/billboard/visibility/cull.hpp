#pragma once

#include "billboard/visibility/gather.hpp"

namespace billboard::detail {

/// For each billboard of a page.
struct PageVisibility {
    CachedPage::Column<std::uint32_t> visible; ///< 0 or 1.
    CachedPage::Column<std::uint32_t> key;     ///< Its sortKeyOf, if the page is uniform.
    CachedPage::Column<std::uint32_t> shape;   ///< A Shape plus a Primitive.
};

/// Decides which of a page's billboards are in the frustum, how near they are, and the cheapest shape for
/// each.
void cullPage(const DrawLists& lists, const GatheredPage& gathered, PageVisibility& out);

} // namespace billboard::detail
