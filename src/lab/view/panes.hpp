#pragma once

#include "lab/view/frame_info.hpp"

namespace lab {

/// Sets a frame's size and panes. The panes fill the request's area, with no pixel left over.
FrameInfo layOutPanes(const Snapshot& shown, const FrameRequest& request);

} // namespace lab
