#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

#include <cstdint>

namespace billboard {

enum class ClipDepth : std::uint8_t { negativeOneToOne, zeroToOne };

/// The view looks along -Z. The defaults are OpenGL's conventions.
struct Camera {
    /// A rotation and a translation, and perhaps a mirror. A float matrix converts; build it in double to
    /// work far from the origin.
    glm::dmat4 viewFromWorld{1.0};
    /// Perspective or orthographic. It may be off-centre, its near plane oblique and its far plane at
    /// infinity.
    glm::mat4 clipFromView{1.0F};
    ClipDepth clipDepth = ClipDepth::negativeOneToOne; ///< The range that clipFromView gives.
    bool reversedDepth = false;                        ///< The near plane has the greatest depth.
    glm::vec3 worldUp{0.0F, 1.0F, 0.0F};

    bool operator==(const Camera&) const = default;
};

} // namespace billboard
