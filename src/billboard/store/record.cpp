#include "billboard/store/record.hpp"

namespace billboard::detail {

std::pair<std::uint32_t, float> frameOf(const Billboard& billboard, const Sprite& sprite) {
    const auto count = static_cast<float>(sprite.runLength);
    float frame = billboard.frame;
    if (sprite.options.loop && (frame < 0.0F || frame >= count)) {
        frame = std::fmod(std::fmod(frame, count) + count, count);
    }
    if (billboard.frameRate != 0.0F) {
        return {sprite.firstFrame, frame};
    }
    frame = sprite.options.loop ? frame : std::clamp(frame, 0.0F, count - 1.0F);
    const auto whole = static_cast<std::uint32_t>(frame);
    return {sprite.firstFrame + whole, frame - static_cast<float>(whole)};
}

std::uint32_t glowAndHeadingOf(const Billboard& billboard, const Sprite& sprite, const SpriteTable& sprites) {
    const auto heading =
        static_cast<std::uint32_t>(std::lround(glm::fract(billboard.heading / 360.0) * 65'536.0));
    return heading << 16U |
           (glows(billboard, sprite) ? sprites.at(sprite.options.endOn.value_or(billboard.sprite)).firstFrame
                                     : 0U);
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
