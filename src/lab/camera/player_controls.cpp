#include "lab/camera/player_controls.hpp"

#include "lab/lessons/build_steps.hpp"
#include "lab/simulation/shots.hpp"
#include "lab/simulation/terrain.hpp"

#include <algorithm>

namespace lab {
namespace {

constexpr double degreesPerPixel = 0.15;
constexpr double degreesPerDraggedPixel = 0.4;
/// Above the ground. It leaves room for a shot, which starts one unit below the eye.
constexpr double eyeClearance = 1.2;
constexpr double zoomPerPushedUnit = 0.08;
constexpr double fastFactor = 4.0;
constexpr double speedPerNotch = 1.25;

} // namespace

CameraPose& stopCameraMotion(Scene& scene) {
    const CameraPose viewer = currentViewer(scene);
    scene.camera = currentCamera(scene);
    return scene.render.view == View::observer ? scene.observer.emplace(viewer) : scene.camera;
}

void PlayerControls::steer(Scene& scene, const PlayerInput& steering, double seconds) {
    speed = static_cast<float>(std::clamp(speed * std::pow(speedPerNotch, steering.wheel), 0.1, 1000.0));
    if (steering.look != glm::dvec2(0.0)) {
        CameraPose& camera = stopCameraMotion(scene);
        camera = turned(camera, steering.look * degreesPerPixel);
    }
    if (steering.drag != glm::dvec2(0.0)) {
        // A build step's drag holds the eye. Any other holds the world, so the camera goes the other way.
        const double direction = activeStepOf(scene) ? 1.0 : -1.0;
        CameraPose& camera = stopCameraMotion(scene);
        const Terrain terrain(scene.world);
        const double clearance =
            std::min(camera.position.y - terrain.heightAt(camera.position), eyeClearance);
        camera = orbitedByDrag(camera, steering.drag * (direction * degreesPerDraggedPixel));
        camera.position.y = std::max(camera.position.y, terrain.heightAt(camera.position) + clearance);
    }
    const double push = scene.lesson ? 0.0 : steering.push;
    if (push != steering.push) { // A lesson's pinch keeps the target, so that a drag still goes round it.
        CameraPose& camera = stopCameraMotion(scene);
        const glm::dvec3 outward = camera.position - camera.target;
        const double distance = glm::length(outward) * std::exp(-zoomPerPushedUnit * steering.push);
        camera.position = camera.target + glm::normalize(outward) * std::max(distance, 0.5);
    }
    if (steering.move != glm::dvec3(0.0) || push != 0.0) {
        const glm::dvec3 heading =
            steering.move != glm::dvec3(0.0) ? glm::normalize(steering.move) : steering.move;
        CameraPose& camera = stopCameraMotion(scene);
        const Terrain terrain(scene.world);
        const double clearance = camera.position.y - terrain.heightAt(camera.position);
        camera = flown(camera, glm::dvec3(0.0, 0.0, push) +
                                   heading * (speed * (steering.fast ? fastFactor : 1.0) * seconds));
        // A camera that its scene has put under level ground may stay there.
        if (clearance >= 0.0 || terrain.hasHills()) {
            const double lowest = terrain.heightAt(camera.position) +
                                  (clearance >= 0.0 ? std::min(clearance, eyeClearance) : eyeClearance);
            camera = flown(camera, {0.0, std::max(lowest - camera.position.y, 0.0), 0.0});
        }
    }

    if (activeStepOf(scene)) { // Its code would turn the shots too.
        return;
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
