#pragma once

#include <glm/vec3.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace lab {

/// Three corner numbers for each triangle of a roughly flat polygon, which may be concave. Each test of a
/// corner takes one from `effort`, and the result is unfinished if that reaches zero.
std::vector<std::uint32_t> triangulate(std::span<const glm::vec3> corners, std::int64_t& effort);

} // namespace lab
