#include "lab/ui/sections.hpp"

namespace lab::ui {

void pictureSection(const PanelModel& model) {
    Settings& settings = model.scene.render;
    control(model, Control::transparency);
    choose("filter", settings.filter, "How sprites are read, unless they have a filter of their own.");
    if (bool multisampled = settings.samples > 1;
        check("multisampling", multisampled, "Smooths edges with four samples a pixel.")) {
        settings.samples = multisampled ? 4 : 1;
    }
    text("Turn a cure off to see its fault:", mutedColor);
    check("alpha to coverage", settings.switches.alphaToCoverage,
          "Without it, multisampling leaves a cutout's edges jagged.");
    check("linear light", settings.linearLight, "Without it, blends come out too dark and glows clip early.");
    control(model, Control::premultiply);
    control(model, Control::keepCoverage);
    check("blend between frames", settings.switches.blendFrames, "Without it, a slow animation jerks.");
    control(model, Control::endOn);
    check("minimum width", settings.switches.minPixels,
          "Without it, far lasers break into dashes and sparks flicker.");
    check("soft particles", settings.switches.soft, "Without it, smoke cuts the ground in a hard line.");
    check("stretch along velocity", settings.stretch, "Without it, fast sparks are dots.");
    check("camera-relative positions", settings.switches.cameraRelative,
          "Without it, billboards jitter far from the origin.");
    control(model, Control::shadows);
    control(model, Control::ribbons);
    control(model, Control::stereo);
    control(model, Control::culling);
    check("fast paths", settings.switches.fastPaths,
          "Without fitted outlines, specialised shaders and occlusion, the same picture costs more.");
}

} // namespace lab::ui
