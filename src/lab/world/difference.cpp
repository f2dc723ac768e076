#include "lab/world/difference.hpp"

#include <glm/common.hpp>

#include <cmath>
#include <utility>

namespace lab {
namespace {

using billboard::Technique;

constexpr double glideSeconds = 1.0;
constexpr double staySeconds = 20.0;

/// The stacked panes are about four times as wide as they are tall, so a vertical 60 degrees spans over 130.
CameraPose placeOfDifference(CameraPose pose, Technique technique) {
    pose.orthoHeight.reset();
    pose.nearPlane = pose.nearPlane > 0.0F ? pose.nearPlane : CameraPose{}.nearPlane;
    pose.fov = technique == Technique::viewCheat ? 80.0F : 60.0F;
    pose.roll = technique == Technique::viewCheat      ? 35.0F
                : technique == Technique::vertexShader ? 18.0F
                                                       : 0.0F;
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

const char* differenceOf(Technique technique) {
    switch (technique) {
    case Technique::cpuMatrix:
        return "Look at the far left and right. With cpu-matrix each quad faces the eye, so perspective "
               "widens it "
               "as it would a real tree. In the other two it stays parallel to the screen.";
    case Technique::viewCheat:
        return "The camera is rolled. With view-cheat the trees' outlines shear: their tops stay level with "
               "the "
               "screen while their sides lean. In the other two they stay rectangles.";
    case Technique::vertexShader: break;
    }
    return "The view is wide and rolled. With vertex-shader every outline is still a rectangle. Cpu-matrix "
           "widens "
           "those at the edges, and view-cheat shears the trees.";
}

void DifferenceTour::begin(Scene& scene, const CameraPose& start) {
    if (!before_) {
        before_ = {scene.camera, currentCamera(scene), scene.render.view, scene.render.outlineQuads};
    }
    scene.render.view = View::compare;
    scene.render.outlineQuads = true;
    start_ = poseAt(start, 0.0);
    from_ = currentCamera(scene);
    technique_ = scene.render.technique;
    sinceLeaving_ = 0.0;
    returning_ = turningBack_ = false;
}

void DifferenceTour::turnBack() {
    turningBack_ = running() && !returning_;
}

void DifferenceTour::end(Scene& scene) {
    if (before_) {
        scene.camera = before_->camera;
        scene.render.view = scene.render.view == View::compare ? before_->view : scene.render.view;
        scene.render.outlineQuads = before_->outlines;
    }
    *this = {};
}

void DifferenceTour::advance(Scene& scene, double seconds) {
    if (!before_) {
        return;
    }
    if (!returning_ && scene.render.technique != technique_) {
        begin(scene, start_);
    }
    if (std::exchange(turningBack_, false) || (!returning_ && sinceLeaving_ > staySeconds)) {
        from_ = currentCamera(scene);
        sinceLeaving_ = 0.0;
        returning_ = true;
    }
    sinceLeaving_ += seconds;
    const CameraPose goal = returning_ ? before_->standing : placeOfDifference(start_, technique_);
    scene.camera = between(from_, goal, sinceLeaving_ / glideSeconds);
    if (returning_ && sinceLeaving_ >= glideSeconds) {
        end(scene);
    }
}

} // namespace lab
