#pragma once

#include "billboard/glsl/uniforms.hpp"
#include "support/standard.hpp"

#include <glm/exponential.hpp>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include <array>

// shaders/placement.glsl, compiled as C++. Its functions become members of a struct, and so read that
// struct's uniforms as they would a program's. They change nothing, though GLSL cannot mark them const.
namespace billboard::detail::glsl {

// GLSL's built-in functions. Naming each one hides C's functions of the same name, which take doubles.
using glm::abs, glm::ceil, glm::clamp, glm::floor, glm::fract, glm::max, glm::min, glm::mix, glm::sign;
using glm::asin, glm::atan, glm::cos, glm::exp, glm::inversesqrt, glm::sin, glm::smoothstep, glm::sqrt;
using glm::cross, glm::distance, glm::dot, glm::inverse, glm::length, glm::normalize, glm::transpose;
using glm::mat3, glm::step, glm::trunc;

inline uint floatBitsToUint(float value) {
    return bitCast<uint>(value);
}
inline float uintBitsToFloat(uint bits) {
    return bitCast<float>(bits);
}
inline vec4 unpackColor(Color color) {
    return vec4(color.r, color.g, color.b, color.a) / 255.0F;
}

// GLSL makes a struct with round brackets, which clang before 16 allows only with a constructor.
#define BillboardBasis(...) (BillboardBasis{__VA_ARGS__})

struct Facing {
#include "../../../shaders/facing.glsl"
};

/// As in a general program, every switch is on.
struct Placement : Facing, Uniforms {
    // NOLINTBEGIN(readability-identifier-naming): the shaders name these.
    static constexpr bool HAS_AXIS = true;
    static constexpr bool HAS_FRAMES = true;
    static constexpr bool HAS_PLACEMENT = true;
    static constexpr bool HAS_SCREEN_SIZE = true;
    static constexpr bool HAS_VERTEX_EXTRAS = true;
    static constexpr int WITH_POINTS = 0;
    // NOLINTEND(readability-identifier-naming)
    static constexpr int soleFrame = 0;

    const FrameRecord* frames; ///< Of all sprites. A turn does not need them.
    [[nodiscard]] const FrameRecord& frameAt(int frame) const { return frames[frame]; }

#include "../../../shaders/fog.glsl"
#include "../../../shaders/placement.glsl"

#include "../../../shaders/impostor_placement.glsl"
};

/// shaders/particle.glsl, for one emitter.
struct Movement {
    static constexpr bool HAS_VERTEX_EXTRAS = true; // NOLINT(readability-identifier-naming)

    Forces shared;
    std::array<Color, MOST_STOPS> colors;
    std::array<float, MOST_STOPS> sizes;

    [[nodiscard]] vec4 colorStop(int /*forces*/, int stop) const {
        return unpackColor(colors[static_cast<std::size_t>(stop)]);
    }
    [[nodiscard]] float sizeStop(int /*forces*/, int stop) const {
        return sizes[static_cast<std::size_t>(stop)];
    }

#include "../../../shaders/particle.glsl"
};

#undef BillboardBasis
#undef FACE_EYE

} // namespace billboard::detail::glsl
