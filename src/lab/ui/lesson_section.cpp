#include "lab/ui/sections.hpp"
#include "support/standard.hpp"

namespace lab::ui {
namespace {

void lessonList(const PanelModel& model, const std::string& preview) {
    const std::vector<SceneEntry>& scenes = model.state.builtins;
    if (ImGui::BeginCombo("##lessons", preview.c_str(), ImGuiComboFlags_HeightLargest)) {
        for (std::size_t i = 0; i < scenes.size(); ++i) {
            if (ImGui::Selectable(
                    ((i == 0 ? "The showcase: " : std::to_string(i) + ".  ") + scenes[i].title).c_str(),
                    scenes[i].name == model.sceneName)) {
                model.requests.open = scenes[i].name;
            }
        }
        ImGui::EndCombo();
    }
    hint("Every lesson, and the showcase.");
}

} // namespace

void lessonSection(const PanelModel& model) {
    const std::vector<SceneEntry>& scenes = model.state.builtins;
    const auto current = ranges::find(scenes, model.sceneName, &SceneEntry::name);
    const float side = em(4.6F);
    if (current == scenes.end() || current == scenes.begin()) {
        if (leadingButton("Start the lessons", "How billboards work, and where each way breaks.",
                          ImGui::GetContentRegionAvail().x - side - ImGui::GetStyle().ItemSpacing.x)) {
            model.requests.open = scenes[1].name;
        }
        ImGui::SameLine();
        ImGui::SetNextItemWidth(side);
        lessonList(model, "List");
    } else {
        const bool last = current + 1 == scenes.end();
        if (button("Back", "The lesson before.", side)) {
            model.requests.open = (current - 1)->name;
        }
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-side - ImGui::GetStyle().ItemSpacing.x);
        lessonList(model, "Lesson " + std::to_string(current - scenes.begin()) + " of " +
                              std::to_string(scenes.size() - 1));
        ImGui::SameLine();
        if (leadingButton(last ? "Finish" : "Next", last ? "Back to the showcase." : "The next lesson.",
                          side)) {
            model.requests.open = last ? scenes.front().name : (current + 1)->name;
        }
    }
    if (const std::optional<Lesson>& lesson = model.scene.lesson) {
        heading(model.scene.title);
        text(lesson->text);
        if (!lesson->task.empty()) {
            text("Try: " + lesson->task, accentColor);
        }
        ImGui::PushID("lesson");
        if (lesson->control != Control::technique &&
            lesson->control != Control::code) { // Those are always in sight.
            control(model, lesson->control);
        }
        ImGui::PopID();
        ImGui::Separator();
    }
}

} // namespace lab::ui
