#include "lab/lessons/build_steps.hpp"
#include "lab/ui/overlay.hpp"
#include "lab/ui/sections.hpp"

#include <glm/trigonometric.hpp>

namespace lab::ui {
namespace {

/// The camera as a small pyramid, on the circle that a sideways drag moves it round.
void drawEye(Overlay& overlay, const CameraPose& pose, bool withVectors) {
    constexpr int segments = 72;
    for (int i = 0; i < segments; i += 2) {
        overlay.line(orbited(pose, 360.0 * i / segments).position,
                     orbited(pose, 360.0 * (i + 1) / segments).position, faded(eyeColor, 0.4F));
    }
    const billboard::Viewpoint view = viewpointOf(pose);
    const double reach = 0.16 * glm::distance(pose.position, pose.target);
    const auto corner = [&](int i) {
        const glm::vec3 across =
            view.right * ((i + 1) % 4 < 2 ? -0.55F : 0.55F) + view.up * (i % 4 < 2 ? -0.4F : 0.4F);
        return view.eye + glm::dvec3(across - view.back) * reach;
    };
    for (int i = 0; i < 4; ++i) {
        overlay.line(view.eye, corner(i), eyeColor);
        overlay.line(corner(i), corner(i + 1), eyeColor);
    }
    if (withVectors) {
        overlay.arrow(view.eye, view.eye + glm::dvec3(view.right), rightColor, "");
        overlay.arrow(view.eye, view.eye + glm::dvec3(view.up), upColor, "");
    }
    overlay.dot(view.eye, eyeColor, "eye", {0.0F, 1.0F});
}

void drawQuadVectors(Overlay& overlay, const ActiveStep& job, const Billboard& subject,
                     const CameraPose* eye) {
    const StepResult result = runStep(job, subject, {1.0F, 1.0F});
    const glm::dvec3 p = subject.position;
    // Longer than a unit, so that the tips are clear of the quad.
    const double length = eye != nullptr ? 1.5 : 1.25;
    if (eye != nullptr && result.toEye) {
        overlay.line(p, eye->position, faded(eyeColor, 0.5F));
        overlay.arrow(p, p + glm::dvec3(*result.toEye) * length, eyeColor, "toEye");
    }
    if (eye != nullptr && job.step == BuildStep::cross) {
        overlay.arrow(p, p + glm::dvec3(0.0, 1.55 * length, 0.0), frontColor, "worldUp");
    }
    overlay.arrow(p, p + glm::dvec3(result.right) * length, rightColor, "right");
    overlay.arrow(p, p + glm::dvec3(result.up) * length, upColor,
                  job.step == BuildStep::axis ? "up = axis" : "up");
    const std::array<glm::vec2, 4> points{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
    for (std::size_t i = 0; i < points.size(); ++i) { // A tree's or a laser's quad cannot be seen.
        overlay.line(runStep(job, subject, points[i]).corner,
                     runStep(job, subject, points[(i + 1) % 4]).corner, faded(cornerColor, 0.45F));
    }
    const bool named = job.step == BuildStep::quad;
    overlay.dot(result.corner, cornerColor, named ? "corner" : "", {1.0F, -1.0F});
    overlay.dot(p, positionColor, named || job.step == BuildStep::matrix ? "position" : "", {-1.0F, 1.0F});
}

} // namespace

void buildVectors(const Snapshot& shown, const FrameInfo& frame) {
    const std::optional<ActiveStep> job = activeStepOf(shown);
    const Billboard* const subject = buildSubjectOf(shown.scene);
    if (!job) {
        return;
    }
    const CameraPose eye = currentCamera(shown);
    for (const Pane& pane : std::span(frame.panes).first(frame.paneCount)) {
        Overlay overlay(shown, pane, frame);
        if (pane.outside) {
            drawEye(overlay, eye, job->step == BuildStep::rightUp || job->step == BuildStep::cheat);
        }
        if (subject != nullptr) {
            drawQuadVectors(overlay, *job, *subject, pane.outside ? &eye : nullptr);
        }
    }
}

} // namespace lab::ui
