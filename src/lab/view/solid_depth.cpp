#include "lab/view/solid_depth.hpp"

#include "billboard/common/directions.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>

#include <algorithm>
#include <limits>

namespace lab {
namespace {

constexpr double never = std::numeric_limits<double>::max();

struct SightLine {
    glm::dvec3 start;
    glm::dvec3 direction;
};

/// In lengths of the direction (Möller and Trumbore, 1997).
double distanceToTriangle(const SightLine& ray, const glm::dvec3& a, const glm::dvec3& b,
                          const glm::dvec3& c) {
    const glm::dvec3 p = glm::cross(ray.direction, c - a);
    const glm::dvec3 q = glm::cross(ray.start - a, b - a);
    const glm::dvec3 hit =
        glm::dvec3(glm::dot(ray.start - a, p), glm::dot(ray.direction, q), glm::dot(c - a, q)) /
        glm::dot(b - a, p);
    return hit.x >= 0.0 && hit.y >= 0.0 && hit.x + hit.y <= 1.0 && hit.z >= 0.0 ? hit.z : never;
}

double distanceToMesh(const SightLine& inWorld, const Billboard& placed, const Mesh& mesh) {
    const glm::dmat3 turn(glm::rotate(glm::dmat4(1.0), double{billboard::detail::spinRadians(placed.heading)},
                                      glm::dvec3(0.0, 1.0, 0.0)));
    const glm::dvec3 scale(placed.size.x, placed.size.y, std::abs(placed.size.x));
    const SightLine ray{(inWorld.start - placed.position) * turn / scale, inWorld.direction * turn / scale};
    double nearest = never;
    for (const Mesh::Part& part : mesh.parts) {
        // An alpha-tested part is mostly holes, so what shows through it can be picked.
        for (std::size_t i = 0; part.alphaCutoff < 0.0F && i < part.indexCount; i += 3) {
            const auto corner = [&](std::size_t which) {
                return glm::dvec3(mesh.vertices[mesh.indices[part.firstIndex + i + which]].position);
            };
            nearest = std::min(nearest, distanceToTriangle(ray, corner(0), corner(1), corner(2)));
        }
    }
    return nearest;
}

} // namespace

double solidDepthAt(const PaneContext& context, glm::vec2 pixel) {
    const billboard::Camera camera = context.camera();
    const billboard::Viewpoint view = billboard::viewpointOf(camera);
    const glm::dvec2 onScreen = 2.0F * pixel / glm::vec2(context.pane.width, context.pane.height) - 1.0F;
    const auto unproject = [&](double depth) {
        const glm::dvec4 inView =
            glm::inverse(glm::dmat4(camera.clipFromView)) * glm::dvec4(onScreen, depth, 1.0);
        return glm::dvec3(inView) / inView.w * glm::dmat3(camera.viewFromWorld);
    };
    const glm::dvec3 onNearPlane = unproject(-1.0);
    const SightLine ray{view.eye + onNearPlane, glm::normalize(unproject(0.0) - onNearPlane)};
    const double depthPerUnit = -glm::dot(ray.direction, glm::dvec3(view.back));

    double nearest = context.simulation.terrain().distanceAlong(
        ray.start, ray.direction, (context.viewer.farPlane - context.viewer.nearPlane) / depthPerUnit);
    for (const Billboard& placed : context.simulation.meshes()) {
        const Mesh& mesh = *context.shown.scene.sprites[static_cast<std::size_t>(placed.sprite)].model.mesh;
        nearest = std::min(nearest, distanceToMesh(ray, placed, mesh));
    }
    return context.viewer.nearPlane + nearest * depthPerUnit;
}

} // namespace lab
