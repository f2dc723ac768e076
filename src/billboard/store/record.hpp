#pragma once

#include "billboard/atlas/sprite_table.hpp"
#include "billboard/common/directions.hpp"
#include "billboard/glsl/records.hpp"
#include "support/standard.hpp"

namespace billboard::detail {

static_assert(sizeof(Record) == 80); // See shaders/records.glsl.

/// Splits a double into two floats, which hold 48 of its bits. It writes through references, because returned
/// vectors would pass through the stack and stall the processor.
inline void split(double value, float& high, float& low) {
    // To a float's 24 bits by a mask, since an optimiser may fold a cast to float and back into nothing.
    constexpr std::uint64_t lastBit = std::uint64_t{1} << 29U;
    const auto rounded = bitCast<double>((bitCast<std::uint64_t>(value) + lastBit / 2) & ~(lastBit - 1));
    high = static_cast<float>(rounded);
    low = static_cast<float>(value - rounded);
}

inline void split(const glm::dvec3& point, glm::vec3& high, glm::vec3& low) {
    split(point.x, high.x, low.x);
    split(point.y, high.y, low.y);
    split(point.z, high.z, low.z);
}

struct SplitPoint {
    glm::vec3 high{0.0F};
    glm::vec3 low{0.0F};

    explicit SplitPoint(const glm::dvec3& point) { split(point, high, low); }
};

/// Transient billboards count as added after every other, and have serial numbers that say so.
constexpr std::uint64_t firstTransientSerial = std::uint64_t{1} << 39U;

/// Particles count as added just before them.
constexpr std::uint64_t firstParticleSerial = firstTransientSerial / 2;

/// Tags go in the same order: sets, particles, and then transient billboards.
constexpr std::uint32_t firstParticleTag = 0x8000'0000;
constexpr std::uint32_t firstTransientTag = 0xFF00'0000;

constexpr std::uint32_t tagOf(std::uint64_t serial) {
    constexpr std::uint32_t lasting = 0x7FFFFFFF;
    const auto low = static_cast<std::uint32_t>(serial) & lasting;
    return serial >= firstTransientSerial ? low | firstTransientTag : low == 0 ? lasting : low;
}

/// The frame in `style`, and the offset from it.
std::pair<std::uint32_t, float> frameOf(const Billboard& billboard, const Sprite& sprite);

inline bool glows(const Billboard& billboard, const Sprite& sprite) {
    return billboard.kind == Kind::axial && sprite.options.endOn.has_value();
}

/// Packs the fields that few billboards use: the axis, the heading and the linked sprite.
void packRareFields(const Billboard& billboard, const Sprite& sprite, const SpriteTable& sprites,
                    Record& out);

/// In place: a returned record would be copied through the stack, which doubles the cost.
inline void packRecord(const Billboard& b, std::uint32_t tag, const SpriteTable& sprites, Record& out) {
    const Sprite& sprite = sprites.at(b.sprite);
    const auto [frame, offset] = b.frame == 0.0F ? std::pair(sprite.firstFrame, 0.0F) : frameOf(b, sprite);
    split(b.position, out.position, out.positionLow);
    out.style = frame | static_cast<std::uint32_t>(b.kind) << glsl::KIND_SHIFT |
                (b.sizeUnit == SizeUnit::pixels ? glsl::IN_PIXELS_BIT : 0U) |
                (b.lit ? glsl::LIT_STYLE_BIT : 0U) | (b.castsShadow ? glsl::CASTS_BIT : 0U);
    out.size = b.size;
    out.color = b.color;
    out.spin = spinRadians(b.spin);
    out.tag = tag;
    out.anchor = b.anchor;
    out.frameOffset = offset;
    out.frameRate = b.frameRate;
    out.axis = glm::vec2(0.0F);
    out.linkAndHeading = 0;
    out.userData = b.userData;
    if (b.kind >= Kind::axial || b.heading != 0.0F || sprite.features.has(Feature::handover)) {
        packRareFields(b, sprite, sprites, out);
    }
}

} // namespace billboard::detail
