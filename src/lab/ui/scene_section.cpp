#include "lab/ui/sections.hpp"

#include <imgui_stdlib.h>

namespace lab::ui {

void sceneSection(const PanelModel& model) {
    text(model.scene.title.empty() ? model.sceneName : model.scene.title, accentColor);
    ImGui::SetNextItemWidth(-1.0F);
    if (ImGui::BeginCombo("##open", "Open a lesson...", ImGuiComboFlags_HeightLarge)) {
        for (const SceneEntry& entry : model.state.builtins) {
            if (ImGui::Selectable(entry.title.c_str(), entry.name == model.sceneName)) {
                model.requests.open = entry.name;
            }
        }
        ImGui::EndCombo();
    }
    populationSlider(model, "trees", Population::trees);
    control(model, Control::particles);
    ImGui::Checkbox("pause", &model.state.paused);
    ImGui::SameLine();
    model.requests.reset |= ImGui::Button("Reset");
    hint("Back to the scene as it was opened.");
    ImGui::SameLine();
    model.requests.screenshot |= ImGui::Button("Screenshot");

    const bool entered =
        ImGui::InputText("##path", &model.state.savePath, ImGuiInputTextFlags_EnterReturnsTrue);
    ImGui::SameLine();
    model.requests.save |= ImGui::Button("Save scene") || entered;
    text("Drop an image or a scene on the window to open it.", mutedColor);
}

} // namespace lab::ui
