#pragma once

#include "billboard/store/record.hpp"

#include <compare>

namespace billboard::detail {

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
    animation,
    directions,
    ownFilter,
    snap,
    depthBias,
    nearFade,
    ribbon,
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

/// What some billboards of one layer need.
struct Usage {
    Features features;
    std::optional<SpriteId> sprite; ///< The only one, unless there is Feature::severalFrames.
    bool hidesBackground = false;   ///< Not all are additive.
    bool ordered = false;

    void merge(const Usage& other) {
        features.bits |= other.features.bits;
        features.add(Feature::severalFrames, sprite && other.sprite && sprite != other.sprite);
        sprite = other.sprite ? other.sprite : sprite;
        hidesBackground |= other.hidesBackground;
        ordered |= other.ordered;
    }
};

using LayerUsage = std::array<Usage, allLayers.size()>;

/// What follows from a billboard's sprite, kind and unit alone.
inline Usage usageOf(const Billboard& billboard, SpriteId id, const Sprite& sprite) {
    const SpriteOptions& options = sprite.options;
    const bool hasGlow = glows(billboard, sprite);
    Features features;
    features.add(Feature::spherical, billboard.kind == Kind::spherical || hasGlow);
    features.add(Feature::cylindrical, billboard.kind == Kind::cylindrical);
    features.add(Feature::axial, billboard.kind == Kind::axial);
    features.add(Feature::tint, options.brightness != 1.0F || options.blend == Blend::additive || hasGlow);
    features.add(Feature::pixelSize, billboard.sizeUnit == SizeUnit::pixels);
    features.add(Feature::minPixels, options.minPixels > 0.0F);
    features.add(Feature::soft, options.soft > 0.0F);
    features.add(Feature::endOn, hasGlow);
    features.add(Feature::severalFrames, sprite.pictures.size() > 1 || hasGlow);
    features.add(Feature::directions, options.directions > 1);
    features.add(Feature::ownFilter, options.filter.has_value());
    features.add(Feature::snap, options.snap);
    features.add(Feature::depthBias, options.depthBias != 0.0F);
    features.add(Feature::nearFade, options.nearFade.has_value());
    return {features, id, options.blend != Blend::additive};
}

/// What follows from its own numbers.
inline Features ownFeaturesOf(const Billboard& billboard, const Sprite& sprite) {
    Features features;
    features.add(Feature::spin, billboard.spin != 0.0F);
    features.add(Feature::anchor, billboard.anchor != glm::vec2(0.5F));
    features.add(Feature::tint, bitCast<std::uint32_t>(billboard.color) != ~0U);
    if (sprite.runLength > 1) {
        const bool animated = billboard.frameRate != 0.0F;
        features.add(Feature::animation, animated);
        features.add(Feature::frameBlend, sprite.options.blendFrames &&
                                              (animated || billboard.frame != std::floor(billboard.frame)));
    }
    return features;
}

} // namespace billboard::detail
