#pragma once

#include "billboard/camera.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>

namespace billboard::detail {

/// The view matrix for positions measured from `origin`.
inline glm::dmat4 viewFromRelative(const Camera& camera, const glm::dvec3& origin) {
    return glm::translate(camera.viewFromWorld, origin);
}

/// The camera's projection in OpenGL's own convention: depth from -1 at the near plane to 1 at the far.
inline glm::dmat4 standardProjection(const Camera& camera) {
    glm::dmat4 rows = glm::transpose(glm::dmat4(camera.clipFromView));
    rows[2] = camera.clipDepth == ClipDepth::zeroToOne ? 2.0 * rows[2] - rows[3] : rows[2];
    rows[2] = camera.reversedDepth ? -rows[2] : rows[2];
    return glm::transpose(rows);
}

/// The middle of the near plane in view space, homogeneous. Its w may be 0 if the plane is oblique.
inline glm::dvec4 nearCentre(const Camera& camera) {
    return glm::inverse(standardProjection(camera)) * glm::dvec4(0.0, 0.0, -1.0, 1.0);
}

/// No skew and no oblique near plane: a quad in the screen's plane is an upright rectangle at one depth.
inline bool isSquareOn(const Camera& camera) {
    const glm::mat4& m = camera.clipFromView;
    return glm::vec4(m[0][1], m[0][2], m[1][0], m[1][2]) == glm::vec4(0.0F);
}

} // namespace billboard::detail
