#pragma once

#include <glm/mat4x4.hpp>

namespace billboard {

/// OpenGL's conventions: the view looks along -Z, and clip depth runs from -1 (near) to 1 (far).
struct Camera {
    /// A rotation and a translation. A float matrix converts; build it in double to work far from the origin.
    glm::dmat4 viewFromWorld{1.0};
    /// Perspective or orthographic. It may be off-centre, and its far plane may be at infinity.
    glm::mat4 clipFromView{1.0F};

    bool operator==(const Camera&) const = default;
};

} // namespace billboard
