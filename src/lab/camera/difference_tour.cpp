#include "lab/camera/difference_tour.hpp"

#include "lab/simulation/variation.hpp"

#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace lab {
namespace {

using billboard::Technique;

constexpr double glideSeconds = 1.0;
constexpr double staySeconds = 20.0;

/// The nearest cylindrical billboard that rises above the eye and is not right over it, or else the nearest.
std::optional<Billboard> nearestTree(const Scene& scene, const glm::dvec3& eye) {
    std::optional<Billboard> best;
    std::pair<bool, double> bestRank{true, std::numeric_limits<double>::infinity()};
    forEachStatic(scene, [&](const Billboard& one, const Placement& placement) {
        const double distance = std::hypot(one.position.x - eye.x, one.position.z - eye.z);
        const double top = one.position.y + (1.0F - one.anchor.y) * one.size.y;
        const std::pair rank{top <= eye.y || distance < 1.5 * one.size.y, distance};
        if (one.kind == billboard::Kind::cylindrical && one.sizeUnit == billboard::SizeUnit::world &&
            !placement.mesh && one.size.y > 0.0F && distance > 0.0 && rank < bestRank) {
            best = one;
            bestRank = rank;
        }
    });
    return best;
}

/// The vertical field of view that holds all of the tree, however a technique turns it.
float fovHolding(const Billboard& tree, const CameraPose& pose, float aspect) {
    constexpr float margin = 1.06F;
    constexpr float widest = 150.0F;
    const billboard::Viewpoint view = viewpointOf(pose);
    float tangent = 0.0F;
    for (const auto& turn : {faceEye(tree, view), faceByViewCheat(tree, view), facePlane(tree, view)}) {
        for (const glm::vec2 corner : {glm::vec2(0, 0), glm::vec2(1, 0), glm::vec2(1, 1), glm::vec2(0, 1)}) {
            const glm::vec2 offset = (corner - tree.anchor) * tree.size;
            const glm::vec3 seen =
                glm::vec3(tree.position - view.eye) + turn.right * offset.x + turn.up * offset.y;
            const float across =
                std::max(std::abs(glm::dot(seen, view.right)) / aspect, std::abs(glm::dot(seen, view.up)));
            tangent = std::max(tangent, across / -glm::dot(seen, view.back));
        }
    }
    return std::min(2.0F * glm::degrees(std::atan(margin * tangent)), widest);
}

/// The panes are stacked, so each is wide, and the tree stands near its edge.
CameraPose tourCameraFor(CameraPose pose, const std::optional<Billboard>& tree, Technique technique,
                         float aspect) {
    const double offCentre = technique == Technique::cpuMatrix      ? 48.0
                             : technique == Technique::vertexShader ? 42.0
                                                                    : 0.0;
    pose.orthoHeight.reset();
    pose.nearPlane = pose.nearPlane > 0.0F ? pose.nearPlane : CameraPose{}.nearPlane;
    pose.fov = 50.0F;
    pose.roll = technique == Technique::viewCheat      ? 35.0F
                : technique == Technique::vertexShader ? 22.0F
                                                       : 0.0F;
    if (!tree) {
        return pose;
    }
    pose.target = tree->position + glm::dvec3(0.0, (0.5F - tree->anchor.y) * tree->size.y, 0.0);
    const glm::dvec3 level(pose.position.x - pose.target.x, 0.0, pose.position.z - pose.target.z);
    const double depth = 1.6 * std::max(tree->size.y, std::abs(tree->size.x));
    pose.position = pose.target + glm::normalize(level) * (depth / std::cos(glm::radians(offCentre)));
    pose = turned(pose, {-offCentre, 0.0});
    pose.fov = std::max(pose.fov, fovHolding(*tree, pose, aspect));
    return pose;
}

CameraPose between(const CameraPose& from, CameraPose to, double share) {
    const double eased = glm::smoothstep(0.0, 1.0, share);
    // The turn goes by angles, since a straight line between two targets may pass through the eye.
    glm::dvec2 turn = yawAndPitch(from) - yawAndPitch(to);
    turn.x = std::remainder(turn.x, 360.0);
    const float roll = glm::mix(from.roll, to.roll, eased);
    to.roll = 0.0F;
    to = turned(to, -turn * (1.0 - eased));
    const glm::dvec3 back = (from.position - to.position) * (1.0 - eased);
    to.position += back;
    to.target += back;
    to.roll = roll;
    to.fov = glm::mix(from.fov, to.fov, eased);
    return to;
}

} // namespace

const char* differenceCaption(Technique technique) {
    switch (technique) {
    case Technique::cpuMatrix:
        return "Look at the outlined billboard, at the edge of a wide view. With cpu-matrix it faces the "
               "eye, so perspective widens it, as it would a real thing. In the other two it stays parallel "
               "to the screen.";
    case Technique::viewCheat:
        return "The camera is rolled. Look at the outlined billboard: with view-cheat its top stays level "
               "with the screen while its sides lean, so it shears. In the other two it is still a "
               "rectangle.";
    case Technique::vertexShader: break;
    }
    return "The view is wide and rolled. Look at the outlined billboard: only with vertex-shader does it "
           "keep its shape. With cpu-matrix it is stretched, and with view-cheat it is sheared.";
}

void DifferenceTour::begin(const Snapshot& users, const CameraPose& start) {
    usersView_ = users.settings.view;
    start_ = poseAt(start, 0.0);
    tree_ = nearestTree(users.scene, start_.position);
    startGlide(users);
}

void DifferenceTour::startGlide(const Snapshot& users) {
    camera_ = from_ = camera_.value_or(currentCamera(users));
    technique_ = users.settings.technique;
    sinceLeaving_ = 0.0;
    returning_ = turningBack_ = false;
}

void DifferenceTour::turnBack() {
    turningBack_ = running() && !returning_;
}

void DifferenceTour::advance(const Snapshot& users, double seconds, float paneAspect) {
    if (!running()) {
        return;
    }
    if (!returning_ && users.settings.technique != technique_) {
        startGlide(users);
    }
    if (std::exchange(turningBack_, false) || (!returning_ && sinceLeaving_ > staySeconds)) {
        startGlide(users);
        returning_ = true;
    }
    sinceLeaving_ += seconds;
    const CameraPose goal =
        returning_ ? currentCamera(users) : tourCameraFor(start_, tree_, technique_, paneAspect);
    camera_ = between(from_, goal, sinceLeaving_ / glideSeconds);
    if (returning_ && sinceLeaving_ >= glideSeconds) {
        *this = {};
    }
}

Overrides DifferenceTour::overrides(Settings users) const {
    if (!running()) {
        return {};
    }
    users.view = users.view == usersView_ ? View::compare : users.view;
    users.code = Code::library; // Only it can say where the tree's corners are.
    return {users, camera_};
}

} // namespace lab
