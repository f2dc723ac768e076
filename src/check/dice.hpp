#pragma once

#include <glm/glm.hpp>

#include <cstdint>
#include <string_view>

namespace check {

/// SplitMix64. The standard distributions differ between libraries, and a seed must give one scene
/// everywhere.
class Dice {
public:
    explicit Dice(std::uint64_t seed, std::string_view purpose = {}) : state_(seed) {
        for (const char letter : purpose) {
            state_ = next() + static_cast<unsigned char>(letter);
        }
    }

    float between(float low, float high) {
        return low + (high - low) * static_cast<float>(next() >> 40U) / 16'777'216.0F;
    }
    int below(int count) { return static_cast<int>(next() % static_cast<std::uint64_t>(count)); }
    bool chance(float probability) { return between(0.0F, 1.0F) < probability; }

    /// Braces fix the order of the calls, which parentheses do not.
    glm::vec2 between(glm::vec2 low, glm::vec2 high) {
        return {between(low.x, high.x), between(low.y, high.y)};
    }
    glm::vec3 inBox(glm::vec3 half) {
        return {between(-half.x, half.x), between(-half.y, half.y), between(-half.z, half.z)};
    }

private:
    std::uint64_t next() {
        std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15U;
        mixed = (mixed ^ mixed >> 30U) * 0xbf58476d1ce4e5b9U;
        mixed = (mixed ^ mixed >> 27U) * 0x94d049bb133111ebU;
        return mixed ^ mixed >> 31U;
    }

    std::uint64_t state_;
};

} // namespace check
