#include "lab/ui/sections.hpp"

namespace lab::ui {

void pictureSection(const PanelModel& model) {
    Settings& settings = model.scene.render;
    control(model, Control::transparency);
    choose("filter", settings.filter);
    if (bool multisampled = settings.samples > 1; ImGui::Checkbox("multisampling", &multisampled)) {
        settings.samples = multisampled ? 4 : 1;
    }
    text("Turn a cure off to see its fault:", mutedColor);
    cure("alpha to coverage", settings.switches.alphaToCoverage,
         "Without it, multisampling leaves a cutout's edges jagged.");
    cure("linear light", settings.linearLight, "Without it, blends come out too dark and glows clip early.");
    control(model, Control::premultiply);
    control(model, Control::keepCoverage);
    cure("blend between frames", settings.switches.blendFrames, "Without it, a slow animation jerks.");
    control(model, Control::endOn);
    cure("minimum width", settings.switches.minPixels,
         "Without it, far lasers break into dashes and sparks flicker.");
    cure("soft particles", settings.switches.soft, "Without it, smoke cuts the ground in a hard line.");
    cure("stretch along velocity", settings.stretch, "Without it, fast sparks are dots.");
    cure("camera-relative positions", settings.switches.cameraRelative,
         "Without it, billboards jitter far from the origin.");
    control(model, Control::culling);
    cure("fast paths", settings.switches.fastPaths,
         "Without fitted outlines, specialised shaders and occlusion, the same picture costs more.");
}

} // namespace lab::ui
