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
constexpr double muzzleOffset = 1.1;

glm::dvec3 targetOf(const Snapshot& shown, const std::optional<Sight>& sight, const Obstacles& obstacles) {
    constexpr double shortestRange = 20.0;
    const billboard::Viewpoint view = viewpointOf(currentViewer(shown));
    const Ray ray = sight ? rayThrough(shown, *sight) : Ray{view.eye, -glm::dvec3(view.back)};
    const double range =
        std::max(double{shown.scene.shots.speed} * shown.scene.shots.lifetime, shortestRange);
    return ray.start +
           ray.direction * std::min(obstacles.firstHit(ray.start, ray.direction, range).distance, range);
}

void fly(const Document& document, Moment& now, const PlayerInput& input, float speed, double seconds) {
    if (input.look != glm::dvec2(0.0)) {
        CameraPose& camera = stopCameraMotion(document, now);
        camera = turned(camera, input.look * degreesPerPixel);
    }
    if (input.drag != glm::dvec2(0.0)) {
        // A build step's drag holds the eye. Any other holds the world, so the camera goes the other way.
        const double direction = activeStepOf(snapshotOf(document, now)) ? 1.0 : -1.0;
        CameraPose& camera = stopCameraMotion(document, now);
        const Terrain terrain(document.world);
        const double clearance =
            std::min(camera.position.y - terrain.heightAt(camera.position), eyeClearance);
        camera = orbitedByDrag(camera, input.drag * (direction * degreesPerDraggedPixel));
        camera.position.y = std::max(camera.position.y, terrain.heightAt(camera.position) + clearance);
    }
    const double push = document.lesson ? 0.0 : input.push;
    if (push != input.push) { // A lesson's pinch keeps the target, so that a drag still goes round it.
        CameraPose& camera = stopCameraMotion(document, now);
        const glm::dvec3 outward = camera.position - camera.target;
        const double distance = glm::length(outward) * std::exp(-zoomPerPushedUnit * input.push);
        camera.position = camera.target + glm::normalize(outward) * std::max(distance, 0.5);
    }
    if (input.move != glm::dvec3(0.0) || push != 0.0) {
        const glm::dvec3 heading = input.move != glm::dvec3(0.0) ? glm::normalize(input.move) : input.move;
        CameraPose& camera = stopCameraMotion(document, now);
        const Terrain terrain(document.world);
        const double clearance = camera.position.y - terrain.heightAt(camera.position);
        camera = flown(camera, glm::dvec3(0.0, 0.0, push) +
                                   heading * (speed * (input.fast ? fastFactor : 1.0) * seconds));
        // A camera that its scene has put under level ground may stay there.
        if (clearance >= 0.0 || terrain.hasHills()) {
            const double lowest = terrain.heightAt(camera.position) +
                                  (clearance >= 0.0 ? std::min(clearance, eyeClearance) : eyeClearance);
            camera = flown(camera, {0.0, std::max(lowest - camera.position.y, 0.0), 0.0});
        }
    }
}

} // namespace

CameraPose& stopCameraMotion(const Document& document, Moment& now) {
    const Snapshot shown = snapshotOf(document, now);
    now.camera = currentCamera(shown);
    return document.render.view == View::observer ? now.observer.emplace(currentObserver(shown)) : now.camera;
}

void PlayerControls::steer(const Document& document, Moment& now, const PlayerInput& input, double seconds,
                           const Overrides& overrides, const Obstacles& obstacles) {
    speed = static_cast<float>(std::clamp(speed * std::pow(speedPerNotch, input.wheel), 0.1, 1000.0));
    if (!overrides.camera) {
        fly(document, now, input, speed, seconds);
    }
    if (activeStepOf(snapshotOf(document, now, overrides))) { // Its code would turn the shots too.
        return;
    }
    sinceLastShot = input.clicks > 0 || !input.triggerHeld ? 0.0 : sinceLastShot + seconds;
    const auto fireOne = [&](double secondsAgo) {
        const Snapshot shown = snapshotOf(document, now, overrides);
        fire(shown, now, secondsAgo,
             {targetOf(shown, input.sight, obstacles), shotsFired++ % 2 == 0 ? muzzleOffset : -muzzleOffset});
    };
    for (int click = 0; click < input.clicks; ++click) {
        fireOne(0.0);
    }
    // A slow frame owes several shots. Each is dated when it was due.
    while (sinceLastShot >= document.shots.cooldown) {
        sinceLastShot -= document.shots.cooldown;
        fireOne(sinceLastShot);
    }
}

} // namespace lab
