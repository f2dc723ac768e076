#include "billboard/facing.hpp"

#include "billboard/common/directions.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace billboard {
namespace {

using detail::towardViewer;
using detail::worldFromYUp;

constexpr float maxIterations = 3600.0F;
/// Two unit vectors count as parallel when their cross product's squared length is below this.
constexpr float parallelLimit = 1e-10F;

/// `wanted`, at most of unit length, made perpendicular to `axis`; or any perpendicular if they are parallel.
glm::vec3 perpendicularTo(const glm::vec3& axis, const glm::vec3& wanted) {
    return detail::rightOf(axis, glm::vec3(0.0F), wanted);
}

/// The direction to the viewer, flattened to the ground. From straight above, the one whose right is
/// the camera's.
glm::dvec3 heading(const glm::vec3& toward, const glm::vec3& cameraRight) {
    const glm::dvec3 flat(toward.x, 0.0F, toward.z);
    if (glm::dot(flat, flat) >= parallelLimit) {
        return glm::normalize(flat);
    }
    const glm::vec3 right = perpendicularTo({0.0F, 1.0F, 0.0F}, cameraRight);
    return glm::normalize(glm::dvec3(-right.z, 0.0F, right.x));
}

} // namespace

Basis solveTrigFree(const Billboard& billboard, const Viewpoint& view) {
    const glm::mat3 frame = worldFromYUp(view.worldUp);
    const glm::vec3 toward = towardViewer(billboard.position, view) * frame;
    const glm::vec3 h(heading(toward, view.right * frame));
    const float c = glm::dot(toward, h);
    // Not sqrt(1 - c * c): at eye level c rounds above 1, and the root is NaN.
    const float s = -toward.y;
    return {frame * glm::vec3(h.z, 0.0F, -h.x), frame * glm::vec3(h.x * s, c, h.z * s)};
}

Basis solveAcos(const Billboard& billboard, const Viewpoint& view) {
    // At rest the quad faces +Z, so the dot product is h.z. In double, since acos is flat at 0 and 180
    // degrees.
    const glm::mat3 frame = worldFromYUp(view.worldUp);
    const glm::dvec3 h = heading(towardViewer(billboard.position, view) * frame, view.right * frame);
    const double angle = std::copysign(std::acos(std::clamp(h.z, -1.0, 1.0)), h.x);
    return {frame * glm::vec3(std::cos(angle), 0.0, -std::sin(angle)), view.worldUp};
}

Basis solveProjection(const Billboard& billboard, const Viewpoint& view) {
    const glm::vec3 axis = detail::unitAxis(billboard);
    const glm::vec3 toward = towardViewer(billboard.position, view);
    const glm::vec3 fromFoot = toward - axis * glm::dot(toward, axis);
    if (glm::dot(fromFoot, fromFoot) < parallelLimit) {
        return {perpendicularTo(axis, view.right), axis};
    }
    return {glm::normalize(glm::cross(axis, glm::normalize(fromFoot))), axis};
}

IteratedBasis solveIteratively(const Billboard& billboard, const Viewpoint& view, glm::vec3 lastFront,
                               IterationOptions options) {
    const glm::vec3 axis = detail::unitAxis(billboard);
    // Left unnormalised, as published: the test grows slack as the view nears the axis.
    const glm::vec3 sideways = glm::cross(towardViewer(billboard.position, view), axis);
    const bool canRoll = std::isfinite(options.step) && options.step != 0.0F;
    const float stepsPerTurn = canRoll ? std::ceil(360.0F / std::abs(options.step)) : 0.0F;
    const int cap = static_cast<int>(std::min(stepsPerTurn, maxIterations));
    const float cosine = std::cos(glm::radians(options.step));
    const float sine = std::sin(glm::radians(options.step));

    const float length = glm::length(lastFront);
    glm::vec3 front = perpendicularTo(axis, std::isnormal(length) ? lastFront / length : view.back);
    int iterations = 0;
    for (; iterations < cap && std::abs(glm::dot(front, sideways)) >= options.tolerance; ++iterations) {
        front = front * cosine + glm::cross(axis, front) * sine;
    }
    return {{glm::normalize(glm::cross(axis, front)), axis}, iterations};
}

} // namespace billboard
