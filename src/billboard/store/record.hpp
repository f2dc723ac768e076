#pragma once

#include "billboard/atlas/sprite_table.hpp"
#include "support/directions.hpp"
#include "support/standard.hpp"

namespace billboard::detail {

/// The bits of Record::style above the frame's 16.
namespace style_bit {
constexpr std::uint32_t kindShift = 16; ///< Two bits: a Kind, or ribbonKind.
constexpr std::uint32_t inPixels = 1U << 18U;
constexpr std::uint32_t lit = 1U << 19U;
constexpr std::uint32_t glows = 1U << 20U;
} // namespace style_bit
constexpr std::uint32_t ribbonKind = 3;

/// One billboard as the shaders read it: five texels, with the rarely needed ones last. gl/layout.cpp writes
/// their side from this.
struct Record {
    glm::vec3 position;
    std::uint32_t style;

    glm::vec2 size;
    Color color;
    float spin; ///< Radians.

    glm::vec2 anchor;
    float frameOffset; ///< From the frame in `style`: a fraction, or with a frame rate any number.
    std::uint32_t tag;

    glm::vec3 axis;
    std::uint32_t glowAndHeading; ///< The end-on frame in the low half; 65,536ths of a turn in the high.

    /// What rounding took from `position`. With it, one record serves cameras anywhere in the world.
    glm::vec3 positionLow;
    float frameRate;
};

/// One quad of a ribbon, in a Record's place. Its corners are measured from the view's origin.
struct SegmentRecord {
    glm::vec3 startLeft;
    std::uint32_t style;
    glm::vec2 along; ///< How far up the image it starts and ends.
    Color color;
    float unused0;
    glm::vec3 startRight;
    std::uint32_t tag;
    glm::vec3 endRight;
    float unused1;
    glm::vec3 endLeft;
    float unused2;
};
static_assert(sizeof(Record) == 80 && sizeof(SegmentRecord) == sizeof(Record));

/// A double as two floats, which hold 48 of its bits.
struct SplitPoint {
    glm::vec3 high;
    glm::vec3 low;

    /// To a float's 24 bits. By a mask, since an optimiser may fold a cast to float and back into nothing.
    static double shortened(double value) {
        return bitCast<double>((bitCast<std::uint64_t>(value) + (std::uint64_t{1} << 28U)) & ~std::uint64_t{0}
                                                                                                 << 29U);
    }
    explicit SplitPoint(const glm::dvec3& point) : high(0.0F), low(0.0F) {
        const glm::dvec3 rounded(shortened(point.x), shortened(point.y), shortened(point.z));
        high = rounded;
        low = point - rounded;
    }
};

/// The lists that a view draws, in turn.
enum class Layer : std::uint8_t { cutout, impostor, blended, onTop };
inline constexpr std::array allLayers{Layer::cutout, Layer::impostor, Layer::blended, Layer::onTop};

inline Layer layerOf(const Sprite& sprite) {
    return sprite.impostor                         ? Layer::impostor
           : sprite.options.onTop                  ? Layer::onTop
           : sprite.options.blend == Blend::cutout ? Layer::cutout
                                                   : Layer::blended;
}

/// Transient billboards and ribbons count as added after every other, and have ids that say so.
constexpr std::uint64_t firstTransientSerial = std::uint64_t{1} << 39U;

constexpr std::uint32_t tagOf(std::uint64_t serial) {
    constexpr std::uint32_t lasting = 0x7FFFFFFF;
    const auto low = static_cast<std::uint32_t>(serial) & lasting;
    return serial >= firstTransientSerial ? low | ~lasting : low == 0 ? lasting : low;
}

/// The frame in `style`, and the offset from it.
std::pair<std::uint32_t, float> frameOf(const Billboard& billboard, const Sprite& sprite);
std::uint32_t glowAndHeadingOf(const Billboard& billboard, const Sprite& sprite, const SpriteTable& sprites);

inline bool glows(const Billboard& billboard, const Sprite& sprite) {
    return billboard.kind == Kind::axial && sprite.options.endOn.has_value();
}

/// In place: a returned one would be copied through the stack, which doubles the cost.
inline void packRecord(const Billboard& b, std::uint32_t tag, const SpriteTable& sprites, Record& out) {
    const Sprite& sprite = sprites.at(b.sprite);
    const auto [frame, offset] = b.frame == 0.0F ? std::pair(sprite.firstFrame, 0.0F) : frameOf(b, sprite);
    const SplitPoint position(b.position);
    const bool hasGlow = glows(b, sprite);
    out.position = position.high;
    out.style = frame | static_cast<std::uint32_t>(b.kind) << style_bit::kindShift |
                (b.sizeUnit == SizeUnit::pixels ? style_bit::inPixels : 0U) | (b.lit ? style_bit::lit : 0U) |
                (hasGlow ? style_bit::glows : 0U);
    out.size = b.size;
    out.color = b.color;
    out.spin = spinRadians(b.spin);
    out.anchor = b.anchor;
    out.frameOffset = offset;
    out.tag = tag;
    out.axis = turningAxis(b, glm::vec3(0.0F));
    out.glowAndHeading = hasGlow || b.heading != 0.0F ? glowAndHeadingOf(b, sprite, sprites) : 0U;
    out.positionLow = position.low;
    out.frameRate = b.frameRate;
}

/// The glow that stands in for an axial billboard seen end-on, where shaders/fetch.glsl puts it.
Billboard glowOf(const Billboard& billboard);

} // namespace billboard::detail
