#pragma once

#include "billboard/visibility/gather.hpp"

namespace billboard::detail {

using PageFloats = CachedPage::Column<float>;

/// A page's positions, from the view's origin.
struct PagePositions {
    const PageFloats& x;
    const PageFloats& y;
    const PageFloats& z;
    std::size_t count;

    [[nodiscard]] float evaluate(const glm::vec4& plane, std::size_t row) const {
        return detail::evaluate(plane, x[row], y[row], z[row]);
    }
};

/// For each billboard of a page.
struct PageVisibility {
    CachedPage::Column<std::uint32_t> visible; ///< 0 or 1.
    CachedPage::Column<std::uint32_t> key;     ///< Its sortKeyOf, if the page is uniform.
    CachedPage::Column<std::uint32_t> shape;   ///< A Shape plus a Primitive.
};

/// Decides which of a page's billboards are in the frustum, how near they are, and the cheapest shape for
/// each. Those that are drawn with their whole page are not visible. Nor are specks, which are added to
/// `specks`.
void cullPage(const DrawLists& lists, const GatheredPage& gathered, PageVisibility& out, ItemList& specks);
/// Only the frustum test and the far fades, for every row.
void cullRows(const DrawLists& lists, const GatheredPage& gathered, PageVisibility& out);

} // namespace billboard::detail
