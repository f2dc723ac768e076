#include "lab/ui/sections.hpp"

namespace lab::ui {

void shotsSection(const PanelModel& model) {
    ShotOptions shots = model.document.shots;
    if (const std::optional<std::string> name = keyControls(shots)) {
        model.submit(editShots(*name, shots));
    }
    ImGui::SameLine();
    if (button("Clear shots", "Removes every shot that you have fired.")) {
        model.now.fired.clear();
    }
}

} // namespace lab::ui
