#include "billboard/visibility/view_space.hpp"

namespace billboard::detail {
namespace {

/// How far the camera may be from the origin, in heights of the view at the near plane. A float then still
/// resolves 1/2048 of that height, the smallest thing that could matter.
constexpr double originRange = 4096.0;

// The origin and the sort's planes move in steps, so that sort keys stay the same while the camera slides.
// These are the steps' sizes, in the same heights.
constexpr double originStep = 256.0;
constexpr double orthographicOriginStep = 16.0;
constexpr double leastPlaneStep = 64.0;

/// Of the view at the near plane. Zero for an oblique one, which says nothing of how close things come.
double nearHeightOf(const Camera& camera) {
    return isSquareOn(camera) ? 2.0 / std::abs(nearCentre(camera).w * camera.clipFromView[1][1]) : 0.0;
}

/// Down to a multiple of the largest power of two within `step`.
double steppedDown(double value, double step) {
    const double unit = std::isnormal(step) ? std::ldexp(1.0, std::ilogb(step)) : 0.0;
    return unit > 0.0 ? unit * std::floor(value / unit) : value;
}

glm::dvec3 originFor(const Camera& camera, const glm::dvec3& eye) {
    const double nearHeight = nearHeightOf(camera);
    if (glm::length(eye) <= originRange * nearHeight) {
        return glm::dvec3(0.0);
    }
    const double step =
        nearHeight * (camera.clipFromView[2][3] == 0.0F ? orthographicOriginStep : originStep);
    const auto stepped = [&](double value) {
        return std::copysign(steppedDown(std::abs(value), step), value);
    };
    const SplitPoint split(
        {stepped(eye.x), stepped(eye.y), stepped(eye.z)}); // So that the shaders can subtract it exactly.
    return glm::dvec3(split.high) + glm::dvec3(split.low);
}

/// A plane with this normal, at or a little behind the eye. Its step costs keys no more precision than
/// positions near the eye have.
glm::vec4 planeBehind(const glm::dvec3& eye, glm::dvec3 normal, double leastStep) {
    normal *= glm::step(1e-12, glm::abs(normal)); // What is left of a zero changes as the camera slides.
    const double step = std::max(0.5 * glm::dot(glm::abs(normal), glm::abs(eye)), leastStep);
    return glm::dvec4(normal, steppedDown(-glm::dot(normal, eye), step));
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
    const glm::dvec3 back = glm::transpose(viewer.viewFromWorld)[2];
    const glm::dvec3 up = viewpoint.worldUp;
    const glm::dvec3 level = back - up * glm::dot(up, back);
    const double leastStep = viewpoint.orthographic ? 0.0 : leastPlaneStep * nearHeightOf(viewer);
    const glm::vec4 nearness = planeBehind(viewpoint.eye - origin, back, leastStep);
    const glm::vec4 alongGround =
        glm::length(level) < 1e-3 ? nearness : planeBehind(viewpoint.eye - origin, level, leastStep);
    return {order == SortOrder::ground ? alongGround : nearness, alongGround};
}

} // namespace billboard::detail
