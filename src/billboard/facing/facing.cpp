#include "billboard/facing.hpp"

#include "support/math/directions.hpp"

#include <glm/matrix.hpp>

namespace billboard {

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

Basis faceEye(const Billboard& billboard, const Viewpoint& view) {
    if (billboard.kind == Kind::fixed) { // It does not turn: its axis is its front.
        const glm::vec3 front = detail::unitAxis(billboard);
        const glm::vec3 right = detail::rightOf(view.worldUp, front, detail::worldFromYUp(view.worldUp)[0]);
        return {right, glm::cross(front, right)};
    }
    const glm::vec3 toward = detail::towardViewer(billboard.position, view);
    const glm::vec3 axis = detail::turningAxis(billboard, view.worldUp);
    const glm::vec3 right = detail::rightOf(axis, toward, view.right);
    return {right, billboard.kind == Kind::spherical ? glm::cross(toward, right) : axis};
}

Basis facePlane(const Billboard& billboard, const Viewpoint& view) {
    switch (billboard.kind) {
    case Kind::spherical: return {view.right, view.up};
    case Kind::cylindrical: return {detail::rightOf(view.worldUp, view.back, view.right), view.worldUp};
    case Kind::axial:
    case Kind::fixed: break;
    }
    return faceEye(billboard, view);
}

Basis faceByViewCheat(const Billboard& billboard, const Viewpoint& view) {
    return billboard.kind == Kind::cylindrical ? Basis{view.right, view.worldUp} : facePlane(billboard, view);
}

} // namespace billboard
