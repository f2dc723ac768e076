#pragma once

#include "lab/ui/panel_state.hpp"

// Call these between ImGui's NewFrame and Render.
namespace lab {

void drawPanel(const PanelModel& model);

void drawProgress(const std::string& name, float share);

bool hasLegend(const Scene& scene, const FrameInfo& frame);
/// The labels and legends of the lab's views. They belong to the picture, so `render` draws them too.
void drawLegend(const Scene& scene, const FrameInfo& frame);

} // namespace lab
