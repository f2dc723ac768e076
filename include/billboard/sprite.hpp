#pragma once

#include "billboard/billboard.hpp"

#include <optional>

namespace billboard {

enum class Blend : std::uint8_t {
    alpha,
    additive,
    cutout, ///< Opaque where alpha reaches one half, and writes depth.
};

struct SpriteOptions {
    Blend blend = Blend::alpha;
    glm::ivec2 frames{1, 1}; ///< A sheet's columns and rows. Frames count by rows from the top left.
    float minPixels = 0.0F;  ///< Widens a thinner billboard to this many pixels and fades it to match.
    float soft = 0.0F;       ///< Fades over this distance in front of what is in the depth buffer.
    float brightness = 1.0F; ///< Multiplies the colour. Above 1, a tinted glow burns to white at its core.
    std::optional<SpriteId> endOn{}; ///< Takes over when an axial billboard is seen along its axis.
};

} // namespace billboard
