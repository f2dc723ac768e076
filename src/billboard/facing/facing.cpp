// The turns are written once, in shaders/facing.glsl and shaders/placement.glsl. This file calls them for a
// Billboard and a Viewpoint. Flattening lets the compiler drop the uniforms that a turn does not read.
#include "billboard/facing.hpp"

#include "billboard/common/directions.hpp"
#include "billboard/glsl/placement.hpp"

namespace billboard {
namespace {

using detail::glsl::Placement;

/// With the world's origin moved to the billboard, where floats are precise.
Placement placementAround(const Billboard& billboard, const Viewpoint& view) {
    Placement placement{};
    placement.eye = glm::vec3(view.eye - billboard.position);
    placement.cameraRight = view.right;
    placement.cameraUp = view.up;
    placement.cameraBack = view.back;
    placement.orthographic = view.orthographic;
    placement.WORLD_UP = view.worldUp;
    placement.worldFront =
        billboard.kind == Kind::fixed ? detail::worldFromYUp(view.worldUp)[2] : glm::vec3(0.0F);
    return placement;
}

Placement::Billboard atOrigin(const Billboard& billboard, const Viewpoint& view) {
    Placement::Billboard b{};
    b.kind = static_cast<int>(billboard.kind);
    b.axis = detail::turningAxis(billboard, view.worldUp);
    return b;
}

} // namespace

Viewpoint viewpointOf(const Camera& camera) {
    const glm::dmat4 worldFromView = glm::inverse(camera.viewFromWorld);
    const auto direction = [&](int column) {
        return glm::vec3(glm::normalize(glm::dvec3(worldFromView[column])));
    };
    Viewpoint view{.eye = glm::dvec3(worldFromView[3]),
                   .right = direction(0),
                   .up = direction(1),
                   .back = direction(2),
                   .orthographic = camera.clipFromView[2][3] == 0.0F,
                   .worldUp = glm::vec3(glm::normalize(glm::dvec3(camera.worldUp)))};
    if (glm::dot(glm::cross(view.right, view.up), view.back) < 0.0F) {
        // Undo the mirror: water has turned the camera's up over, and a wall its right.
        (glm::dot(view.up, view.worldUp) < 0.0F ? view.up : view.right) *= -1.0F;
    }
    return view;
}

[[gnu::flatten]] Basis faceEye(const Billboard& billboard, const Viewpoint& view) {
    Placement placement = placementAround(billboard, view);
    const Placement::Billboard b = atOrigin(billboard, view);
    const auto [right, up] = billboard.kind == Kind::fixed ? placement.fixedBasis(b) : placement.faceEye(b);
    return {right, up};
}

[[gnu::flatten]] Basis facePlane(const Billboard& billboard, const Viewpoint& view) {
    Placement placement = placementAround(billboard, view);
    const Placement::Billboard b = atOrigin(billboard, view);
    const auto [right, up] = billboard.kind == Kind::fixed ? placement.fixedBasis(b) : placement.facePlane(b);
    return {right, up};
}

// What shaders/view_cheat.vert comes to: it keeps the world's up, and takes the screen's right.
Basis faceByViewCheat(const Billboard& billboard, const Viewpoint& view) {
    return billboard.kind == Kind::cylindrical ? Basis{view.right, view.worldUp} : facePlane(billboard, view);
}

namespace detail {

glm::vec3 towardViewer(const glm::dvec3& position, const Viewpoint& view) {
    return glsl::Facing().billboardToViewer(glm::vec3(0.0F), glm::vec3(view.eye - position), view.back,
                                            view.orthographic);
}

glm::vec3 rightOf(const glm::vec3& up, const glm::vec3& toward, const glm::vec3& cameraRight) {
    return glsl::Facing().billboardRight(up, toward, cameraRight);
}

[[gnu::flatten]] glm::mat4 modelMatrix(const glm::vec3& position, glm::vec2 size, float spinDegrees,
                                       const Basis& basis) {
    Placement::Billboard b{};
    b.spin = spinRadians(spinDegrees);
    const Placement::BillboardBasis unspun{basis.right, basis.up};
    const auto [right, up] = spinDegrees == 0.0F ? unspun : Placement{}.spun(b, unspun);
    return {glm::vec4(right * size.x, 0.0F), glm::vec4(up * size.y, 0.0F), glm::vec4(basis.front(), 0.0F),
            glm::vec4(position, 1.0F)};
}

} // namespace detail
} // namespace billboard
