#include "lab/ui/sections.hpp"

#include <imgui_stdlib.h>

namespace lab::ui {
namespace {

/// It only changes the name's extension, which is what decides.
void archiveSwitch(const PanelModel& model) {
    if (model.state.inBrowser || model.source.isBuiltIn || !model.source.unpackedIn.empty()) {
        return; // There is no choice to make.
    }
    std::string& name = model.state.savePath;
    if (bool zip = name.ends_with(".zip");
        checkbox("with its art, as one .zip", zip,
                 "The file carries the scene's images, models and fonts, and opens on any computer.")) {
        if (name.ends_with(".zip") || name.ends_with(".toml")) {
            name.erase(name.rfind('.'));
        }
        name += zip ? ".zip" : ".toml";
    }
}

} // namespace

void sceneSection(const PanelModel& model) {
    text(model.document.title.empty() ? model.source.name : model.document.title, accentColor);
    if (model.document.lesson) { // Any other scene has it on the first screen.
        openButton(model);
    }
    populationSlider(model, "trees", Population::trees);
    populationSlider(model, "undergrowth", Population::undergrowth);
    control(model, Control::particles);
    checkbox("pause", model.state.paused, "Stops the clock. You can still fly.");
    ImGui::SameLine();
    model.requests.reset |= button("Reset", "Back to the scene as it was opened.");
    ImGui::SameLine();
    model.requests.screenshot |= button("Screenshot", "Saves the window as a PNG file.");

    const bool entered =
        ImGui::InputText("##path", &model.state.savePath, ImGuiInputTextFlags_EnterReturnsTrue);
    tooltip("The file to save the scene in.");
    ImGui::SameLine();
    model.requests.save |=
        button("Save scene", "Saves it as it is now, with the camera and the clock.") || entered;
    archiveSwitch(model);
    text("Drop an image, an atlas, a model or a scene on the window to open it.", mutedColor);
}

} // namespace lab::ui
