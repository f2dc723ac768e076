#include "lab/ui/sections.hpp"

namespace lab::ui {

void shotsSection(const PanelModel& model) {
    ShotOptions& shots = model.scene.shots;
    slider("speed", shots.speed, 0.0F, 200.0F, "%.0f a second",
           "At 0, shots hang where they were fired. Fly round one.");
    slider("lifetime", shots.lifetime, 0.2F, 30.0F, "%.1f s", "How long a shot flies.");
    slider("width", shots.size.x, 0.05F, 4.0F, "%.2f", "The laser's width, in world units.");
    slider("length", shots.size.y, 0.5F, 40.0F, "%.1f", "The laser's length along its axis.");
    slider("cooldown", shots.cooldown, 0.02F, 1.0F, "%.2f s",
           "The time between shots while the button is held.");
    colorField("colour", shots.color, "The colour of the shots that you fire.");
    checkbox("trail", shots.trail, "Shots leave smoke behind them.");
    ImGui::SameLine();
    if (button("Clear shots", "Removes every shot that you have fired.")) {
        model.scene.fired.clear();
    }
}

} // namespace lab::ui
