#include "lab/world/pilot.hpp"

#include "lab/world/shots.hpp"

#include <algorithm>

namespace lab {
namespace {

constexpr double degreesPerPixel = 0.15;
constexpr double fastFactor = 4.0;
constexpr double speedPerNotch = 1.25;

} // namespace

CameraPose& takeControl(Scene& scene) {
    const CameraPose viewer = currentViewer(scene);
    scene.camera = currentCamera(scene);
    return scene.render.view == View::observer ? scene.observer.emplace(viewer) : scene.camera;
}

void Pilot::steer(Scene& scene, const Steering& steering, double seconds) {
    speed = static_cast<float>(std::clamp(speed * std::pow(speedPerNotch, steering.wheel), 0.1, 1000.0));
    if (steering.look != glm::dvec2(0.0)) {
        CameraPose& camera = takeControl(scene);
        camera = turned(camera, steering.look * degreesPerPixel);
    }
    if (steering.move != glm::dvec3(0.0)) {
        CameraPose& camera = takeControl(scene);
        camera = flown(camera, glm::normalize(steering.move) *
                                   (speed * (steering.fast ? fastFactor : 1.0) * seconds));
    }

    sinceLastShot = steering.clicks > 0 || !steering.triggerHeld ? 0.0 : sinceLastShot + seconds;
    for (int click = 0; click < steering.clicks; ++click, ++shotsFired) {
        fire(scene);
    }
    // A slow frame owes several shots. Each is dated when it was due.
    for (; sinceLastShot >= scene.shots.cooldown; ++shotsFired) {
        sinceLastShot -= scene.shots.cooldown;
        fire(scene, sinceLastShot);
    }
}

} // namespace lab
