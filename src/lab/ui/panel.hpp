#pragma once

#include "lab/ui/panel_state.hpp"

// Call these between ImGui's NewFrame and Render.
namespace lab {

/// Divides the window for this frame, and returns the picture's part of it.
PictureArea arrangeWindow(PanelState& state, const Snapshot& shown, bool sceneIsImage);

void drawPanel(const PanelModel& model);

void drawProgress(const Layout& layout, const std::string& name, float share);

bool hasLegend(const Snapshot& shown, const FrameInfo& frame);
/// The labels and legends of the lab's views. They belong to the picture, so `render` draws them too.
/// Captions are left out while a switch makes the scene differ from `original`, which they describe.
void drawLegend(const Snapshot& shown, const FrameInfo& frame, const Document* original = nullptr);

} // namespace lab
