#pragma once

#include "billboard/billboard.hpp"

#include <glm/vec4.hpp>

#include <algorithm>
#include <array>

namespace billboard::detail {

/// Converts between bytes and floats from 0 to 1, by table. Alpha is linear in either encoding.
class ColorCodec {
public:
    /// With `linearLight`, the floats are decoded from sRGB.
    static const ColorCodec& of(bool linearLight);

    [[nodiscard]] glm::vec4 decode(Color color) const {
        return {decoded_[color.r], decoded_[color.g], decoded_[color.b], alphas_[color.a]};
    }
    /// The nearest Color.
    [[nodiscard]] Color encode(const glm::vec4& value) const {
        return {encoded_[nearestStep(value.r, steps)], encoded_[nearestStep(value.g, steps)],
                encoded_[nearestStep(value.b, steps)], static_cast<std::uint8_t>(nearestStep(value.a, 255))};
    }

private:
    /// Fine enough that every byte survives the round trip, even on the steep part of the curve near black.
    static constexpr std::size_t steps = std::size_t{255} * 65;

    explicit ColorCodec(bool linearLight);

    static std::size_t nearestStep(float value, std::size_t count) {
        const float scaled = std::min(std::max(value, 0.0F), 1.0F) * static_cast<float>(count);
        // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and lrint may be a call.
        return static_cast<std::size_t>(static_cast<int>(scaled + 0.5F));
    }

    std::array<float, 256> decoded_{};
    std::array<float, 256> alphas_{};
    std::array<std::uint8_t, steps + 1> encoded_{};
};

inline glm::vec4 toFloats(Color color, bool linearLight) {
    return ColorCodec::of(linearLight).decode(color);
}

inline Color toColor(const glm::vec4& value, bool linearLight) {
    return ColorCodec::of(linearLight).encode(value);
}

} // namespace billboard::detail
