#pragma once

#include "billboard/store/extras.hpp"
#include "billboard/store/record.hpp"

namespace billboard::detail {

/// The lists that a view draws, in turn.
enum class Layer : std::uint8_t { cutout, impostor, blended, onTop };
inline constexpr std::array allLayers{Layer::cutout, Layer::impostor, Layer::blended, Layer::onTop};

/// Solid layers write depth, and are drawn front to back.
constexpr bool isSolid(Layer layer) {
    return layer == Layer::cutout || layer == Layer::impostor;
}

inline Layer layerOf(const Sprite& sprite) {
    if (sprite.options.onTop) {
        return Layer::onTop;
    }
    if (sprite.impostor) {
        return Layer::impostor;
    }
    return sprite.options.blend == Blend::cutout ? Layer::cutout : Layer::blended;
}

/// One value for each layer.
template <class T>
struct ByLayer : std::array<T, allLayers.size()> {
    T& operator[](Layer layer) { return this->data()[static_cast<std::size_t>(layer)]; }
    const T& operator[](Layer layer) const { return this->data()[static_cast<std::size_t>(layer)]; }
};

/// What some billboards use between them, which decides the shader switches that they need.
struct Usage {
    Features features{};
    std::optional<SpriteId> sprite{}; ///< The only one, unless there is Feature::severalFrames.

    void merge(const Usage& other) {
        features |= other.features;
        features.add(Feature::severalFrames, sprite && other.sprite && sprite != other.sprite);
        sprite = other.sprite ? other.sprite : sprite;
    }
};

/// Light adds up to the same in any order.
inline bool isAllAdditive(const Usage& usage) {
    return !usage.features.intersects(
        {Feature::alphaBlend, Feature::multiply, Feature::cutout, Feature::impostor});
}

inline void merge(ByLayer<Usage>& into, const ByLayer<Usage>& from) {
    for (const Layer layer : allLayers) {
        into[layer].merge(from[layer]);
    }
}

/// A linked sprite is drawn from the same record, but is blended in its own way.
inline Usage linkedUsageOf(Features features, const Sprite& sprite, const Sprite& linked) {
    features.remove(
        {Feature::cutout, Feature::alphaBlend, Feature::additive, Feature::multiply, Feature::soft});
    return {features | linked.features, sprite.linked()};
}

/// The features that follow from the fields in sharedKeyOf (cached_page.cpp), which neighbours often share.
inline Features sharedFeaturesOf(const Billboard& billboard, const Sprite& sprite) {
    Features features = sprite.features | extraFeaturesOf(billboard);
    features.add(Feature::cylindrical, billboard.kind == Kind::cylindrical);
    features.add(Feature::axial, billboard.kind == Kind::axial);
    features.add(Feature::fixed, billboard.kind == Kind::fixed);
    features.add(Feature::cutoutDecal, billboard.kind == Kind::fixed && features.has(Feature::cutout));
    features.add(Feature::endOn, glows(billboard, sprite));
    features.add(Feature::pixelSize, billboard.sizeUnit == SizeUnit::pixels);
    features.add(Feature::order, billboard.order != 0);
    features.add(Feature::declutter, billboard.declutter);
    return features;
}

/// The rest of a billboard's features.
inline Features ownFeaturesOf(const Billboard& billboard, const Sprite& sprite) {
    Features features;
    features.add(Feature::spin, billboard.spin != 0.0F);
    features.add(Feature::anchor, billboard.anchor != glm::vec2(0.5F));
    features.add(Feature::tint, (billboard.color.r & billboard.color.g & billboard.color.b) != 255);
    features.add(Feature::translucent, billboard.color.a != 255);
    if (sprite.framesPerDirection > 1) {
        const bool animated = billboard.frameRate != 0.0F;
        features.add(Feature::animation, animated);
        features.add(Feature::frameBlend, sprite.options.blendFrames &&
                                              (animated || billboard.frame != std::floor(billboard.frame)));
    }
    return features;
}

inline Features featuresOf(const Billboard& billboard, const Sprite& sprite) {
    return sharedFeaturesOf(billboard, sprite) | ownFeaturesOf(billboard, sprite);
}

} // namespace billboard::detail
