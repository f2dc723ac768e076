#pragma once

#include "billboard/facing.hpp"

#include <glm/mat4x4.hpp>
#include <glm/trigonometric.hpp>

#include <cmath>

// The steps that every solver shares. shaders/facing.glsl has their twins.
namespace billboard::detail {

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

/// The line that a billboard turns about, or a fixed billboard's front.
inline glm::vec3 turningAxis(const Billboard& billboard, const glm::vec3& worldUp) {
    return billboard.kind >= Kind::axial ? unitAxis(billboard) : worldUp;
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

/// Takes a Y-up frame to a world with another up, by the shortest turn. Its columns are right, up and front.
inline glm::mat3 worldFromYUp(const glm::vec3& up) {
    if (up.y < -0.9999F) {
        return {glm::vec3(1, 0, 0), glm::vec3(0, -1, 0), glm::vec3(0, 0, -1)};
    }
    const float k = 1.0F / (1.0F + up.y);
    const glm::vec3 right(1.0F - up.x * up.x * k, -up.x, -up.x * up.z * k);
    return {right, up, glm::cross(right, up)};
}

/// A marker's size is measured on the screen, so it lies in the screen's plane under every technique.
inline bool isMarker(const Billboard& billboard) {
    return billboard.kind == Kind::spherical && billboard.sizeUnit == SizeUnit::pixels;
}

/// Within one turn, since a GPU's sine is poor beyond that.
inline float spinRadians(float degrees) {
    return glm::radians(std::abs(degrees) <= 360.0F ? degrees : std::fmod(degrees, 360.0F));
}

/// Scales the unit quad, spins it, faces it and moves it to `position`.
inline glm::mat4 modelMatrix(const glm::vec3& position, glm::vec2 size, float spinDegrees,
                             const Basis& basis) {
    Basis spun = basis;
    if (spinDegrees != 0.0F) {
        const float cosine = std::cos(spinRadians(spinDegrees));
        const float sine = std::sin(spinRadians(spinDegrees));
        spun = {basis.right * cosine + basis.up * sine, basis.up * cosine - basis.right * sine};
    }
    return {glm::vec4(spun.right * size.x, 0.0F), glm::vec4(spun.up * size.y, 0.0F),
            glm::vec4(basis.front(), 0.0F), glm::vec4(position, 1.0F)};
}

} // namespace billboard::detail
