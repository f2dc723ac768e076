#include "billboard/visibility/placement.hpp"

#include "billboard/facing/cpu_facing.hpp"

#include <numbers>

namespace billboard::detail {
namespace {

std::uint32_t shownFrame(const Billboard& billboard, const Sprite& sprite, const Viewpoint& view,
                         double time) {
    if (sprite.frameCount == 1) {
        return 0;
    }
    const double count = sprite.framesPerDirection;
    const double played = billboard.frame + billboard.frameRate * time;
    const double frame = sprite.options.loop ? played - count * std::floor(played / count) : played;
    const glm::vec3 toward = towardViewer(billboard.position, view) * worldFromYUp(view.worldUp);
    const double turns =
        glm::fract(std::atan2(toward.x, toward.z) / (2.0 * std::numbers::pi) - billboard.heading / 360.0);
    const auto row = static_cast<std::uint32_t>(std::lround(turns * sprite.options.directions) %
                                                sprite.options.directions);
    return row * sprite.framesPerDirection + static_cast<std::uint32_t>(std::clamp(frame, 0.0, count - 1.0));
}

Basis leaned(Basis turn, const glm::vec3& toViewer, const glm::vec3& worldUp, float lean) {
    const float most = std::sin(glm::radians(lean));
    const float sine = std::clamp(glm::dot(toViewer, worldUp), -most, most);
    const glm::vec3 front = turn.front();
    turn.up = turn.up * std::sqrt(1.0F - sine * sine) - front * (sine / std::max(glm::length(front), 1e-6F));
    return turn;
}

} // namespace

float scaleOf(const Billboard& billboard, const Sprite& sprite, const ViewSpace& space) {
    const float pixel = std::max(space.pixelSizeAt(billboard.position - space.origin), 1e-20F);
    const float unit = billboard.sizeUnit == SizeUnit::pixels ? pixel : 1.0F;
    const std::optional<glm::vec2>& range = sprite.options.pixelRange;
    const float perPixel = pixel / std::abs(billboard.size.y);
    return range ? std::clamp(unit, range->x * perPixel, range->y * perPixel) : unit;
}

glm::mat4 placeModel(const Billboard& billboard, glm::vec2 scale, const Impostor& model,
                     const ViewSpace& space) {
    glm::mat4 placed = glm::translate(glm::mat4(1.0F), glm::vec3(billboard.position - space.origin)) *
                       glm::mat4(worldFromYUp(space.viewpoint.worldUp));
    placed = glm::rotate(placed, spinRadians(billboard.heading), {0.0F, 1.0F, 0.0F});
    placed = glm::scale(placed, {scale.x, scale.y, std::abs(scale.x)});
    return glm::scale(glm::translate(placed, model.centre), glm::vec3(model.radius));
}

Pose poseOf(const Billboard& billboard, const Sprite& sprite, const ViewSpace& space, double time) {
    const std::uint32_t frame = shownFrame(billboard, sprite, space.viewpoint, time);
    const FrameShape shape = sprite.shapeOf(frame);
    return {frame, billboard.size * scaleOf(billboard, sprite, space) * shape.scale,
            shape.pivot.value_or(billboard.anchor)};
}

PlacedQuad placeQuad(const Billboard& billboard, const Sprite& sprite, const Pose& pose, const Basis& turn,
                     const ViewSpace& space, const DrawOptions& options) {
    const Viewpoint& view = space.viewpoint;
    if (sprite.impostor) {
        const glm::mat4 model = placeModel(billboard, pose.size, *sprite.impostor, space);
        const float radius = std::max(glm::length(model[0]), glm::length(model[1]));
        return {glm::vec3(model[3]) - (view.right + view.up) * radius, view.right * (2.0F * radius),
                view.up * (2.0F * radius)};
    }
    const glm::vec3 position(billboard.position - space.origin);

    Basis basis = turn;
    if (billboard.kind == Kind::cylindrical && sprite.options.lean > 0.0F) {
        basis = leaned(turn, facesEye(options) ? towardViewer(billboard.position, view) : view.back,
                       view.worldUp, sprite.options.lean);
    }
    if (isMarker(billboard)) {
        basis.right *= space.frustum.pixelAspect;
    }
    const glm::mat4 model = modelMatrix(position, pose.size, billboard.spin, basis);
    const glm::vec3 centre(model * glm::vec4(0.5F - pose.anchor, 0.0F, 1.0F));

    const float least =
        options.diagnostics.minPixels ? sprite.options.minPixels * space.pixelSizeAt(position) : 0.0F;
    const glm::vec2 stretch = glm::max(least / glm::abs(pose.size), 1.0F);
    const glm::vec3 across(model[0] * stretch.x);
    const glm::vec3 up(model[1] * stretch.y);
    return {centre - 0.5F * (across + up), across, up, stretch};
}

Billboard glowOf(const Billboard& beam, const Pose& pose) {
    Billboard glow = beam;
    if (beam.sizeUnit == SizeUnit::world) {
        glow.position += unitAxis(beam) * ((0.5F - pose.anchor.y) * pose.size.y);
    }
    glow.kind = Kind::spherical;
    glow.size = glm::vec2(std::abs(beam.size.x));
    glow.anchor = glm::vec2(0.5F);
    glow.spin = 0.0F;
    return glow;
}

// A move of r changes clip x by at most r |row x| and w by r |row w|, and so x / w by at most
// r (|row x| + |x / w| |row w|) / (w - r |row w|).
glm::vec4 screenBoxOf(const DrawLists& lists, Layer layer, const Camera& viewer) {
    constexpr std::size_t mostMeasured = 20'000;
    const glm::vec4 whole(0.0F, 0.0F, 1.0F, 1.0F);
    if (lists.items(layer).size() > mostMeasured) {
        return whole;
    }
    const glm::mat4 clipFromWorld = lists.space.clipFromWorld(viewer);
    const glm::mat4 rows = glm::transpose(clipFromWorld);
    const glm::vec3 lengths(glm::length(glm::vec3(rows[0])), glm::length(glm::vec3(rows[1])),
                            glm::length(glm::vec3(rows[3])));
    glm::vec2 low(1.0F);
    glm::vec2 high(-1.0F);
    for (const DrawItem item : lists.items(layer)) {
        if (item.isRibbon() || lists.pageOf(item).usesPixels) {
            return whole;
        }
        const CachedPage& page = lists.pageOf(item);
        const glm::vec4 clip = clipFromWorld * glm::vec4(lists.positionOf(item), 1.0F);
        const float reach = page.reach[DrawLists::rowOf(item)];
        if (clip.w <= reach * lengths.z) {
            return whole;
        }
        const glm::vec2 centre = glm::vec2(clip) / clip.w;
        const glm::vec2 half =
            reach * (glm::vec2(lengths) + glm::abs(centre) * lengths.z) / (clip.w - reach * lengths.z);
        low = glm::min(low, centre - half);
        high = glm::max(high, centre + half);
    }
    return glm::clamp(0.5F * glm::vec4(low, high) + 0.5F, 0.0F, 1.0F);
}

} // namespace billboard::detail
