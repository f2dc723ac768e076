#include "lab/ui/sections.hpp"

namespace lab::ui {

void pictureSection(const PanelModel& model) {
    settingControls(model, Group::picture);
    if (bool multisampled = model.document.render.samples > 1;
        checkbox("multisampling", multisampled, "Smooths edges with four samples a pixel.")) {
        setSetting(model, "multisampling", &Settings::samples, multisampled ? 4 : 1);
    }
    leftOutNote(model);
    text("Turn a fix off to see the fault that it prevents:", mutedColor);
    settingControls(model, Group::fixes);
}

} // namespace lab::ui
