#include "lab/view/annotations.hpp"

#include "billboard/common/directions.hpp"
#include "lab/scene/sprites.hpp"
#include "lab/simulation/variation.hpp"

#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>
#include <set>

namespace lab {
namespace {

using billboard::DrawnBillboard;

/// Beyond this many, marks would hide the picture, and an even sample gets them.
constexpr std::size_t maxMarks = 20'000;

/// A length to draw at, in the world.
double scaleOf(const Billboard& billboard) {
    return billboard.sizeUnit == billboard::SizeUnit::pixels
               ? 0.5
               : std::min(std::abs(billboard.size.x), std::abs(billboard.size.y));
}

void addFrustumEdges(LineBatch& lines, const CameraPose& pose, float aspect) {
    const billboard::Viewpoint view = viewpointOf(pose);
    const auto corner = [&](int index, double depth) {
        const double half =
            pose.orthoHeight ? 0.5 * *pose.orthoHeight : depth * std::tan(glm::radians(0.5 * pose.fov));
        const glm::vec3 across =
            view.right * ((index + 1) % 4 < 2 ? -aspect : aspect) + view.up * (index % 4 < 2 ? -1.0F : 1.0F);
        return view.eye - glm::dvec3(view.back) * depth + glm::dvec3(across) * half;
    };
    const double toTarget = glm::distance(pose.position, pose.target);
    for (int i = 0; i < 4; ++i) {
        lines.add(corner(i, pose.nearPlane), corner(i, pose.farPlane), eyeColor);
        for (const double depth :
             {double{pose.nearPlane}, 0.08 * toTarget, toTarget, double{pose.farPlane}}) {
            lines.add(corner(i, depth), corner(i + 1, depth), eyeColor);
        }
    }
}

} // namespace

FacingError measureFacingError(const billboard::PreparedView& prepared, const billboard::Viewpoint& view) {
    FacingError error;
    double count = 0.0;
    prepared.forEachDrawn([&](const DrawnBillboard& drawn) {
        const glm::dvec3 front = drawn.basis.front();
        const glm::dvec3 ideal = billboard::faceEye(drawn.billboard, view).front();
        const double angle =
            glm::degrees(std::atan2(glm::length(glm::cross(front, ideal)), glm::dot(front, ideal)));
        error.mean += (angle - error.mean) / ++count;
        error.max = std::max(error.max, angle);
    });
    return error;
}

std::size_t countColdIterations(const billboard::PreparedView& prepared, const billboard::Viewpoint& view,
                                billboard::IterationOptions options) {
    std::size_t count = 0;
    prepared.forEachDrawn([&](const DrawnBillboard& drawn) {
        if (drawn.billboard.kind == billboard::Kind::axial) {
            count += static_cast<std::size_t>(
                solveIteratively(drawn.billboard, view, billboard::Basis{}.front(), options).iterations);
        }
    });
    return count;
}

std::optional<DrawnBillboard> findDrawn(const billboard::PreparedView& prepared, std::uint32_t tag) {
    std::optional<DrawnBillboard> found;
    prepared.forEachDrawn([&](const DrawnBillboard& drawn) {
        if (drawn.tag == tag) {
            found = drawn;
        }
    });
    return found;
}

std::optional<std::array<glm::dvec3, 4>> cornersAt(const billboard::PreparedView& prepared,
                                                   const glm::dvec3& position) {
    std::optional<std::array<glm::dvec3, 4>> corners;
    double nearest = 0.01; // A set stores positions less exactly than a scene does.
    prepared.forEachDrawn([&](const DrawnBillboard& drawn) {
        if (const double distance = glm::distance(drawn.billboard.position, position); distance < nearest) {
            nearest = distance;
            corners = prepared.corners(drawn);
        }
    });
    return corners;
}

void addNormals(LineBatch& lines, const billboard::PreparedView& prepared, std::size_t drawn) {
    const std::size_t stride = drawn / maxMarks + 1;
    prepared.forEachDrawn([&](const DrawnBillboard& one) {
        if (one.tag % stride != 0) {
            return;
        }
        const Billboard& billboard = one.billboard;
        lines.add(billboard.position,
                  billboard.position + glm::dvec3(one.basis.front()) * (0.6 * scaleOf(billboard)),
                  frontColor);
        if (billboard.kind != billboard::Kind::spherical &&
            billboard.sizeUnit == billboard::SizeUnit::world) {
            const glm::dvec3 length =
                billboard::detail::turningAxis(billboard, {0.0F, 1.0F, 0.0F}) * billboard.size.y;
            const glm::dvec3 bottom = billboard.position - length * double{billboard.anchor.y};
            lines.add(bottom - 0.05 * length, bottom + 1.1 * length, axisColor);
        }
    });
}

void addQuadOutlines(LineBatch& lines, const billboard::PreparedView& prepared, const Snapshot& shown,
                     const Pane& pane) {
    constexpr double smallestShare = 0.012; // Of the pane's height.
    constexpr double wholeShare = 0.16;
    const CameraPose viewer = viewerOf(shown, pane);
    const billboard::Camera camera = cameraOf(viewer, aspectOf(pane));
    const glm::dmat4 clipFromWorld = glm::dmat4(camera.clipFromView) * camera.viewFromWorld;
    prepared.forEachDrawn([&](const DrawnBillboard& drawn) {
        const Billboard& quad = drawn.billboard;
        const auto sprite = static_cast<std::size_t>(quad.sprite);
        if (sprite < shown.scene.sprites.size() && shown.settings.impostors &&
            sphereOf(shown.scene.sprites[sprite]) && !shown.scene.sprites[sprite].card) {
            return; // An impostor's quad is fitted to its model, and no technique turns it.
        }
        const double paneHeight =
            2.0 * (clipFromWorld * glm::dvec4(quad.position, 1.0)).w / camera.clipFromView[1][1];
        const bool keepsItsSize = quad.sizeUnit == billboard::SizeUnit::world &&
                                  sprite < shown.scene.sprites.size() &&
                                  !shown.scene.sprites[sprite].options.pixelRange;
        if (keepsItsSize && std::abs(quad.size.y) < smallestShare * paneHeight) {
            return; // Most of a large scene, which is not worth placing.
        }
        std::array<glm::dvec3, 4> corners = prepared.corners(drawn);
        const double share = glm::distance(corners[0], corners[3]) / paneHeight;
        if (!(share > smallestShare)) {
            return;
        }
        const Color color = faded({255, 255, 255, 230}, static_cast<float>(share / wholeShare));
        for (glm::dvec3& corner : corners) { // A little nearer, so that the quad does not hide its own edges.
            corner += viewer.orthoHeight ? 0.005 * (viewer.position - viewer.target)
                                         : 0.005 * (viewer.position - corner);
        }
        for (std::size_t i = 0; i < corners.size(); ++i) {
            lines.add(corners[i], corners[(i + 1) % corners.size()], color);
        }
    });
}

void addFrustum(LineBatch& lines, const billboard::PreparedView& prepared, const Snapshot& shown,
                float aspect) {
    const CameraPose pose = currentCamera(shown);
    const billboard::Camera camera = cameraOf(pose, aspect);
    const glm::dmat4 clipFromWorld = glm::dmat4(camera.clipFromView) * camera.viewFromWorld;
    const auto isOutside = [&](const glm::dvec3& point) {
        const glm::dvec4 clip = clipFromWorld * glm::dvec4(point, 1.0);
        return std::max({std::abs(clip.x), std::abs(clip.y), std::abs(clip.z)}) > clip.w;
    };
    // Some are drawn although their positions are outside.
    std::set<std::array<double, 3>> spared;
    prepared.forEachDrawn([&](const DrawnBillboard& drawn) {
        if (const glm::dvec3& p = drawn.billboard.position; shown.settings.switches.culling && isOutside(p)) {
            spared.insert({p.x, p.y, p.z});
        }
    });
    const auto mark = [&](const Billboard& billboard, const Placement& /*placement*/) {
        const glm::dvec3& p = billboard.position;
        for (int axis = 0;
             shown.settings.switches.culling && axis < 3 && isOutside(p) && !spared.contains({p.x, p.y, p.z});
             ++axis) {
            const glm::dvec3 arm = glm::dmat3(0.12 * scaleOf(billboard))[axis];
            lines.add(p - arm, p + arm, faded(culledColor, 0.8F));
        }
    };
    forEachStatic(shown.scene, mark, countStatic(shown.scene) / static_cast<std::int64_t>(maxMarks) + 1);
    addFrustumEdges(lines, pose, aspect);
}

} // namespace lab
