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

} // namespace

void cameraSection(const PanelModel& model) {
    const CameraPose viewer = currentViewer(model.scene);
    slider("speed", model.controls.speed, 0.1F, 1000.0F, "%.1f a second",
           "How fast you fly. The wheel sets it too.");
    control(model, Control::roll);
    if (float height = viewer.orthoHeight.value_or(0.0F); !viewer.orthoHeight) {
        control(model, Control::fov);
    } else if (slider("height", height, 0.1F, 1000.0F, "%.1f", "The height of the view, in world units.")) {
        stopCameraMotion(model.scene).orthoHeight = height;
    }
    if (bool orthographic = viewer.orthoHeight.has_value();
        checkbox("orthographic", orthographic, "No perspective: far things are as large as near ones.")) {
        setOrthographic(stopCameraMotion(model.scene), orthographic);
    }
    ImGui::TextDisabled("at %.1f, %.1f, %.1f", viewer.position.x, viewer.position.y, viewer.position.z);
}

} // namespace lab::ui
