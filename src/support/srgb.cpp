#include "support/srgb.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace billboard::detail {
namespace {

/// Fine enough that every byte survives the round trip, even on the steep part of the curve near black.
constexpr std::size_t encodeSteps = 16383;

std::size_t nearestStep(float value, std::size_t steps) {
    const float scaled = std::min(std::max(value, 0.0F), 1.0F) * static_cast<float>(steps);
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and lrint is a call on some platforms.
    return static_cast<std::size_t>(static_cast<int>(scaled + 0.5F));
}

struct Tables {
    std::array<float, 256> decode{};
    std::array<std::uint8_t, encodeSteps + 1> encode{};

    Tables() {
        for (std::size_t i = 0; i < decode.size(); ++i) {
            const float v = static_cast<float>(i) / 255.0F;
            decode[i] = v <= 0.04045F ? v / 12.92F : std::pow((v + 0.055F) / 1.055F, 2.4F);
        }
        for (std::size_t i = 0; i < encode.size(); ++i) {
            const float v = static_cast<float>(i) / encodeSteps;
            const float encoded = v <= 0.0031308F ? v * 12.92F : 1.055F * std::pow(v, 1.0F / 2.4F) - 0.055F;
            encode[i] = static_cast<std::uint8_t>(nearestStep(encoded, 255));
        }
    }
};

const Tables& tables() {
    static const Tables built;
    return built;
}

} // namespace

glm::vec4 toFloats(Color color, bool linearLight) {
    const glm::vec4 stored = glm::vec4(color.r, color.g, color.b, color.a) / 255.0F;
    const auto& decode = tables().decode;
    return linearLight ? glm::vec4(decode[color.r], decode[color.g], decode[color.b], stored.a) : stored;
}

Color toColor(const glm::vec4& value, bool linearLight) {
    const auto plain = [](float v) { return static_cast<std::uint8_t>(nearestStep(v, 255)); };
    const auto channel = [&](float v) {
        return linearLight ? tables().encode[nearestStep(v, encodeSteps)] : plain(v);
    };
    return {channel(value.r), channel(value.g), channel(value.b), plain(value.a)};
}

} // namespace billboard::detail
