#pragma once

#include "billboard/billboard.hpp"

#include <optional>

namespace billboard {

enum class Blend : std::uint8_t {
    alpha,
    additive,
    cutout, ///< Opaque where alpha reaches one half, and writes depth.
};

enum class Filter : std::uint8_t { nearest, bilinear, trilinear };

/// What an image's alpha means.
enum class Alpha : std::uint8_t {
    straight,
    premultiplied,
    brightness, ///< Drawn on black: alpha is the largest channel.
};

struct SpriteOptions {
    Blend blend = Blend::alpha;
    glm::ivec2 frames{1, 1}; ///< A sheet's columns and rows. Frames count by rows from the top left.
    float minPixels = 0.0F;  ///< Widens a thinner billboard to this many pixels and fades it to match.
    float soft = 0.0F;       ///< Fades over this distance in front of what is in the depth buffer.
    float brightness = 1.0F; ///< Multiplies the colour. Above 1, a tinted glow burns to white at its core.
    std::optional<SpriteId> endOn{}; ///< Takes over when an axial billboard is seen along its axis.
    glm::ivec2 margin{0};            ///< Pixels round the sheet's edge.
    glm::ivec2 spacing{0};           ///< Pixels between its frames.
    int firstFrame = 0; ///< Where this sprite's run of cells starts; with `directions`, within a row.
    int frameCount = 0; ///< The run's length, or 0 for all the rest.
    bool loop = true;   ///< If false, the last frame holds.
    bool blendFrames = true;
    bool snap = false; ///< A pixel-sized, unspun, spherical billboard lands on whole pixels.
    Alpha alpha = Alpha::straight;
    std::optional<Filter> filter{}; ///< In place of DrawOptions::filter.
    int directions = 1;     ///< The rows are views from the front, and on counter-clockwise seen from above.
    float depthBias = 0.0F; ///< Tests depth as if this much nearer the eye.
    bool onTop = false;     ///< Drawn last, and hidden by nothing.
    std::optional<glm::vec2> nearFade{}; ///< Invisible nearer to the eye than x, whole beyond y.
};

} // namespace billboard
