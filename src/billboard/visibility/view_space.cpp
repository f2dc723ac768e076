#include "billboard/visibility/view_space.hpp"

namespace billboard::detail {
namespace {

/// How far the camera may be from the origin, in heights of the view at the near plane. A float then still
/// resolves 1/2048 of that height, the smallest thing that could matter.
constexpr double originRange = 4096.0;

glm::dvec3 originFor(const Camera& camera, const glm::dvec3& eye) {
    // An oblique near plane says nothing of how close things come.
    const double nearHeight =
        isSquareOn(camera) ? 2.0 / std::abs(nearCentre(camera).w * camera.clipFromView[1][1]) : 0.0;
    const SplitPoint split(eye); // So that the shaders can subtract it exactly.
    return glm::length(eye) > originRange * nearHeight ? glm::dvec3(split.high) + glm::dvec3(split.low)
                                                       : glm::dvec3(0.0);
}

Viewpoint withoutRoll(Viewpoint view) {
    view.right = rightOf(view.worldUp, view.back, view.right);
    view.up = glm::cross(view.back, view.right);
    return view;
}

} // namespace

ViewSpace::ViewSpace(const ViewDesc& desc, float pixelAspect)
    : viewpoint(desc.ignoreRoll ? withoutRoll(viewpointOf(desc.camera)) : viewpointOf(desc.camera)),
      origin(desc.options.diagnostics.cameraRelative ? originFor(desc.camera, viewpoint.eye)
                                                     : glm::dvec3(0.0)),
      eye(viewpoint.eye - origin), frustum(desc.camera, origin, desc.height, desc.margin, pixelAspect) {}

// By depth, not distance: of two quads that face the screen, the shallower is wholly in front.
SortAxes ViewSpace::sortAxesFor(const Camera& viewer, SortOrder order) const {
    const glm::dvec4 nearness = glm::transpose(viewFromRelative(viewer, origin))[2];
    const glm::dvec3 up = viewpoint.worldUp;
    const glm::dvec3 level = glm::dvec3(nearness) - up * glm::dot(up, glm::dvec3(nearness));
    const glm::dvec4 alongGround =
        glm::length(level) < 1e-3 ? nearness : glm::dvec4(level, -glm::dot(level, viewpoint.eye - origin));
    return {order == SortOrder::ground ? alongGround : nearness, alongGround};
}

} // namespace billboard::detail
