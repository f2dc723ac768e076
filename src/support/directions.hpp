#pragma once

#include "billboard/facing.hpp"

#include <cmath>

// The steps that every solver shares. shaders/facing.glsl has their twins.
namespace billboard::detail {

inline const glm::vec3 worldUp{0.0F, 1.0F, 0.0F};

/// Two unit vectors count as parallel when their cross product's squared length is below this.
constexpr float parallelLimit = 1e-10F;

/// The unit vector toward the viewer.
inline glm::vec3 towardViewer(const glm::dvec3& position, const Viewpoint& view) {
    const glm::dvec3 offset = view.eye - position;
    const double squared = glm::dot(offset, offset);
    return view.orthographic || squared < 1e-30 ? view.back : glm::vec3(offset / std::sqrt(squared));
}

/// In double, where neither a tiny nor a huge axis leaves the range.
inline glm::vec3 unitAxis(const Billboard& billboard) {
    return glm::vec3(glm::normalize(glm::dvec3(billboard.axis)));
}

/// The line that a billboard turns about.
inline glm::vec3 turningAxis(const Billboard& billboard) {
    return billboard.kind == Kind::axial ? unitAxis(billboard) : worldUp;
}

/// `wanted`, at most of unit length, made perpendicular to `axis`; or any perpendicular if they are parallel.
inline glm::vec3 perpendicularTo(const glm::vec3& axis, const glm::vec3& wanted) {
    glm::vec3 across = glm::cross(axis, wanted);
    if (glm::dot(across, across) < parallelLimit * 0.25F) {
        across = glm::cross(axis, std::abs(axis.z) < 0.9F ? glm::vec3(0, 0, 1) : glm::vec3(1, 0, 0));
    }
    return glm::normalize(glm::cross(across, axis));
}

/// norm(up x toward), or the camera's right where that vanishes.
inline glm::vec3 rightOf(const glm::vec3& up, const glm::vec3& toward, const glm::vec3& cameraRight) {
    const glm::vec3 right = glm::cross(up, toward);
    if (glm::dot(right, right) < parallelLimit) {
        return perpendicularTo(up, cameraRight);
    }
    // Near the axis, rounding tilts a short cross product out of the plane.
    return glm::normalize(right - up * glm::dot(right, up));
}

} // namespace billboard::detail
