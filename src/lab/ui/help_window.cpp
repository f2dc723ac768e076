#include "lab/ui/sections.hpp"

namespace lab::ui {

void helpWindow(const PanelModel& model) {
    if (!model.state.showHelp) {
        return;
    }
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({0.5F * screen.x, 0.5F * screen.y}, ImGuiCond_Always, {0.5F, 0.5F});
    if (beginWindow(model.state, "Controls", &model.state.showHelp,
                    ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse)) {
        const auto row = [](const std::string& keys, const char* action) {
            ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(packed(accentColor)), "%s", keys.c_str());
            ImGui::SameLine(em(7.0F));
            ImGui::TextUnformatted(action);
        };
        const auto& key = model.state.keyNames;
        row(key[0] + " " + key[1] + " " + key[2] + " " + key[3], "fly");
        row(key[4] + " or " + key[5], "up");
        row(key[6] + " or " + key[7], "down");
        row("Shift", "faster");
        row("Wheel", "set the speed");
        row("Right-drag", "look");
        row("Tab", "capture the mouse to look; Tab or Esc frees it");
        row("Click", "fire at the cursor; hold to repeat");
        row("Ctrl+click", "inspect a billboard");
        if (model.state.inBrowser) {
            row("Touch", "drag looks, pinch moves, tap fires");
        }
        row("1 2 3", "cpu-matrix, view-cheat, vertex-shader");
        row("Drag", "in a lesson, go round the subject");
        row("Left, Right", "the lesson before, and the next");
        row("Ctrl+Z", "undo; with Shift, redo");
        row("Ctrl+S", "save the scene");
        row("F1", "this help");
        row("F2", "hide the panel");
        row("F12", "save a screenshot");
    }
    ImGui::End();
}

} // namespace lab::ui
