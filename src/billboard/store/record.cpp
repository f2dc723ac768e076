#include "billboard/store/record.hpp"

namespace billboard::detail {

std::pair<std::uint32_t, float> frameOf(const Billboard& billboard, const Sprite& sprite) {
    const auto count = static_cast<float>(sprite.framesPerDirection);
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

void packRareFields(const Billboard& billboard, const Sprite& sprite, const SpriteTable& sprites,
                    Record& out) {
    if (billboard.kind >= Kind::axial) {
        const glm::dvec3 size = glm::abs(glm::dvec3(billboard.axis));
        const glm::dvec3 p = glm::dvec3(billboard.axis) / (size.x + size.y + size.z);
        out.axis = p.z >= 0.0 ? glm::dvec2(p)
                              : glm::dvec2(std::copysign(1.0 - std::abs(p.y), p.x),
                                           std::copysign(1.0 - std::abs(p.x), p.y));
    }
    out.linkAndHeading =
        static_cast<std::uint32_t>(std::lround(glm::fract(billboard.heading / 360.0) * 65'536.0)) << 16U;
    if (const std::optional<SpriteId> linked = sprite.linked();
        linked && (sprite.options.handover || glows(billboard, sprite))) {
        out.linkAndHeading |= sprites.at(*linked).firstFrame;
        out.style |= sprite.options.handover ? glsl::HANDS_OVER_BIT : glsl::GLOWS_BIT;
    }
}

} // namespace billboard::detail
