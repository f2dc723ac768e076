#pragma once

#include <glm/vec2.hpp>
#include <glm/vec4.hpp>

#include <array>
#include <cstdint>
#include <vector>

namespace billboard::detail {

struct Sprite;

/// There is no vertex buffer. An index is a billboard's slot among the records times 32, plus the number of a
/// corner, and the shader takes it apart again. Each shape is numbered by its first corner; the glow is the
/// quad plus 16. A speck is a triangle that holds no pixel's centre in the view's own picture.
enum class Shape : std::uint8_t { triangle = 0, quad = 4, octagon = 8, speck = 16, glow = 20 };
constexpr std::uint32_t cornerBits = 5;

/// In pixels. A driver that cannot draw points this large gets triangles.
constexpr float largestPoint = 128.0F;

/// A rectangle's x includes its layer times this, which floats hold exactly.
constexpr int layerStride = 32'768;

namespace frame_flag {
constexpr std::uint32_t loops = 1U << 0U;
constexpr std::uint32_t snaps = 1U << 1U;
constexpr std::uint32_t cutout = 1U << 2U;
constexpr std::uint32_t takesShadow = 1U << 3U;
} // namespace frame_flag

/// What the shaders know of one frame. gl/layout.cpp writes their side from this.
struct FrameEntry {
    glm::vec4 rect{0.0F}; ///< Level 0 in the atlas: x, y, width, height.
    glm::vec4 tail{0.0F}; ///< The other levels' x and y; the last level; its own Filter, or -1.

    float minPixels = 0.0F;
    float softness = 0.0F;
    float brightness = 1.0F;
    float opacity = 1.0F; ///< 0 for additive: premultiplied light that hides nothing.

    std::int32_t next = 0;
    std::int32_t runLength = 1;
    std::int32_t directions = 1;
    std::uint32_t flags = 0;

    glm::vec2 nearFade{0.0F};
    float depthBias = 0.0F;
    float views = 0.0F; ///< This and the next two are an impostor's. Its normals are the next frame.
    glm::vec4 sphere{0.0F};
    glm::vec4 cylinder{0.0F};

    /// By Shape: the image point in xy. A fragment is dropped where zw leaves 0 to 1; only a triangle's does.
    std::array<glm::vec4, 16> corners{};
};

/// The sprite's pictures must have their analyses.
std::vector<FrameEntry> frameEntriesOf(const Sprite& sprite);

} // namespace billboard::detail
