#pragma once

#include "billboard/atlas/sprite.hpp"
#include "billboard/glsl/records.hpp"

namespace billboard::detail {

/// A vertex is one word: a number times 32, plus a Shape, plus a corner of that shape. The vertex shader
/// takes it apart again. The number is a record's slot, except where it says otherwise.
enum class Shape : std::uint8_t {
    triangle = 0,
    quad = 4,
    octagon = glsl::OCTAGON_SHAPE,
    impostor = 12, ///< Only in lists. It is drawn as a quad or a part.
    emitter =
        16, ///< Only in lists. It stands for all of an emitter's particles, which are drawn a page at a time.
    glow = glsl::GLOW_SHAPE, ///< The end-on glow of an axial billboard.
    part = glsl::PART_SHAPE, ///< In lists, a billboard that is fading, is text or has extras. In a vertex,
                             ///< the number is a Part's.
    ribbon = glsl::RIBBON_SHAPE, ///< The number is a quad's, among the view's ribbons.
};
constexpr std::uint32_t cornerBits = glsl::CORNER_BITS;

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
