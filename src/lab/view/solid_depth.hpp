#pragma once

#include "lab/view/pane_context.hpp"

namespace lab {

/// The distance along the direction of view to the ground or the nearest mesh, at a point of the pane counted
/// in pixels from its bottom left. Beyond the far plane if there is only sky.
double solidDepthAt(const PaneContext& context, glm::vec2 pixel);

} // namespace lab
