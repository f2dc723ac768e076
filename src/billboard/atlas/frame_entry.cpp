#include "billboard/atlas/frame_entry.hpp"

#include <glm/trigonometric.hpp>

#include <span>

namespace billboard::detail {
namespace {

/// Holds the whole image, which is what a blended sprite's smallest levels cover.
const std::array<glm::vec2, 3> coveringTriangle{{{-0.02F, -0.02F}, {2.06F, -0.02F}, {-0.02F, 2.06F}}};
const std::array<glm::vec2, 4> wholeImage{{{0.0F, 0.0F}, {1.0F, 0.0F}, {1.0F, 1.0F}, {0.0F, 1.0F}}};

void setShape(FrameEntry& entry, Shape shape, std::span<const glm::vec2> points) {
    // The nudge settles a pixel centre exactly on an edge as a rasteriser does: one side in, the other out.
    const glm::vec2 nudge(1e-4F);
    for (std::size_t i = 0; i < points.size(); ++i) {
        entry.corners[static_cast<std::size_t>(shape) + i] =
            glm::vec4(points[i], shape == Shape::triangle ? points[i] + nudge : glm::vec2(0.5F));
    }
}

/// A frame may be drawn blending into the next, so its shapes hold both.
void setOutlines(FrameEntry& entry, const Picture& picture, const Picture& next) {
    if (picture.analysis && next.analysis) {
        Silhouette both = picture.analysis->silhouette;
        both.include(next.analysis->silhouette);
        setShape(entry, Shape::triangle,
                 picture.treatment == Treatment::cutout ? both.triangle() : coveringTriangle);
        setShape(entry, Shape::octagon, both.octagon());
    }
}

glm::vec2 flattened(const Picture& picture, glm::ivec3 place) {
    return {place.x + place.z * atlasPageStride,
            static_cast<float>(place.y) + (picture.isTransposed() ? glsl::TRANSPOSED_Y : 0.0F)};
}

std::uint32_t flagsOf(const Sprite& sprite, std::uint32_t frame) {
    const SpriteOptions& options = sprite.options;
    const auto bitIf = [](bool holds, std::uint32_t bit) { return holds ? bit : 0U; };
    return static_cast<std::uint32_t>(options.filter.value_or(Filter{})) << glsl::FILTER_SHIFT |
           bitIf(options.filter.has_value(), glsl::OWN_FILTER_BIT) | bitIf(options.loop, glsl::LOOPS_BIT) |
           bitIf(options.snap, glsl::SNAPS_BIT) | bitIf(options.blend == Blend::cutout, glsl::CUTOUT_BIT) |
           bitIf(options.blend == Blend::additive, glsl::ADDITIVE_BIT) |
           bitIf((options.blend == Blend::alpha || options.blend == Blend::cutout) && !options.onTop,
                 glsl::TAKES_SHADOW_BIT) |
           bitIf(sprite.shapeOf(frame).pivot.has_value(), glsl::PIVOTS_BIT) |
           bitIf(options.uprightDepth, glsl::UPRIGHT_BIT) |
           bitIf(sprite.impostor && sprite.impostor->fromBelow, glsl::WHOLE_SPHERE_BIT) |
           bitIf(sprite.features.has(Feature::emission), glsl::EMITS_BIT);
}

} // namespace

glm::vec4 rectOf(const Picture& picture) {
    return {flattened(picture, picture.place), picture.size()};
}

FrameRecord frameRecordOf(const Sprite& sprite, SpriteId id, std::uint32_t frame) {
    const SpriteOptions& options = sprite.options;
    FrameRecord info{};
    info.next = static_cast<std::int32_t>(sprite.firstFrame + sprite.frameAfter(frame));
    info.flags = flagsOf(sprite, frame) | static_cast<std::uint32_t>(id) << 16U;
    info.number = static_cast<float>(frame);
    info.alphaCut = options.alphaCut;
    info.brightness = options.brightness;
    info.softness = options.soft;
    info.nearFade = options.nearFade.value_or(glm::vec2(-2.0F, -1.0F));
    info.farFade = options.farFade.value_or(glm::vec2(1e30F, 2e30F));
    info.perDirection = static_cast<std::int32_t>(sprite.framesPerDirection);
    info.directions = options.directions;
    info.depthBias = options.depthBias;
    info.lean = std::sin(glm::radians(options.lean));
    info.sway = options.sway;
    info.roundness = options.roundness;
    info.shape = sprite.shapeOf(frame).scale;
    info.pivot = sprite.shapeOf(frame).pivot.value_or(glm::vec2(0.0F));
    info.pixelRange = options.pixelRange.value_or(glm::vec2(0.0F));
    info.minPixels = options.minPixels;
    info.cardSize = options.handover.value_or(Handover{}).cardSize;
    if (const std::optional<Lettering>& lettering = sprite.lettering) {
        info.spread = lettering->spread;
        info.outlineColor = lettering->outlineColor;
        return info;
    }
    const Picture& picture = *sprite.pictures[frame];
    info.rect = rectOf(picture);
    info.tail = glm::vec3(flattened(picture, picture.tailPlace), picture.lastLevel());
    if (const std::optional<Impostor>& model = sprite.impostor) {
        info.views = static_cast<float>(model->views);
        info.sphere = glm::vec4(model->centre, model->radius);
        info.cylinder = model->extent / model->radius;
        info.cone =
            model->cone.x > 0.0F ? model->cone / glm::vec2(model->radius, 1.0F) : glm::vec2(1.0F, 0.0F);
    }
    return info;
}

FrameEntry frameEntryOf(const Sprite& sprite, std::uint32_t frame, const FrameRecord& record) {
    FrameEntry entry{record};
    setShape(entry, Shape::quad, wholeImage);
    if (!sprite.lettering) {
        setOutlines(entry, *sprite.pictures[frame], *sprite.pictures[sprite.frameAfter(frame)]);
    }
    return entry;
}

} // namespace billboard::detail
