#pragma once

#include "billboard/store/extras.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace billboard::detail {

/// Squares of lengths must stay inside a float's range.
constexpr float maxMagnitude = 1e15F;

inline bool isValid(const Billboard& b, bool withExtras = true) {
    // Testing the sum first saves a branch for each value. A NaN fails both comparisons.
    const auto small = [](auto... values) {
        return (std::abs(values) + ...) < maxMagnitude || ((std::abs(values) < maxMagnitude) && ...);
    };
    return small(b.position.x, b.position.y, b.position.z) &&
           small(b.size.x, b.size.y, b.anchor.x, b.anchor.y, b.spin, b.frame, b.frameRate, b.heading,
                 b.priority) &&
           b.kind <= Kind::fixed &&
           (!withExtras ||
            (small(b.offset.x, b.offset.y, b.crop.x, b.crop.y, b.crop.z, b.crop.w, b.dissolve) &&
             small(b.startTime))) &&
           (b.kind < Kind::axial || (small(b.axis.x, b.axis.y, b.axis.z) && b.axis != glm::vec3(0.0F)));
}

/// How far from its position a billboard can draw, in the unit of its size, under any technique and spin.
inline float reachOf(const Billboard& b) {
    const glm::vec2 size = glm::abs(b.size);
    const glm::vec2 toCentre = (glm::abs(b.anchor - 0.5F)) * size;
    if (b.kind == Kind::axial) { // Its end-on glow is a square as wide as it is.
        return glm::length(toCentre) + 0.5F * glm::length(glm::vec2(size.x, std::max(size.x, size.y)));
    }
    const float corner = glm::length(toCentre + 0.5F * size);
    // The view cheat shears a cylindrical billboard, at worst until its sides line up.
    return b.kind == Kind::cylindrical ? corner * std::numbers::sqrt2_v<float> : corner;
}

} // namespace billboard::detail
