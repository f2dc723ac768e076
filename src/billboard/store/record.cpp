#include "billboard/store/record.hpp"

namespace billboard::detail {

Record packRecord(const Billboard& billboard, std::uint32_t tag, const Sprite& sprite,
                  const glm::dvec3& origin) {
    const auto count = static_cast<float>(sprite.frameCount);
    float frame = billboard.frame;
    if (frame < 0.0F || frame >= count) {
        frame = std::fmod(std::fmod(frame, count) + count, count);
    }
    const auto whole = static_cast<std::uint32_t>(frame);
    return {.position = glm::vec3(billboard.position - origin),
            .style = (sprite.firstFrame + whole) | static_cast<std::uint32_t>(billboard.kind) << 16U |
                     static_cast<std::uint32_t>(billboard.sizeUnit == SizeUnit::pixels) << 18U,
            .size = billboard.size,
            .color = billboard.color,
            .spin = spinRadians(billboard.spin),
            .anchor = billboard.anchor,
            .frameBlend = frame - static_cast<float>(whole),
            .tag = tag,
            .axis = turningAxis(billboard),
            .unused = 0.0F};
}

Features featuresOf(const Billboard& billboard, const Sprite& sprite) {
    const SpriteOptions& options = sprite.options;
    const bool glows = billboard.kind == Kind::axial && options.endOn.has_value();
    Features features;
    features.add(Feature::spherical, billboard.kind == Kind::spherical || glows);
    features.add(Feature::cylindrical, billboard.kind == Kind::cylindrical);
    features.add(Feature::axial, billboard.kind == Kind::axial);
    features.add(Feature::spin, billboard.spin != 0.0F);
    features.add(Feature::anchor, billboard.anchor != glm::vec2(0.5F));
    features.add(Feature::tint, billboard.color != Color{} || options.brightness != 1.0F ||
                                    options.blend == Blend::additive || glows);
    features.add(Feature::pixelSize, billboard.sizeUnit == SizeUnit::pixels);
    features.add(Feature::frameBlend,
                 sprite.frameCount > 1 && billboard.frame != std::floor(billboard.frame));
    features.add(Feature::minPixels, options.minPixels > 0.0F);
    features.add(Feature::soft, options.soft > 0.0F);
    features.add(Feature::endOn, glows);
    features.add(Feature::severalFrames, sprite.frameCount > 1 || glows);
    return features;
}

Billboard glowOf(const Billboard& billboard) {
    Billboard glow = billboard;
    if (billboard.sizeUnit == SizeUnit::world) {
        glow.position += unitAxis(billboard) * ((0.5F - billboard.anchor.y) * billboard.size.y);
    }
    glow.kind = Kind::spherical;
    glow.size = glm::vec2(std::abs(billboard.size.x));
    glow.spin = 0.0F;
    return glow;
}

} // namespace billboard::detail
