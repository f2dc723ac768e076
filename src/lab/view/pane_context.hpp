#pragma once

#include "lab/gpu/frame_target.hpp"
#include "lab/view/frame_info.hpp"
#include "lab/view/lighting.hpp"

namespace lab {

/// What is needed to draw one pane of one frame.
struct PaneContext {
    const Snapshot& shown;
    Simulation& simulation;
    const FrameRequest& request;
    const Pane& pane;
    const FrameTarget& target;
    CameraPose viewer;
    Lighting lighting;

    [[nodiscard]] billboard::Camera camera() const { return cameraOf(viewer, aspectOf(pane)); }
};

} // namespace lab
