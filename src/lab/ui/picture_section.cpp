#include "lab/ui/sections.hpp"

namespace lab::ui {

void pictureSection(const PanelModel& model) {
    Settings& settings = model.scene.render;
    control(model, Control::transparency);
    comboBox("sort by", settings.sort,
             "Depth is the distance along the view. Ground ignores height, as 2.5D games do.");
    comboBox("filter", settings.filter, "The texture filter for sprites that do not set their own.");
    if (bool multisampled = settings.samples > 1;
        checkbox("multisampling", multisampled, "Smooths edges with four samples a pixel.")) {
        settings.samples = multisampled ? 4 : 1;
    }
    text("Turn a fix off to see the fault that it prevents:", mutedColor);
    checkbox("alpha to coverage", settings.switches.alphaToCoverage,
             "Without it, multisampling leaves a cutout's edges jagged.");
    checkbox("linear light", settings.linearLight,
             "Without it, blends come out too dark and glows clip early.");
    control(model, Control::premultiply);
    control(model, Control::keepCoverage);
    checkbox("blend between frames", settings.switches.blendFrames,
             "Without it, a slow flipbook jumps from frame to frame.");
    control(model, Control::endOn);
    checkbox("minimum width", settings.switches.minPixels,
             "Without it, far lasers break into dashes and sparks flicker.");
    control(model, Control::soft);
    checkbox("stretch along velocity", settings.stretch, "Without it, fast sparks are dots.");
    checkbox("camera-relative positions", settings.switches.cameraRelative,
             "Without it, billboards jitter far from the origin.");
    control(model, Control::shadows);
    control(model, Control::ribbons);
    control(model, Control::stereo);
    control(model, Control::culling);
    checkbox("occlusion culling", settings.occlusion,
             "Spends CPU time to skip billboards that nearer ones hide.");
    checkbox(
        "fast paths", settings.switches.fastPaths,
        "Fitted outlines, specialised shaders and occlusion culling. The picture is the same without them, "
        "but slower.");
}

} // namespace lab::ui
