#pragma once

#include "support/directions.hpp"

#include <filesystem>

namespace billboard::detail {

/// The right, up and back of an impostor's view. The twin of viewAt in shaders/impostor.vert.
inline glm::mat3 impostorView(glm::ivec2 node, int views) {
    const glm::vec2 square = glm::vec2(node) / static_cast<float>(views - 1);
    const glm::vec2 p(square.x + square.y - 1.0F, square.x - square.y);
    const glm::vec3 back = glm::normalize(glm::vec3(p.x, 1.0F - std::abs(p.x) - std::abs(p.y), p.y));
    const glm::vec3 right = rightOf({0.0F, 1.0F, 0.0F}, back, {1.0F, 0.0F, 0.0F});
    return {right, glm::cross(back, right), back};
}

/// The level view from +Z.
inline glm::ivec2 frontNode(int views) {
    return {views - 1, 0};
}

// The two files beside a baked impostor's colours.
inline std::filesystem::path impostorNotesOf(std::filesystem::path colors) {
    return colors.replace_extension(".impostor.json");
}
inline std::filesystem::path impostorNormalsOf(std::filesystem::path colors) {
    return colors.replace_extension(".normals.png");
}

} // namespace billboard::detail
