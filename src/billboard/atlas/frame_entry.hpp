#pragma once

#include "billboard/atlas/sprite.hpp"

namespace billboard::detail {

/// There is no vertex buffer. An index is a number times 32, plus a Shape, plus a corner of that shape, and
/// the vertex shader takes it apart again. The number is a record's slot, except where it says otherwise.
/// A point has no corners, so its index is just the slot.
enum class Shape : std::uint8_t {
    triangle = 0,
    quad = 4,
    octagon = 8,
    impostor = 12, ///< Only in lists. It is drawn as a quad or a part.
    speck = 16,    ///< Only in lists: a triangle that holds no pixel's centre in the view's own picture.
    glow = 20,     ///< The end-on glow of an axial billboard.
    part = 24,     ///< In lists, a billboard that is fading or is text. In an index, the number is a Part's.
    ribbon = 28,   ///< The number is a quad's, among the view's ribbons.
};
constexpr std::uint32_t cornerBits = 5;

/// In pixels. A driver that cannot draw points this large gets triangles.
constexpr float largestPoint = 128.0F;

/// An atlas rectangle's x is stored as x + atlas page * atlasPageStride, which a float holds exactly.
constexpr int atlasPageStride = 32'768;

/// The low half of FrameRecord::flags. The high half is the SpriteId.
namespace frame_flag {
constexpr std::uint32_t filterShift = 0; ///< Two bits: a Filter.
constexpr std::uint32_t ownFilter = 1U << 2U;
constexpr std::uint32_t loops = 1U << 3U;
constexpr std::uint32_t snaps = 1U << 4U;
constexpr std::uint32_t cutout = 1U << 5U;
constexpr std::uint32_t additive = 1U << 6U;
constexpr std::uint32_t takesShadow = 1U << 7U;
constexpr std::uint32_t pivots = 1U << 8U;
constexpr std::uint32_t uprightDepth = 1U << 9U;
constexpr std::uint32_t wholeSphere = 1U << 10U;
constexpr std::uint32_t emits = 1U << 11U;
// Vertex shaders add these for the fragments of one billboard.
constexpr std::uint32_t lit = 1U << 12U;
constexpr std::uint32_t selfShadow = lit; ///< An impostor is always lit, so it has this bit to spare.
constexpr std::uint32_t mirrored = 1U << 13U;
constexpr std::uint32_t ribbon = 1U << 14U;
constexpr std::uint32_t tiled = 1U << 15U;
} // namespace frame_flag

/// One frame as the vertex shaders read it. Each group of members must fill one 16-byte texel. gl/layout.cpp
/// generates the GLSL accessors.
struct FrameRecord {
    glm::vec4 rect{0.0F}; ///< Level 0 in the atlas: x, y, width, height.

    glm::vec3 tail{0.0F}; ///< Where the other levels start, and the last level's number.
    std::int32_t next = 0;

    std::uint32_t flags = 0;
    float alphaCut = 0.5F;
    float brightness = 1.0F;
    float softness = 0.0F;

    glm::vec2 nearFade{0.0F};
    glm::vec2 farFade{0.0F};

    std::int32_t framesPerDirection = 1;
    std::int32_t directions = 1;
    float depthBias = 0.0F;
    float lean = 0.0F; ///< Its sine.

    glm::vec2 shape{1.0F};
    glm::vec2 pivot{0.0F};

    glm::vec2 pixelRange{0.0F}; ///< Zero for none.
    float minPixels = 0.0F;
    float spread = 0.0F; ///< Zero unless it is text.

    glm::vec2 cardSize{1.0F};
    Color outlineColor{};
    float views = 0.0F; ///< This and the rest are an impostor's. `cylinder` and `cone.x` are in radii.

    glm::vec4 sphere{0.0F};

    glm::vec2 cylinder{0.0F};
    glm::vec2 cone{1.0F, 0.0F};
};

struct FrameEntry {
    FrameRecord info;
    /// By Shape: the image point in xy. A fragment is dropped where zw leaves 0 to 1; only a triangle's does.
    std::array<glm::vec4, 16> corners{};
};

glm::vec4 rectOf(const Picture& picture);
FrameRecord frameRecordOf(const Sprite& sprite, SpriteId id, std::uint32_t frame);
/// The sprite must have been analysed.
FrameEntry frameEntryOf(const Sprite& sprite, SpriteId id, std::uint32_t frame);

} // namespace billboard::detail
