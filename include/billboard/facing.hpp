#pragma once

#include "billboard/billboard.hpp"
#include "billboard/camera.hpp"

#include <glm/geometric.hpp>

// The turn itself, for one billboard. No function here returns NaN or infinity for a valid billboard:
// with the eye on the line that it turns about, `right` is the camera's right made perpendicular to
// that line, and with the eye at its position it faces the camera's back.
namespace billboard {

/// A camera's position and unit directions, in the world.
struct Viewpoint {
    glm::dvec3 eye{0.0};
    glm::vec3 right{1.0F, 0.0F, 0.0F};
    glm::vec3 up{0.0F, 1.0F, 0.0F};
    glm::vec3 back{0.0F, 0.0F, 1.0F};
    bool orthographic = false;
    glm::vec3 worldUp{0.0F, 1.0F, 0.0F};
};

/// Right-handed even for a mirrored camera, so that billboards are mirrored with the rest of the world.
[[nodiscard]] Viewpoint viewpointOf(const Camera& camera);

/// Where the image's right and top point before spin: unit vectors in the world.
struct Basis {
    glm::vec3 right{1.0F, 0.0F, 0.0F};
    glm::vec3 up{0.0F, 1.0F, 0.0F};

    [[nodiscard]] glm::vec3 front() const { return glm::cross(right, up); }
};

/// Faces the eye's position: the true billboard.
[[nodiscard]] Basis faceEye(const Billboard& billboard, const Viewpoint& view);

/// Faces the plane of the screen. An axial billboard faces the eye all the same.
[[nodiscard]] Basis facePlane(const Billboard& billboard, const Viewpoint& view);

/// What overwriting the model-view rotation gives. A cylindrical basis shears when the camera rolls.
[[nodiscard]] Basis faceByViewCheat(const Billboard& billboard, const Viewpoint& view);

// Other ways to faceEye's answer. Each treats the billboard as being of the solver's own kind.

/// Spherical: yaw times pitch, with no trigonometry and no cross product.
[[nodiscard]] Basis solveTrigFree(const Billboard& billboard, const Viewpoint& view);

/// Cylindrical: a turn about the world's up by a signed arc cosine.
[[nodiscard]] Basis solveAcos(const Billboard& billboard, const Viewpoint& view);

/// Axial: the front points from the eye's projection on the axis to the eye.
[[nodiscard]] Basis solveProjection(const Billboard& billboard, const Viewpoint& view);

struct IterationOptions {
    float step = 1.0F;      ///< Degrees.
    float tolerance = 0.1F; ///< On abs(front . (toEye x axis)).

    bool operator==(const IterationOptions&) const = default;
};

struct IteratedBasis {
    Basis basis;
    int iterations = 0;
};

/// Axial, and approximate: rolls `lastFront` about the axis, one way only, until within the tolerance.
/// It may settle on the back face. It gives up after a full turn or 3,600 steps, whichever is less.
[[nodiscard]] IteratedBasis solveIteratively(const Billboard& billboard, const Viewpoint& view,
                                             glm::vec3 lastFront, IterationOptions options = {});

} // namespace billboard
