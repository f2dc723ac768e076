#pragma once

#include "lab/view/frame_info.hpp"

namespace lab {

/// Sets a frame's size and panes.
FrameInfo layOutPanes(const Settings& settings, const FrameRequest& request);

/// The viewer, moved to the pane's eye.
CameraPose viewerOf(const Scene& scene, const Pane& pane);

} // namespace lab
