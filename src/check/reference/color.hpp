#pragma once

#include "check/scene.hpp"

#include <array>
#include <cmath>

namespace check {

inline double decodeSrgb(double value) {
    return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
}

inline double encodeSrgb(double value) {
    return value <= 0.0031308 ? value * 12.92 : 1.055 * std::pow(value, 1.0 / 2.4) - 0.055;
}

/// From 0 to 1, with straight alpha.
inline glm::dvec4 valueOf(Color color, bool linearLight) {
    static const std::array<double, 256> linear = [] {
        std::array<double, 256> table{};
        for (std::size_t i = 0; i < table.size(); ++i) {
            table[i] = decodeSrgb(static_cast<double>(i) / 255.0);
        }
        return table;
    }();
    const glm::dvec4 stored = glm::dvec4(color.r, color.g, color.b, color.a) * (1.0 / 255.0);
    return linearLight ? glm::dvec4(linear[color.r], linear[color.g], linear[color.b], stored.a) : stored;
}

inline glm::dvec4 premultiplied(const glm::dvec4& color) {
    return {glm::dvec3(color) * color.a, color.a};
}

inline glm::dvec4 straightened(const glm::dvec4& color) {
    return color.a > 0.0 ? glm::dvec4(glm::dvec3(color) / color.a, color.a) : color;
}

/// Porter and Duff's "over", for premultiplied colours.
inline glm::dvec4 over(const glm::dvec4& front, const glm::dvec4& back) {
    return front + back * (1.0 - front.a);
}

/// 0 at range.x and 1 at range.y, linear between them.
inline double ramp(double value, const glm::dvec2& range) {
    return glm::clamp((value - range.x) / glm::max(range.y - range.x, 1e-12), 0.0, 1.0);
}

} // namespace check
