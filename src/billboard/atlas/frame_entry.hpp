#pragma once

#include "billboard/atlas/sprite.hpp"
#include "billboard/glsl/records.hpp"

namespace billboard::detail {

/// There is no vertex buffer. An index is a number times 32, plus a Shape, plus a corner of that shape, and
/// the vertex shader takes it apart again. The number is a record's slot, except where it says otherwise.
/// A point has no corners, so its index is just the slot.
enum class Shape : std::uint8_t {
    triangle = 0,
    quad = 4,
    octagon = 8,
    impostor = 12,           ///< Only in lists. It is drawn as a quad or a part.
    glow = glsl::GLOW_SHAPE, ///< The end-on glow of an axial billboard.
    part = glsl::PART_SHAPE, ///< In lists, a billboard that is fading or is text. In an index, the number is
                             ///< a Part's.
    ribbon = glsl::RIBBON_SHAPE, ///< The number is a quad's, among the view's ribbons.
};
constexpr std::uint32_t cornerBits = glsl::CORNER_BITS;

/// In pixels. A driver that cannot draw points this large gets triangles.
constexpr float largestPoint = 128.0F;

constexpr int atlasPageStride = 1 << glsl::ATLAS_PAGE_SHIFT;

struct FrameEntry {
    FrameRecord info;
    /// By Shape: the image point in xy. A fragment is dropped where zw leaves 0 to 1; only a triangle's does.
    std::array<glm::vec4, 16> corners{};
};

glm::vec4 rectOf(const Picture& picture);
FrameRecord frameRecordOf(const Sprite& sprite, SpriteId id, std::uint32_t frame);
/// The sprite must have been analysed.
FrameEntry frameEntryOf(const Sprite& sprite, std::uint32_t frame, const FrameRecord& record);

} // namespace billboard::detail
