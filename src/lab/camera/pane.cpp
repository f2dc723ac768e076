#include "lab/camera/pane.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace lab {
namespace {

CameraPose currentObserver(const Scene& scene) {
    return scene.observer ? poseAt(*scene.observer, scene.world.time) : observerOf(scene.camera);
}

/// Centres the target in the uncovered part of the pane, and zooms out until a lesson's subject fits.
CameraPose fittedToPane(CameraPose pose, const Scene& scene, const Pane& pane) {
    pose.lensShift = static_cast<float>(pane.covered) / static_cast<float>(pane.width);
    const float needed = scene.lesson ? scene.lesson->aspect.value_or(0.0F) : 0.0F;
    if (const float zoom = needed / aspectOf(pane); zoom > 1.0F) {
        pose.fov =
            std::min(2.0F * glm::degrees(std::atan(zoom * std::tan(glm::radians(0.5F * pose.fov)))), 179.9F);
        pose.orthoHeight = pose.orthoHeight ? std::optional(*pose.orthoHeight * zoom) : std::nullopt;
    }
    return pose;
}

} // namespace

CameraPose viewerOf(const Scene& scene, const Pane& pane) {
    const CameraPose pose = pane.outside ? currentObserver(scene) : currentViewer(scene);
    return fittedToPane(flown(pose, {pane.eye * scene.camera.eyeDistance, 0.0, 0.0}), scene, pane);
}

CameraPose facedCameraOf(const Scene& scene, const Pane& pane) {
    return scene.render.view == View::observer ? currentCamera(scene)
                                               : fittedToPane(currentCamera(scene), scene, pane);
}

} // namespace lab
