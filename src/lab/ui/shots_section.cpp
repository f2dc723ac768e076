#include "lab/ui/sections.hpp"

#include "support/srgb.hpp"

namespace lab::ui {

void shotsSection(const PanelModel& model) {
    ShotOptions& shots = model.scene.shots;
    slider("speed", shots.speed, 0.0F, 200.0F, "%.0f a second");
    hint("At 0, shots hang where they were fired until you clear them. Fly round one.");
    slider("lifetime", shots.lifetime, 0.2F, 30.0F, "%.1f s");
    slider("width", shots.size.x, 0.05F, 4.0F, "%.2f");
    slider("length", shots.size.y, 0.5F, 40.0F, "%.1f");
    slider("cooldown", shots.cooldown, 0.02F, 1.0F, "%.2f s");
    if (glm::vec4 color = billboard::detail::toFloats(shots.color, false);
        ImGui::ColorEdit3("colour", &color.r)) {
        shots.color = billboard::detail::toColor(color, false);
    }
    ImGui::Checkbox("smoke trail", &shots.trail);
    ImGui::SameLine();
    if (ImGui::Button("Clear shots")) {
        model.scene.fired.clear();
    }
}

} // namespace lab::ui
