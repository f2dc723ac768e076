#include "billboard/atlas/frame_entry.hpp"

#include "billboard/atlas/sprite_table.hpp"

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

FrameEntry sharedPart(const Sprite& sprite) {
    const SpriteOptions& options = sprite.options;
    const bool additive = options.blend == Blend::additive;
    FrameEntry entry{.minPixels = options.minPixels,
                     .softness = options.soft,
                     .brightness = options.brightness,
                     .opacity = additive ? 0.0F : 1.0F,
                     .runLength = static_cast<std::int32_t>(sprite.runLength),
                     .directions = options.directions,
                     .flags = (options.loop ? frame_flag::loops : 0U) |
                              (options.snap ? frame_flag::snaps : 0U) |
                              (options.blend == Blend::cutout ? frame_flag::cutout : 0U) |
                              (additive || options.onTop ? 0U : frame_flag::takesShadow),
                     .nearFade = options.nearFade.value_or(glm::vec2(-2.0F, -1.0F)),
                     .depthBias = options.depthBias};
    if (const std::optional<Impostor>& impostor = sprite.impostor) {
        entry.views = static_cast<float>(impostor->views);
        entry.sphere = glm::vec4(impostor->centre, impostor->radius);
        entry.cylinder =
            glm::vec4(impostor->extent / impostor->radius,
                      impostor->cone.x > 0.0F ? impostor->cone / glm::vec2(impostor->radius, 1.0F)
                                              : glm::vec2(1.0F, 0.0F));
    }
    setShape(entry, Shape::quad, wholeImage);
    return entry;
}

} // namespace

std::vector<FrameEntry> frameEntriesOf(const Sprite& sprite) {
    const SpriteOptions& options = sprite.options;
    const auto flattened = [](glm::ivec3 place) {
        return glm::vec2(place.x + place.z * layerStride, place.y);
    };
    std::vector<FrameEntry> entries(sprite.pictures.size(), sharedPart(sprite));
    for (std::size_t frame = 0; frame < entries.size(); ++frame) {
        const Picture& picture = *sprite.pictures[frame];
        const bool last = (frame + 1) % sprite.runLength == 0;
        const std::size_t next = !options.blendFrames || (last && !options.loop) ? frame
                                 : last ? frame + 1 - sprite.runLength
                                        : frame + 1;
        FrameEntry& entry = entries[frame];
        entry.rect = glm::vec4(flattened(picture.place), picture.size());
        entry.tail = glm::vec4(flattened(picture.tailPlace), picture.lastLevel,
                               options.filter ? static_cast<int>(*options.filter) : -1);
        entry.next = static_cast<std::int32_t>(sprite.firstFrame + next);
        setOutlines(entry, picture, *sprite.pictures[next]);
    }
    return entries;
}

} // namespace billboard::detail
