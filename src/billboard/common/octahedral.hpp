#pragma once

#include "billboard/common/directions.hpp"

#include <filesystem>

namespace billboard::detail {

/// Folds a point of the octahedron's lower half out to the square's corners, or back.
inline glm::vec2 foldedOctant(glm::vec2 p) {
    return {std::copysign(1.0F - std::abs(p.y), p.x), std::copysign(1.0F - std::abs(p.x), p.y)};
}

/// The direction toward the viewer at a point of the sheet, from (0, 0) at top left to (1, 1). The octahedral
/// map covers the upper hemisphere, or with `fromBelow` the whole sphere, whose lower half fills the corners.
inline glm::vec3 impostorDirection(glm::vec2 square, bool fromBelow) {
    const glm::vec2 p =
        fromBelow ? 2.0F * square - 1.0F : glm::vec2(square.x + square.y - 1.0F, square.x - square.y);
    const float height = 1.0F - std::abs(p.x) - std::abs(p.y);
    const glm::vec2 level = fromBelow && height < 0.0F ? foldedOctant(p) : p;
    return glm::normalize(glm::vec3(level.x, height, level.y));
}

/// The inverse of impostorDirection. Below a hemisphere, it gives the level direction's point.
inline glm::vec2 impostorSquare(const glm::vec3& direction, bool fromBelow) {
    const float height = fromBelow ? std::abs(direction.y) : std::max(direction.y, 0.0F);
    const glm::vec2 p = glm::vec2(direction.x, direction.z) /
                        std::max(std::abs(direction.x) + height + std::abs(direction.z), 1e-9F);
    const glm::vec2 whole = direction.y < 0.0F ? foldedOctant(p) : p;
    return glm::clamp(0.5F * (fromBelow ? whole : glm::vec2(p.x + p.y, p.x - p.y)) + 0.5F, 0.0F, 1.0F);
}

/// The right, up and back of one of an impostor's views. The impostor's vertex shader must agree with it.
inline glm::mat3 impostorView(glm::ivec2 node, int views, bool fromBelow = false) {
    const glm::vec3 back = impostorDirection(glm::vec2(node) / static_cast<float>(views - 1), fromBelow);
    const glm::vec3 right = rightOf({0.0F, 1.0F, 0.0F}, back, {1.0F, 0.0F, 0.0F});
    return {right, glm::cross(back, right), back};
}

/// The view nearest to the level one from +Z.
inline glm::ivec2 frontNode(int views, bool fromBelow = false) {
    return fromBelow ? glm::ivec2(views / 2, views - 1) : glm::ivec2(views - 1, 0);
}

// The files beside a baked impostor's colours.
inline std::filesystem::path impostorNotesOf(std::filesystem::path colors) {
    return colors.replace_extension(".impostor.json");
}
inline std::filesystem::path impostorNormalsOf(std::filesystem::path colors) {
    return colors.replace_extension(".normals.png");
}
inline std::filesystem::path impostorEmissionOf(std::filesystem::path colors) {
    return colors.replace_extension(".emission.png");
}

} // namespace billboard::detail
