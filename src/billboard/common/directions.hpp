#pragma once

#include "billboard/facing.hpp"

#include <glm/mat4x4.hpp>
#include <glm/trigonometric.hpp>

#include <cmath>

// Small steps between the public types and the shaders' maths. Those that are only declared here call the
// shaders' own source: see facing/facing.cpp.
namespace billboard::detail {

/// The unit vector toward the viewer.
glm::vec3 towardViewer(const glm::dvec3& position, const Viewpoint& view);

/// norm(up x toward), or where that vanishes the camera's right, made perpendicular to `up`.
glm::vec3 rightOf(const glm::vec3& up, const glm::vec3& toward, const glm::vec3& cameraRight);

/// Scales the unit quad, spins it, faces it and moves it to `position`.
glm::mat4 modelMatrix(const glm::vec3& position, glm::vec2 size, float spinDegrees, const Basis& basis);

/// In double, where neither a tiny nor a huge axis leaves the range.
inline glm::vec3 unitAxis(const Billboard& billboard) {
    return glm::vec3(glm::normalize(glm::dvec3(billboard.axis)));
}

/// The line that a billboard turns about, or a fixed billboard's front.
inline glm::vec3 turningAxis(const Billboard& billboard, const glm::vec3& worldUp) {
    return billboard.kind >= Kind::axial ? unitAxis(billboard) : worldUp;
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

} // namespace billboard::detail
