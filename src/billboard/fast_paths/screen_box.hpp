#pragma once

#include "billboard/visibility/draw_lists.hpp"

namespace billboard::detail {

/// Holds a layer's billboards as this camera sees them: left, bottom, right and top, from 0 to 1. A blended
/// scale clears and upsamples only that part of the screen.
glm::vec4 screenBoxOf(const DrawLists& lists, Layer layer, const Camera& viewer);

} // namespace billboard::detail
