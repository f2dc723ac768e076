// An octahedral impostor: the three baked views round the eye's direction, each followed to its depth map.
#include "check/reference/color.hpp"
#include "check/reference/surface.hpp"

namespace check {
namespace {

constexpr double dissolveWidth = 0.08; ///< In steps of the grid of views.
constexpr int stepsToTheSurface = 2;

/// Folds a point of the octahedron's lower half out to the square's corners, or back.
glm::dvec2 folded(const glm::dvec2& p) {
    return (1.0 - glm::abs(glm::dvec2(p.y, p.x))) *
           glm::dvec2(p.x < 0.0 ? -1.0 : 1.0, p.y < 0.0 ? -1.0 : 1.0);
}

/// Where a direction lies in the square of views. Without views from below, the horizon's stand in for them.
glm::dvec2 squareOf(const glm::dvec3& direction, bool fromBelow) {
    const double height = fromBelow ? std::abs(direction.y) : glm::max(direction.y, 0.0);
    const glm::dvec2 p = glm::dvec2(direction.x, direction.z) /
                         glm::max(std::abs(direction.x) + height + std::abs(direction.z), 1e-12);
    if (fromBelow) {
        return (direction.y < 0.0 ? folded(p) : p) / 2.0 + 0.5;
    }
    return glm::dvec2(p.x + p.y, p.x - p.y) / 2.0 + 0.5;
}

struct ViewSample {
    glm::dvec4 color;
    glm::dvec3 emission;
    glm::dvec3 normal;
    double depth; ///< Along the ray.
};

ViewSample followRay(const Art& art, glm::ivec2 node, const Ray& ray, double level, int steps) {
    const Impostor& impostor = art.sheet.impostor.value();
    const glm::dvec3 back = impostorDirection(node, impostor);
    const glm::dvec3 right = rightOf({0, 1, 0}, back, {1, 0, 0});
    const glm::dvec3 up = glm::cross(back, right);
    const auto pointAt = [&](double depth) {
        return glm::dvec2(glm::dot(ray.at(depth), right), glm::dot(ray.at(depth), up));
    };
    const auto read = [&](std::size_t picture, double depth) {
        const glm::dvec2 inView = 0.5 + 0.5 * glm::clamp(pointAt(depth), -1.0, 1.0);
        const glm::dvec2 corner(node.x, impostor.views - 1 - node.y);
        return art.rows[0][picture].level(level).bilinear((corner + inView) /
                                                          static_cast<double>(impostor.views));
    };
    double depth = ray.depthOfPlane(glm::dvec3(0.0), back);
    for (int i = 0; i < steps; ++i) {
        depth = ray.depthOfPlane(back * (2.0 * read(1, depth).a - 1.0), back);
    }
    if (glm::length(pointAt(depth)) > 1.0) {
        return {};
    }
    return {read(0, depth), art.rows[0].size() > 2 ? read(2, depth) : glm::dvec4(0.0),
            2.0 * glm::dvec3(read(1, depth)) - 1.0, depth};
}

} // namespace

glm::dvec3 impostorDirection(glm::ivec2 node, const Impostor& impostor) {
    const glm::dvec2 square = glm::dvec2(node) / static_cast<double>(impostor.views - 1);
    const glm::dvec2 p =
        impostor.fromBelow ? 2.0 * square - 1.0 : glm::dvec2(square.x + square.y - 1.0, square.x - square.y);
    const double height = 1.0 - std::abs(p.x) - std::abs(p.y);
    const glm::dvec2 level = height < -1e-9 ? folded(p) : p;
    return glm::normalize(glm::dvec3(level.x, height, level.y));
}

std::optional<Hit> intersectModel(const Surface& surface, const Model& model, const Sight& sight) {
    const Art& art = *surface.art;
    const Impostor& impostor = art.sheet.impostor.value();
    const glm::dmat3& modelFromWorld = model.modelFromWorld;
    Ray ray{modelFromWorld * (sight.ray.origin - model.centre), modelFromWorld * sight.ray.perDepth};
    const double cardDepth = ray.depthOfPlane(glm::dvec3(0.0), model.toViewer);
    if (model.flat) { // A flat impostor is a picture on a card: the rays behind the card are parallel.
        ray = {ray.at(cardDepth), -model.toViewer};
    } else if (model.flattening > 0.0) {
        const glm::dvec3 turned = ray.perDepth - ray.at(cardDepth) * (model.flattening / cardDepth);
        ray = {ray.at(cardDepth) - turned * cardDepth, turned};
    }

    const glm::dvec2 grid = squareOf(model.toViewer, impostor.fromBelow) * (impostor.views - 1.0);
    const glm::ivec2 first = glm::clamp(glm::ivec2(grid), 0, impostor.views - 2);
    const glm::dvec2 part = grid - glm::dvec2(first);
    const std::array nodes{first, first + (part.x > part.y ? glm::ivec2(1, 0) : glm::ivec2(0, 1)), first + 1};
    glm::dvec3 weights(1.0 - glm::max(part.x, part.y), std::abs(part.x - part.y), glm::min(part.x, part.y));
    if (model.flat) { // It shows the nearest view, and dithers where two are about as near.
        const glm::dvec2 place = grid + dissolveWidth * (sight.leeway.threshold() - 0.5);
        const glm::dvec3 away(glm::distance(place, glm::dvec2(nodes[0])),
                              glm::distance(place, glm::dvec2(nodes[1])),
                              glm::distance(place, glm::dvec2(nodes[2])));
        weights = glm::dvec3(0.0);
        weights[away.x <= glm::min(away.y, away.z) ? 0 : away.y <= away.z ? 1 : 2] = 1.0;
    }

    const double diameter =
        2.0 * glm::max(glm::length(model.worldFromModel[0]), glm::length(model.worldFromModel[1]));
    const double texelsPerPixel =
        art.rows[0][0].size().x / impostor.views * model.pixelSize * sight.pixelSide / diameter;
    const double level =
        std::log2(glm::max(texelsPerPixel, 1.0)) + 0.5 + 0.25 * sight.leeway.amount(Cause::mipmapLevel);
    const int steps = model.flat ? 0 : stepsToTheSurface;

    Hit hit{.tint = valueOf(surface.billboard.color, sight.scene.linearLight())};
    glm::dvec3 normal(0.0);
    for (int i = 0; i < 3; ++i) {
        if (weights[i] == 0.0) {
            continue;
        }
        const ViewSample view = followRay(art, nodes[static_cast<std::size_t>(i)], ray, level, steps);
        hit.texel += view.color * weights[i];
        hit.emission += view.emission * weights[i];
        normal += view.normal * (view.color.a * weights[i]);
        hit.depth += view.depth * view.color.a * weights[i];
    }
    if (hit.texel.a <= 0.0) {
        return std::nullopt;
    }
    hit.depth = model.flat ? cardDepth : hit.depth / hit.texel.a;
    hit.quadDepth = cardDepth;
    hit.minified = level >= 1.0;
    hit.position = sight.ray.at(hit.depth);
    hit.front = glm::normalize(glm::transpose(modelFromWorld) * normal);
    const glm::dvec3 right = rightOf({0, 1, 0}, model.toViewer, {1, 0, 0});
    const glm::dvec3 up = glm::cross(model.toViewer, right);
    const glm::dvec3 onCard = modelFromWorld * (sight.ray.at(cardDepth) - model.centre);
    hit.right = glm::normalize(model.worldFromModel * right);
    hit.up = glm::normalize(model.worldFromModel * up);
    hit.imagePoint = 0.5 + 0.5 * glm::dvec2(glm::dot(onCard, right), glm::dot(onCard, up));
    return hit;
}

} // namespace check
