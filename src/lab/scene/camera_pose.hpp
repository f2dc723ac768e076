#pragma once

#include "billboard/facing.hpp"

#include <optional>

namespace lab {

/// Angles are in degrees.
struct CameraPose {
    glm::dvec3 position{0.0, 0.0, 5.0};
    glm::dvec3 target{0.0};
    float roll = 0.0F;
    float fov = 60.0F;
    float nearPlane = 0.1F;
    float farPlane = 1000.0F;
    std::optional<float> orthoHeight{};
    float orbit = 0.0F; ///< Degrees a second round the target.
    float sway = 0.0F;  ///< Rolls to and fro by this much.

    float eyeDistance = 0.064F;
    /// Moves the target to the right in the picture, in half widths. The window's layout sets it; it is not
    /// saved.
    float lensShift = 0.0F;

    bool operator==(const CameraPose&) const = default;
};

/// Straight above or below the target, the camera's right is +X.
billboard::Viewpoint viewpointOf(const CameraPose& pose);
billboard::Camera cameraOf(const CameraPose& pose, float aspect);

/// Yaw is 0 along -Z and grows to the left. Pitch grows upward.
glm::dvec2 yawAndPitch(const CameraPose& pose);

/// Where its orbit and sway have taken it by `time`, now standing still.
CameraPose poseAt(const CameraPose& pose, double time);

/// Turned about the vertical through its target.
CameraPose orbited(CameraPose pose, double degrees);

/// Moved round its target by a drag, right and down on the screen. It stops short of the poles and the
/// ground.
CameraPose orbitedByDrag(CameraPose pose, glm::dvec2 degrees);

/// Turned on the spot by a drag, right and down on the screen.
CameraPose turned(CameraPose pose, glm::dvec2 degrees);

/// Moved along its own right, the world's up, and the way it looks.
CameraPose flown(CameraPose pose, const glm::dvec3& distance);

/// A second camera, off to one side, that takes in the first and what it looks at.
CameraPose observerOf(const CameraPose& pose);

} // namespace lab
