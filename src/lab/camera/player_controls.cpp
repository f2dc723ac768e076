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

/// Moves the eye's mark on screen by just as much as the pointer. The eye slides on the level that it started
/// at, and at the back it climbs the sphere that it started on.
glm::dvec3 draggedEye(const Snapshot& shown, const Sight& drag, const CameraPose& start) {
    const CameraPose now = currentCamera(shown);
    const billboard::Camera outside = cameraOf(viewerOf(shown, drag.pane), aspectOf(drag.pane));
    const glm::dvec4 clip =
        glm::dmat4(outside.clipFromView) * outside.viewFromWorld * glm::dvec4(now.position, 1.0);
    const Ray ray =
        rayThrough(shown, {drag.pane, glm::clamp(glm::dvec2(clip) / clip.w + drag.point, -0.98, 0.98)});

    const double radius = glm::distance(start.position, start.target);
    const double nearest = glm::dot(now.target - ray.start, ray.direction);
    const double miss = glm::distance(ray.start + ray.direction * nearest, now.target);
    const double toSphere = nearest + std::sqrt(std::max(radius * radius - miss * miss, 0.0));
    const double toLevel = (start.position.y - ray.start.y) / ray.direction.y;
    const glm::dvec3 outward =
        ray.start + ray.direction * (toLevel > 0.0 ? std::min(toLevel, toSphere) : toSphere) - now.target;
    const double distance = glm::length(outward);
    return distance > 1e-6 ? now.target + outward * std::max(0.3 * radius / distance, 1.0) : now.position;
}

void fly(const Document& document, Moment& now, const PlayerInput& input, float speed, double seconds) {
    if (input.look != glm::dvec2(0.0)) {
        CameraPose& camera = stopCameraMotion(document, now);
        camera = turned(camera, input.look * degreesPerPixel);
    }
    if (input.drag != glm::dvec2(0.0) && input.eyeDrag) {
        const glm::dvec3 eye = draggedEye(snapshotOf(document, now), *input.eyeDrag, document.start.camera);
        stopCameraMotion(document, now).position = eye;
    } else if (input.drag != glm::dvec2(0.0)) { // Here too, the eye goes the way of the drag.
        CameraPose& camera = stopCameraMotion(document, now);
        const Terrain terrain(document.world);
        const double clearance =
            std::min(camera.position.y - terrain.heightAt(camera.position), eyeClearance);
        camera = orbitedByDrag(camera, input.drag * degreesPerDraggedPixel);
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
