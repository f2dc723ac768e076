#pragma once

#include "billboard/visibility/cull.hpp"

namespace billboard::detail {

/// Chooses for each of a page's billboards the cheapest shape that draws it: a point, a fitted triangle, a
/// quad or a fitted octagon. `pixel` is the height of a pixel at each.
void chooseShapes(const CachedPage& page, const Frustum& frustum, const PageFloats& pixel,
                  const DrawOptions& options, PageVisibility& out);

struct PageShape {
    std::uint32_t forAll = 0; ///< The cheapest Shape and Primitive that can draw every row.
    bool isEachRows = false;  ///< chooseShapes would give each row just that, and none can be a speck.
};

/// From the box round the page's positions.
PageShape shapeOfPage(const DrawLists& lists, const PageSummary& summary, const Box& box);

} // namespace billboard::detail
