#pragma once

#include "check/scene.hpp"

namespace check {

/// A line of sight, measured by depth: the distance along the camera's direction of view.
struct Ray {
    glm::dvec3 origin;
    glm::dvec3 perDepth;

    [[nodiscard]] glm::dvec3 at(double depth) const { return origin + perDepth * depth; }
    /// Infinite or NaN if the ray runs along the plane.
    [[nodiscard]] double depthOfPlane(const glm::dvec3& point, const glm::dvec3& normal) const {
        return glm::dot(point - origin, normal) / glm::dot(perDepth, normal);
    }
};

/// A camera and the size of its picture. Pixels count from the bottom left.
class Lens {
public:
    Lens(const Camera& camera, glm::ivec2 size, bool ignoreRoll = false);

    [[nodiscard]] Ray rayThrough(const glm::dvec2& pixel) const {
        const glm::dvec3 point(pixel, 1.0);
        return {eye + rayOffsets_ * point, raySteps_ * point};
    }
    [[nodiscard]] glm::dvec2 pixelOf(const glm::dvec3& point) const;
    [[nodiscard]] double depthOf(const glm::dvec3& point) const { return glm::dot(eye - point, back); }
    /// Normalised device z, which is what the depth buffer holds.
    [[nodiscard]] double deviceDepthOf(const glm::dvec3& point) const;
    /// The depth at which `ray` has this device z.
    [[nodiscard]] double depthWhere(const Ray& ray, double deviceDepth) const;
    /// The depth at which the ray through `point` crosses the near plane.
    [[nodiscard]] double nearDepthToward(const glm::dvec3& point) const {
        return depthWhere(rayThrough(pixelOf(point)), reversed_ ? 1.0 : lowestDeviceDepth_);
    }
    /// Whether the near or the far plane cuts the point off.
    [[nodiscard]] bool clips(const glm::dvec3& point) const;
    /// The width and height of one pixel at `point`, in world units.
    [[nodiscard]] glm::dvec2 pixelSizeAt(const glm::dvec3& point) const;
    [[nodiscard]] glm::dvec3 towardViewer(const glm::dvec3& point) const;

    glm::dvec3 eye, right, up, back;
    glm::dvec3 worldUp;
    glm::dvec3 worldFront; ///< Where a heading of zero points.
    bool orthographic;
    bool oblique; ///< Its near plane is tilted.

private:
    [[nodiscard]] glm::dvec4 clipOf(const glm::dvec3& point) const;

    glm::dmat3 viewFromWorld_;
    glm::dmat4 clipFromView_;
    glm::dvec2 size_;
    double lowestDeviceDepth_;
    bool reversed_;
    glm::dmat3 rayOffsets_, raySteps_; ///< A ray is an affine function of its pixel.
};

/// normalize(cross(up, toward)), or `fallback` made perpendicular to `up` where the two are parallel.
glm::dvec3 rightOf(const glm::dvec3& up, const glm::dvec3& toward, const glm::dvec3& fallback);

/// Rodrigues' rotation: counter-clockwise about a unit axis.
glm::dvec3 rotated(const glm::dvec3& vector, const glm::dvec3& axis, double radians);

} // namespace check
