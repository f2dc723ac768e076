#include "lab/ui/sections.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace lab::ui {
namespace {

/// Keeps what is at the target the same size.
void setOrthographic(CameraPose& camera, bool orthographic) {
    const auto distance = static_cast<float>(glm::distance(camera.position, camera.target));
    const float height = std::max(2.0F * distance * std::tan(glm::radians(0.5F * camera.fov)), 0.01F);
    camera.orthoHeight = orthographic ? std::optional(height) : std::nullopt;
    if (!orthographic && camera.nearPlane <= 0.0F) {
        camera.nearPlane = CameraPose{}.nearPlane;
        camera.farPlane = std::max(camera.farPlane, 1.0F);
    }
}

void submitLens(const PanelModel& model, const char* name, const CameraPose& viewer) {
    stopCameraMotion(model.document, model.now); // A sway would take the roll on from where it was set.
    model.submit(editLens(name, viewer));
}

} // namespace

void lensSlider(const PanelModel& model, const char* label, float CameraPose::*member, Range ends,
                const char* what) {
    CameraPose viewer = currentViewer(snapshotOf(model.document, model.now));
    if (slider(label, viewer.*member, static_cast<float>(ends.low), static_cast<float>(ends.high),
               "%.0f degrees", what)) {
        submitLens(model, label, viewer);
    }
}

void cameraSection(const PanelModel& model) {
    CameraPose viewer = currentViewer(snapshotOf(model.document, model.now));
    slider("speed", model.controls.speed, 0.1F, 1000.0F, "%.1f a second",
           "How fast you fly. The wheel sets it too.");
    control(model, Control::roll);
    if (!viewer.orthoHeight) {
        control(model, Control::fov);
    } else if (slider("height", *viewer.orthoHeight, 0.1F, 1000.0F, "%.1f",
                      "The height of the view, in world units.")) {
        submitLens(model, "height", viewer);
    }
    if (bool orthographic = viewer.orthoHeight.has_value();
        checkbox("orthographic", orthographic, "No perspective: far things are as large as near ones.")) {
        setOrthographic(viewer, orthographic);
        submitLens(model, "orthographic", viewer);
    }
    ImGui::TextDisabled("at %.1f, %.1f, %.1f", viewer.position.x, viewer.position.y, viewer.position.z);
}

} // namespace lab::ui
