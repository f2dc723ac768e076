#include "lab/ui/sections.hpp"

#include "support/standard.hpp"

#include <algorithm>

namespace lab::ui {
namespace {

void stepButtons(const PanelModel& model) {
    const std::vector<SceneEntry>& scenes = model.state.builtins;
    const auto current = ranges::find(scenes, model.sceneName, &SceneEntry::name);
    if (current == scenes.end() || current == scenes.begin()) {
        return;
    }
    const bool last = current + 1 == scenes.end();
    ImGui::Separator();
    if (ImGui::Button("< Back")) {
        model.requests.open = (current - 1)->name;
    }
    ImGui::SameLine();
    if (ImGui::Button(last ? "Finish" : "Next >")) {
        model.requests.open = last ? scenes.front().name : (current + 1)->name;
    }
    ImGui::SameLine();
    ImGui::TextDisabled("lesson %d of %d", static_cast<int>(current - scenes.begin()),
                        static_cast<int>(scenes.size() - 1));
}

} // namespace

void lessonWindow(const PanelModel& model) {
    if (!model.scene.lesson) {
        return;
    }
    ImGui::SetNextWindowPos({ImGui::GetIO().DisplaySize.x - em(0.7F), em(0.7F)}, ImGuiCond_Appearing,
                            {1.0F, 0.0F});
    ImGui::SetNextWindowSize({em(29.0F), 0.0F});
    if (beginWindow(model.state, "Lesson", nullptr, ImGuiWindowFlags_NoResize)) {
        text(model.scene.title, accentColor);
        text(model.scene.lesson->text);
        ImGui::PushItemWidth(em(13.0F));
        control(model, model.scene.lesson->control);
        ImGui::PopItemWidth();
        stepButtons(model);
    }
    ImGui::End();
}

} // namespace lab::ui
