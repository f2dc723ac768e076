#pragma once

#include <glm/vec3.hpp>

#include <cstdint>

namespace billboard::detail {

/// SplitMix64. Integer arithmetic alone, so a seed gives the same numbers on every platform. Saved scenes
/// depend on them, and on the order in which they are drawn.
class Random {
public:
    /// Each index has its own sequence, so any member of a distribution can be made without the others.
    Random(std::uint64_t seed, std::uint64_t index) : state_(mix(mix(seed) + index)) {}

    std::uint64_t bits() { return mix(state_ += 0x9E3779B97F4A7C15U); }

    /// From 0 up to 1.
    float unit() { return static_cast<float>(static_cast<std::int32_t>(bits() >> 40U)) * 0x1p-24F; }
    double fineUnit() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11U)) * 0x1p-53; }

    /// From -1 up to 1.
    float signedUnit() { return 2.0F * unit() - 1.0F; }

    /// Within the unit ball, without the corners that would make a burst look square.
    glm::vec3 inBall() {
        for (;;) {
            const std::uint64_t all = bits();
            const auto part = [&](unsigned shift) {
                return static_cast<std::int32_t>(all >> shift & 0x1FFFFFU);
            };
            const glm::vec3 point = glm::vec3(part(0), part(21), part(42)) * 0x1p-20F - 1.0F;
            if (point.x * point.x + point.y * point.y + point.z * point.z < 1.0F) {
                return point;
            }
        }
    }

private:
    static std::uint64_t mix(std::uint64_t z) {
        z = (z ^ z >> 30U) * 0xBF58476D1CE4E5B9U;
        z = (z ^ z >> 27U) * 0x94D049BB133111EBU;
        return z ^ z >> 31U;
    }

    std::uint64_t state_;
};

} // namespace billboard::detail
