#pragma once

#include "billboard/atlas/sprite_table.hpp"
#include "support/directions.hpp"

#include <glm/trigonometric.hpp>

#include <numbers>

namespace billboard::detail {

/// One billboard as shaders/fetch.glsl reads it: four texels, with the rarely needed ones last.
struct Record {
    glm::vec3 position;  ///< From the floating origin.
    std::uint32_t style; ///< The frame in the low 16 bits, then two of kind and one for a size in pixels.
    glm::vec2 size;
    Color color;
    float spin; ///< Radians.
    glm::vec2 anchor;
    float frameBlend;
    std::uint32_t tag;
    glm::vec3 axis;
    float unused;
};
static_assert(sizeof(Record) == 64);

/// What a shader must be able to do. It is compiled without whatever no billboard needs.
enum class Feature : std::uint8_t {
    spherical,
    cylindrical,
    axial,
    spin,
    anchor,
    tint,
    pixelSize,
    frameBlend,
    minPixels,
    soft,
    endOn,
    severalFrames,
    count
};

struct Features {
    std::uint32_t bits = 0;

    static constexpr Features all() { return {(1U << static_cast<unsigned>(Feature::count)) - 1U}; }
    constexpr void add(Feature feature, bool needed = true) {
        bits |= static_cast<std::uint32_t>(needed) << static_cast<unsigned>(feature);
    }
    constexpr void keepOnlyIf(Feature feature, bool wanted) {
        bits &= ~(static_cast<std::uint32_t>(!wanted) << static_cast<unsigned>(feature));
    }
    [[nodiscard]] constexpr bool has(Feature feature) const {
        return (bits >> static_cast<unsigned>(feature) & 1U) != 0;
    }
    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison.
    auto operator<=>(const Features&) const = default;
};

// A tag is a billboard's index plus one, with a bit that says whether it is in the set or the transient span.
constexpr std::uint32_t transientBit = 1U << 25U;

constexpr std::uint32_t makeTag(std::uint32_t index, bool transient) {
    return (index + 1) | (transient ? transientBit : 0U);
}
constexpr bool isTransient(std::uint32_t tag) {
    return (tag & transientBit) != 0;
}
constexpr std::uint32_t indexOf(std::uint32_t tag) {
    return (tag & ~transientBit) - 1;
}

/// A marker's size is measured on the screen, so it lies in the screen's plane under every technique.
inline bool isMarker(const Billboard& billboard) {
    return billboard.kind == Kind::spherical && billboard.sizeUnit == SizeUnit::pixels;
}

/// Within one turn, since a GPU's sine is poor beyond that.
inline float spinRadians(float degrees) {
    return glm::radians(std::abs(degrees) <= 360.0F ? degrees : std::fmod(degrees, 360.0F));
}

Record packRecord(const Billboard& billboard, std::uint32_t tag, const Sprite& sprite,
                  const glm::dvec3& origin);

Features featuresOf(const Billboard& billboard, const Sprite& sprite);

/// The glow that stands in for an axial billboard seen end-on, where shaders/fetch.glsl puts it.
Billboard glowOf(const Billboard& billboard);

} // namespace billboard::detail
