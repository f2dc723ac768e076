#include "lab/ui/overlay.hpp"
#include "lab/ui/sections.hpp"

#include "billboard/common/directions.hpp"

#include <algorithm>

namespace lab::ui {

void inspectorArrows(const PanelModel& model) {
    if (!model.frame.inspected) {
        return;
    }
    const auto& [billboard, basis, tag] = *model.frame.inspected;
    const CameraPose viewer = currentViewer(model.shown);
    const billboard::Viewpoint faced = viewpointOf(currentCamera(model.shown));
    Overlay overlay(model.shown, model.frame.activePane, model.frame);
    const glm::dvec3 p = billboard.position;
    // About the same length on screen, wherever it is.
    const double length = viewer.orthoHeight ? 0.14 * *viewer.orthoHeight
                                             : 0.0027 * viewer.fov * glm::distance(viewer.position, p);

    if (billboard.kind == billboard::Kind::axial) {
        const glm::dvec3 axis = billboard::detail::unitAxis(billboard);
        const glm::dvec3 foot = p + axis * glm::dot(faced.eye - p, axis);
        const double half = std::max(0.6 * std::abs(billboard.size.y), 1.5 * length);
        overlay.arrow(p - axis * half, p + axis * half, axisColor, "axis");
        overlay.arrow(p, foot, faded(axisColor, 0.7F), "");
        overlay.arrow(glm::mix(foot, faced.eye, 0.9), foot, culledColor, "the eye's projection");
    }
    overlay.arrow(p, p + glm::dvec3(billboard::detail::towardViewer(p, faced)) * (1.4 * length), eyeColor,
                  "to eye");
    overlay.arrow(p, p + glm::dvec3(basis.right) * length, rightColor, "right");
    overlay.arrow(p, p + glm::dvec3(basis.up) * length, upColor, "up");
    overlay.arrow(p, p + glm::dvec3(basis.front()) * length, frontColor, "front");
}

} // namespace lab::ui
