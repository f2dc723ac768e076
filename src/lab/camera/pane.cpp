#include "lab/camera/pane.hpp"

#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace lab {
namespace {

/// Centres the target in the uncovered part of the pane, and zooms out until a lesson's subject fits.
CameraPose fittedToPane(CameraPose pose, const Snapshot& shown, const Pane& pane) {
    pose.lensShift = static_cast<float>(pane.covered) / static_cast<float>(pane.width);
    const float needed = shown.scene.lesson ? shown.scene.lesson->aspect.value_or(0.0F) : 0.0F;
    if (const float zoom = needed / aspectOf(pane); zoom > 1.0F) {
        pose.fov =
            std::min(2.0F * glm::degrees(std::atan(zoom * std::tan(glm::radians(0.5F * pose.fov)))), 179.9F);
        pose.orthoHeight = pose.orthoHeight ? std::optional(*pose.orthoHeight * zoom) : std::nullopt;
    }
    return pose;
}

} // namespace

CameraPose viewerOf(const Snapshot& shown, const Pane& pane) {
    const CameraPose pose = pane.outside ? currentObserver(shown) : currentViewer(shown);
    return fittedToPane(flown(pose, {pane.eye * shown.camera.eyeDistance, 0.0, 0.0}), shown, pane);
}

CameraPose facedCameraOf(const Snapshot& shown, const Pane& pane) {
    return shown.settings.view == View::observer ? currentCamera(shown)
                                                 : fittedToPane(currentCamera(shown), shown, pane);
}

std::optional<Sight> sightAt(std::span<const Pane> panes, glm::dvec2 pixel) {
    for (const Pane& pane : panes) {
        const glm::dvec2 point =
            2.0 * (pixel - glm::dvec2(pane.left, pane.bottom)) / glm::dvec2(pane.width, pane.height) - 1.0;
        if (std::abs(point.x) <= 1.0 && std::abs(point.y) <= 1.0) {
            return Sight{pane, point};
        }
    }
    return std::nullopt;
}

Ray rayThrough(const Snapshot& shown, const Sight& sight) {
    const billboard::Camera camera = cameraOf(viewerOf(shown, sight.pane), aspectOf(sight.pane));
    const glm::dmat4 viewFromClip = glm::inverse(glm::dmat4(camera.clipFromView));
    const auto inView = [&](double depth) {
        const glm::dvec4 point = viewFromClip * glm::dvec4(sight.point, depth, 1.0);
        return point / point.w;
    };
    const glm::dmat4 worldFromView = glm::inverse(camera.viewFromWorld);
    return {glm::dvec3(worldFromView * inView(-1.0)),
            glm::normalize(glm::dvec3(worldFromView * (inView(0.0) - inView(-1.0))))};
}

} // namespace lab
