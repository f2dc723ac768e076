#include "lab/scene/camera_pose.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>

namespace lab {
namespace {

constexpr double steepestPitch = 89.9;
constexpr double swayRadiansPerSecond = 0.8;

/// The camera's right, up and back, as columns.
glm::dmat3 axesOf(const CameraPose& pose) {
    const glm::dvec3 offset = pose.position - pose.target;
    const glm::dvec3 back = glm::length(offset) > 0.0 ? glm::normalize(offset) : glm::dvec3(0.0, 0.0, 1.0);
    const glm::dvec3 level(back.z, 0.0, -back.x);
    const glm::dvec3 right = glm::length(level) > 1e-12 ? glm::normalize(level) : glm::dvec3(1.0, 0.0, 0.0);
    const glm::dvec3 up = glm::cross(back, right);
    const double roll = glm::radians(double{pose.roll});
    return {right * std::cos(roll) + up * std::sin(roll), up * std::cos(roll) - right * std::sin(roll), back};
}

} // namespace

billboard::Viewpoint viewpointOf(const CameraPose& pose) {
    const glm::mat3 axes(axesOf(pose));
    return {pose.position, axes[0], axes[1], axes[2], pose.orthoHeight.has_value()};
}

billboard::Camera cameraOf(const CameraPose& pose, float aspect) {
    const glm::dmat4 viewFromWorld = glm::translate(glm::dmat4(glm::transpose(axesOf(pose))), -pose.position);
    const glm::vec2 half = glm::vec2(aspect, 1.0F) * (0.5F * pose.orthoHeight.value_or(0.0F));
    const glm::mat4 centred =
        pose.orthoHeight ? glm::ortho(-half.x, half.x, -half.y, half.y, pose.nearPlane, pose.farPlane)
                         : glm::perspective(glm::radians(pose.fov), aspect, pose.nearPlane, pose.farPlane);
    return {viewFromWorld, glm::translate(glm::mat4(1.0F), {pose.lensShift, 0.0F, 0.0F}) * centred};
}

glm::dvec2 yawAndPitch(const CameraPose& pose) {
    const glm::dvec3 back = pose.position - pose.target;
    return glm::degrees(
        glm::dvec2(std::atan2(back.x, back.z), std::atan2(0.0 - back.y, std::hypot(back.x, back.z))));
}

CameraPose poseAt(const CameraPose& pose, double time) {
    CameraPose now = pose.orbit == 0.0F ? pose : orbited(pose, pose.orbit * time);
    now.roll += pose.sway * static_cast<float>(std::sin(swayRadiansPerSecond * time));
    now.orbit = 0.0F;
    now.sway = 0.0F;
    return now;
}

CameraPose orbited(CameraPose pose, double degrees) {
    const glm::dmat3 turn(glm::rotate(glm::dmat4(1.0), glm::radians(degrees), glm::dvec3(0.0, 1.0, 0.0)));
    pose.position = pose.target + turn * (pose.position - pose.target);
    return pose;
}

CameraPose orbitedByDrag(CameraPose pose, glm::dvec2 degrees) {
    constexpr double highest = 85.0;
    const glm::dvec2 angles = yawAndPitch(pose);
    const double yaw = glm::radians(angles.x + degrees.x);
    const double elevation = glm::radians(
        std::clamp(-angles.y - degrees.y, std::min(-angles.y, 0.0), std::max(-angles.y, highest)));
    const glm::dvec3 outward(std::sin(yaw) * std::cos(elevation), std::sin(elevation),
                             std::cos(yaw) * std::cos(elevation));
    pose.position = pose.target + outward * glm::distance(pose.position, pose.target);
    return pose;
}

CameraPose turned(CameraPose pose, glm::dvec2 degrees) {
    // Under a roll, the screen's right is no longer level.
    const double roll = glm::radians(double{pose.roll});
    const glm::dvec2 level(degrees.x * std::cos(roll) + degrees.y * std::sin(roll),
                           degrees.y * std::cos(roll) - degrees.x * std::sin(roll));
    const glm::dvec2 angles = yawAndPitch(pose) - level;
    const double yaw = glm::radians(angles.x);
    const double pitch = glm::radians(std::clamp(angles.y, -steepestPitch, steepestPitch));
    const glm::dvec3 ahead(-std::sin(yaw) * std::cos(pitch), std::sin(pitch),
                           -std::cos(yaw) * std::cos(pitch));
    pose.target = pose.position + ahead * glm::distance(pose.position, pose.target);
    return pose;
}

CameraPose flown(CameraPose pose, const glm::dvec3& distance) {
    const glm::dmat3 axes = axesOf(pose);
    const glm::dvec3 step = axes[0] * distance.x + glm::dvec3(0.0, distance.y, 0.0) - axes[2] * distance.z;
    pose.position += step;
    pose.target += step;
    return pose;
}

CameraPose observerOf(const CameraPose& pose) {
    CameraPose level = pose;
    level.roll = 0.0F;
    const glm::dmat3 axes = axesOf(level);
    const double distance = glm::distance(pose.position, pose.target);
    return {.position = pose.position + axes * glm::dvec3(1.25, 1.0, 0.35) * distance,
            .target = glm::mix(pose.position, pose.target, 0.8),
            .nearPlane = std::max(pose.nearPlane, static_cast<float>(0.005 * distance)),
            .farPlane = 2.0F * pose.farPlane + 4.0F * static_cast<float>(distance)};
}

} // namespace lab
