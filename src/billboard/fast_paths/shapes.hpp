#pragma once

#include "billboard/visibility/cull.hpp"

namespace billboard::detail {

/// Chooses for each of a page's billboards the cheapest shape that draws it: a point, a fitted triangle, a
/// quad or a fitted octagon. `pixel` is the height of a pixel at each.
void chooseShapes(const CachedPage& page, const Frustum& frustum, const PageFloats& pixel,
                  const DrawOptions& options, PageVisibility& out);

} // namespace billboard::detail
