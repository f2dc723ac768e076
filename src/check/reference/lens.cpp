#include "check/reference/lens.hpp"

#include <cmath>

namespace check {

glm::dvec3 rightOf(const glm::dvec3& up, const glm::dvec3& toward, const glm::dvec3& fallback) {
    for (const glm::dvec3& right : {glm::cross(up, toward), fallback - up * glm::dot(fallback, up)}) {
        if (glm::length(right) > 1e-5) {
            return glm::normalize(right);
        }
    }
    return glm::normalize(glm::cross(up, std::abs(up.z) < 0.9 ? glm::dvec3(0, 0, 1) : glm::dvec3(1, 0, 0)));
}

glm::dvec3 rotated(const glm::dvec3& vector, const glm::dvec3& axis, double radians) {
    return vector * std::cos(radians) + glm::cross(axis, vector) * std::sin(radians) +
           axis * (glm::dot(axis, vector) * (1.0 - std::cos(radians)));
}

Lens::Lens(const Camera& camera, glm::ivec2 size, bool ignoreRoll)
    : worldUp(glm::normalize(glm::dvec3(camera.worldUp))), orthographic(camera.clipFromView[2][3] == 0.0F),
      oblique(camera.clipFromView[0][2] != 0.0F || camera.clipFromView[1][2] != 0.0F),
      viewFromWorld_(camera.viewFromWorld), clipFromView_(camera.clipFromView), size_(size),
      lowestDeviceDepth_(camera.clipDepth == ClipDepth::zeroToOne ? 0.0 : -1.0),
      reversed_(camera.reversedDepth) {
    const glm::dmat3 worldFromView = glm::transpose(viewFromWorld_);
    eye = -(worldFromView * glm::dvec3(camera.viewFromWorld[3]));
    right = worldFromView[0];
    up = worldFromView[1];
    back = worldFromView[2];
    // Billboards are mirrored with the rest of the world, so they face the camera as it was before the
    // mirror.
    if (glm::determinant(worldFromView) < 0.0) {
        (glm::dot(up, worldUp) < 0.0 ? up : right) *= -1.0;
    }
    if (ignoreRoll) {
        right = rightOf(worldUp, back, right);
        up = glm::cross(back, right);
    }
    // +Z, carried along by the shortest turn from +Y to the world's up.
    worldFront = rotated({0, 0, 1}, rightOf({0, 1, 0}, worldUp, {1, 0, 0}), std::acos(worldUp.y));

    const glm::dmat2 viewFromClip = glm::inverse(glm::dmat2(clipFromView_));
    const auto offsetsAt = [&](double depth) {
        const glm::dvec4 onAxis = clipFromView_ * glm::dvec4(0.0, 0.0, -depth, 1.0);
        const glm::dvec2 perPixel = 2.0 * onAxis.w / size_;
        return worldFromView *
               glm::dmat3(glm::dvec3(viewFromClip[0] * perPixel.x, 0.0),
                          glm::dvec3(viewFromClip[1] * perPixel.y, 0.0),
                          glm::dvec3(viewFromClip * (-onAxis.w - glm::dvec2(onAxis)), -depth));
    };
    rayOffsets_ = offsetsAt(0.0);
    raySteps_ = offsetsAt(1.0) - rayOffsets_;
}

glm::dvec4 Lens::clipOf(const glm::dvec3& point) const {
    return clipFromView_ * glm::dvec4(viewFromWorld_ * (point - eye), 1.0);
}

glm::dvec2 Lens::pixelOf(const glm::dvec3& point) const {
    const glm::dvec4 clip = clipOf(point);
    return (glm::dvec2(clip) / clip.w + 1.0) * 0.5 * size_;
}

double Lens::deviceDepthOf(const glm::dvec3& point) const {
    const glm::dvec4 clip = clipOf(point);
    return clip.z / clip.w;
}

double Lens::depthWhere(const Ray& ray, double deviceDepth) const {
    const glm::dvec4 start = clipOf(ray.origin);
    const glm::dvec4 step = clipOf(ray.at(1.0)) - start;
    return (deviceDepth * start.w - start.z) / (step.z - deviceDepth * step.w);
}

bool Lens::clips(const glm::dvec3& point) const {
    const glm::dvec4 clip = clipOf(point);
    return !(clip.w > 0.0 && clip.z >= lowestDeviceDepth_ * clip.w && clip.z <= clip.w);
}

glm::dvec2 Lens::pixelSizeAt(const glm::dvec3& point) const {
    return 2.0 * clipOf(point).w / (glm::abs(glm::dvec2(clipFromView_[0][0], clipFromView_[1][1])) * size_);
}

glm::dvec3 Lens::towardViewer(const glm::dvec3& point) const {
    return orthographic || point == eye ? back : glm::normalize(eye - point);
}

} // namespace check
