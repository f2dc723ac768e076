#include "billboard/pick/ray.hpp"

#include "billboard/pick/alpha.hpp"
#include "billboard/visibility/listing.hpp"
#include "billboard/visibility/placement.hpp"
#include "support/math/projection.hpp"

#include <glm/gtc/matrix_access.hpp>

namespace billboard::detail {
namespace {

/// A blended texel that is fainter than this counts as clear.
constexpr float faintest = 0.05F;

/// A listed billboard, as it is drawn.
struct Subject {
    DrawItem item;
    Billboard billboard;
    Pose pose;
    float alpha;
    float fade = 1.0F; ///< Beside its sprite's own fades.
};

/// 0 up to the range's start, and 1 from its end.
float ramp(double distance, glm::vec2 range) {
    return std::clamp((static_cast<float>(distance) - range.x) / std::max(range.y - range.x, 1e-9F), 0.0F,
                      1.0F);
}

/// One pixel's ray, from the view's origin. Its direction gains one unit of depth, so a reach is a depth.
class Ray {
public:
    Ray(const DrawLists& lists, const CpuFacing& facing, const SubmittedPass& pass, glm::vec2 pixel)
        : lists_(lists), facing_(facing), pass_(pass),
          clipFromWorld_(standardProjection(pass.camera) *
                         viewFromRelative(pass.camera, lists.space.origin)) {
        const glm::dvec2 ndc =
            (2.0 * glm::dvec2(pixel / pass.viewport) - 1.0) * glm::dvec2(1.0, pass.flipsY ? -1.0 : 1.0);
        // The two planes of this pixel, in view space, meet the planes at depths 0 and 1 in a point each.
        const glm::dmat4 rows = glm::transpose(glm::dmat4(pass.camera.clipFromView));
        const glm::dvec4 a = rows[0] - rows[3] * ndc.x;
        const glm::dvec4 b = rows[1] - rows[3] * ndc.y;
        const glm::dmat4 worldFromView = glm::inverse(viewFromRelative(pass.camera, lists.space.origin));
        const auto atDepth = [&](double depth) {
            const glm::dvec2 across = glm::inverse(glm::dmat2(a.x, b.x, a.y, b.y)) *
                                      glm::dvec2(a.z * depth - a.w, b.z * depth - b.w);
            return glm::dvec3(worldFromView * glm::dvec4(across, -depth, 1.0));
        };
        start_ = atDepth(0.0);
        direction_ = atDepth(1.0) - start_;
    }

    [[nodiscard]] std::optional<Hit> hit(DrawItem item) const {
        if (item.isRibbon()) {
            return hitRibbon(item);
        }
        const CachedPage& page = lists_.pageOf(item);
        const std::uint32_t row = DrawLists::rowOf(item);
        const glm::dvec3 offset = glm::dvec3(lists_.space.positionOf(page, row)) - start_;
        const bool misses = !page.usesPixels && glm::length(glm::cross(offset, direction_)) >
                                                    page.reach[row] * glm::length(direction_);
        const std::optional<Billboard> current =
            misses || lists_.fadeOf(item) < 0.5F ? std::nullopt : page.current(row);
        if (!current) {
            return std::nullopt;
        }
        const Billboard& billboard = *current;
        const SpriteTable& sprites = lists_.cache->sprites;
        const auto exists = [&](std::optional<SpriteId> id) { return id && sprites.contains(*id); };
        if (!exists(billboard.sprite)) {
            return std::nullopt;
        }
        const Sprite& own = sprites.at(billboard.sprite);
        const bool linked = item.shape() == Shape::glow || (item.shape() == Shape::impostor && !own.impostor);
        if (linked && !exists(own.linked())) {
            return std::nullopt;
        }
        const Sprite& sprite =
            sprites.at(linked ? own.linked().value_or(billboard.sprite) : billboard.sprite);
        Subject subject{item, billboard, poseOf(billboard, own, lists_.space, pass_.options.time),
                        static_cast<float>(billboard.color.a) / 255.0F};
        if (glows(billboard, own) && pass_.options.diagnostics.endOn) {
            subject = withEndOnGlow(subject, own);
        }
        return sprite.impostor ? hitImpostor(subject, own, sprite)
                               : hitCard(subject, sprite, tagOf(page.serial(row)));
    }

private:
    /// As withEndOnGlow in shaders/fetch.glsl.
    [[nodiscard]] Subject withEndOnGlow(Subject subject, const Sprite& beamSprite) const {
        const Billboard& beam = subject.billboard;
        const float sine =
            glm::length(glm::cross(unitAxis(beam), towardViewer(beam.position, lists_.space.viewpoint)));
        const float stubbiness = std::min(std::abs(beam.size.x / beam.size.y), 0.5F);
        if (subject.item.shape() != Shape::glow) {
            subject.alpha *=
                beamSprite.options.blend == Blend::cutout ? 1.0F : glm::smoothstep(0.0F, stubbiness, sine);
            return subject;
        }
        return {subject.item, glowOf(beam, subject.pose),
                Pose{.size = glm::vec2(std::abs(subject.pose.size.x))},
                subject.alpha * (1.0F - glm::smoothstep(0.0F, std::max(2.0F * stubbiness, 0.3F), sine)),
                farFadeOf(beamSprite, beam.position - lists_.space.origin)};
    }

    /// How far `snap` moves a marker, as in snapped in shaders/billboard.glsl.
    [[nodiscard]] glm::dvec3 snapShiftOf(const PlacedQuad& quad) const {
        const glm::vec2 margin = 0.5F - 0.5F / quad.stretch;
        const glm::dvec3 corner = quad.corner + quad.across * margin.x + quad.up * margin.y;
        const glm::dvec4 clip = clipFromWorld_ * glm::dvec4(corner, 1.0);
        if (clip.w <= 0.0) {
            return glm::dvec3(0.0);
        }
        const glm::dvec2 viewport = pass_.viewport;
        const glm::dvec2 pixel = (0.5 * glm::dvec2(clip) / clip.w + 0.5) * viewport;
        const glm::dvec2 shift = (glm::floor(pixel + 0.499) - pixel) * (2.0 * clip.w) / viewport;
        const glm::dvec4 moved = glm::inverse(clipFromWorld_) * (clip + glm::dvec4(shift, 0.0, 0.0));
        return glm::dvec3(moved) / moved.w - corner;
    }

    /// Where the ray meets a plane: along its two sides, and the depth.
    [[nodiscard]] std::optional<glm::dvec3> meet(const glm::dvec3& corner, const glm::dvec3& across,
                                                 const glm::dvec3& up) const {
        const glm::dmat3 system(across, up, -direction_);
        return std::isnormal(glm::determinant(system))
                   ? std::optional(glm::inverse(system) * (start_ - corner))
                   : std::nullopt;
    }

    [[nodiscard]] glm::dvec4 nearPlane() const {
        return glm::row(clipFromWorld_, 2) + glm::row(clipFromWorld_, 3);
    }

    [[nodiscard]] bool isClipped(double depth) const {
        const glm::dvec4 clip = clipFromWorld_ * glm::dvec4(pointAt(depth), 1.0);
        return !(std::abs(clip.z) <= clip.w);
    }

    /// A depth bias stops short of the near plane, as in biasedZ in shaders/depth_bias.glsl.
    [[nodiscard]] double biased(double depth, const glm::dvec3& centre, double bias) const {
        const double room = glm::dot(nearPlane(), glm::dvec4(centre, 1.0));
        if (pass_.camera.clipFromView[2][3] == 0.0F) {
            return depth - std::min(bias, std::max(0.999 * room, 0.0) /
                                              glm::dot(glm::dvec3(nearPlane()), direction_));
        }
        const double behindNear = -glm::dot(nearPlane(), glm::dvec4(start_, 1.0));
        const double most = std::max((room - 0.5 * behindNear) / std::max(room + behindNear, 1e-9), 0.0);
        return depth * (1.0 - std::min(bias / std::max(glm::distance(centre, start_), 1e-9), most));
    }

    [[nodiscard]] float farFadeOf(const Sprite& sprite, const glm::dvec3& point) const {
        const std::optional<glm::vec2>& range = sprite.options.farFade;
        return range ? 1.0F - ramp(glm::distance(point, glm::dvec3(lists_.space.eye)), *range) : 1.0F;
    }

    /// What the near fade leaves at one point, times what the far fade leaves at another.
    [[nodiscard]] float fadeOf(const Sprite& sprite, const glm::dvec3& nearAt,
                               const glm::dvec3& farAt) const {
        const std::optional<glm::vec2>& range = sprite.options.nearFade;
        return (range ? ramp(glm::distance(nearAt, glm::dvec3(lists_.space.eye)), *range) : 1.0F) *
               farFadeOf(sprite, farAt);
    }

    [[nodiscard]] glm::dvec3 pointAt(double depth) const { return start_ + direction_ * depth; }

    [[nodiscard]] std::optional<Hit> judge(Hit hit, const Sprite& sprite, float alpha, float fade,
                                           const glm::dvec3& position) const {
        const SpriteOptions& options = sprite.options;
        const bool shows = options.blend == Blend::cutout ? alpha >= options.alphaCut && fade >= 0.5F
                                                          : alpha * fade >= faintest;
        hit.testedDepth = biased(hit.testedDepth, position, options.depthBias);
        return shows && !isClipped(hit.depth) ? std::optional(hit) : std::nullopt;
    }

    [[nodiscard]] float alphaIn(const Sprite& sprite, std::uint32_t frame, glm::vec2 point) const {
        return alphaAt(sprite, frame, point, pass_.options.filter, pass_.linearLight);
    }

    /// With the share of the next frame that a flipbook blends in.
    [[nodiscard]] float playedAlphaAt(const Subject& subject, const Sprite& sprite, glm::vec2 point) const {
        const std::uint32_t frame = subject.pose.frame;
        const double played = subject.billboard.frame + subject.billboard.frameRate * pass_.options.time;
        const bool blends = pass_.options.diagnostics.blendFrames && (sprite.options.loop || played >= 0.0) &&
                            subject.item.shape() != Shape::glow;
        const std::uint32_t next = blends ? sprite.frameAfter(frame) : frame;
        const float alpha = alphaIn(sprite, frame, point);
        if (next == frame) {
            return alpha;
        }
        return glm::mix(alpha, alphaIn(sprite, next, point), static_cast<float>(glm::fract(played)));
    }

    [[nodiscard]] std::optional<Hit> hitCard(const Subject& subject, const Sprite& sprite,
                                             std::uint32_t tag) const {
        const Billboard& billboard = subject.billboard;
        const PlacedQuad quad = placeQuad(billboard, sprite, subject.pose, facing_.solved(billboard, tag),
                                          lists_.space, pass_.options);
        const bool snaps = sprite.options.snap && isMarker(billboard) && billboard.spin == 0.0F;
        const std::optional<glm::dvec3> met = meet(
            glm::dvec3(quad.corner) + (snaps ? snapShiftOf(quad) : glm::dvec3(0.0)), quad.across, quad.up);
        if (!met) {
            return std::nullopt;
        }
        const glm::dvec3 position = billboard.position - lists_.space.origin;
        Hit hit{subject.item, met->z, met->z};
        if (sprite.options.uprightDepth) {
            const glm::vec3 up = lists_.space.viewpoint.worldUp;
            hit.testedDepth =
                meet(position, glm::cross(up, glm::cross(quad.across, quad.up)), up).value_or(*met).z;
        }
        // minPixels widens a long billboard by as much as each point along it needs.
        float wider = 1.0F;
        if (billboard.kind == Kind::cylindrical || billboard.kind == Kind::axial) {
            const float least = pass_.options.diagnostics.minPixels ? sprite.options.minPixels : 0.0F;
            wider = std::max(least * lists_.space.pixelSizeAt(pointAt(met->z)) / glm::length(quad.across),
                             1.0F / quad.stretch.x);
        }
        const float thinning =
            sprite.options.blend == Blend::cutout ? 1.0F : 1.0F / (quad.stretch.x * quad.stretch.y * wider);
        const float alpha =
            subject.alpha * thinning * playedAlphaAt(subject, sprite, {0.5 + (met->x - 0.5) / wider, met->y});
        return judge(hit, sprite, alpha, subject.fade * fadeOf(sprite, pointAt(met->z), position), position);
    }

    [[nodiscard]] std::optional<Hit> hitImpostor(const Subject& subject, const Sprite& own,
                                                 const Sprite& sprite) const {
        const Billboard& billboard = subject.billboard;
        const ViewSpace& space = lists_.space;
        const Impostor model = sprite.impostor.value_or(Impostor{});
        const glm::vec2 scale =
            billboard.size *
            (scaleOf(billboard, own, space) *
             impostorSizeInFog(pass_.options, glm::distance(billboard.position, space.viewpoint.eye))) /
            own.options.handover.value_or(Handover{}).cardSize;
        const glm::mat4 worldFromModel = placeModel(billboard, scale, model, space);
        const glm::mat4 modelFromWorld = glm::inverse(worldFromModel);
        const glm::vec4 viewer =
            space.viewpoint.orthographic ? glm::vec4(space.viewpoint.back, 0.0F) : glm::vec4(space.eye, 1.0F);
        const ModelRay ray{modelFromWorld * glm::vec4(start_, 1.0F),
                           modelFromWorld * glm::vec4(direction_, 0.0F), modelFromWorld * viewer};
        // A ray along the quad has a reach that is not a number, which counts as clipped too.
        if (isClipped(ray.reachOfQuad())) {
            return std::nullopt;
        }
        const ModelHit found = hitModel(sprite, model, ray, pass_.options.quality);
        const glm::dvec3 centre = worldFromModel[3];
        const glm::dvec3 position = billboard.position - space.origin;
        const float fade =
            fadeOf(sprite, centre, position) * (own.impostor ? 1.0F : fadeOf(own, centre, position));
        // A surface that is before the near plane still shows, unless that plane is oblique.
        const double nearDepth =
            -glm::dot(nearPlane(), glm::dvec4(start_, 1.0)) / glm::dot(glm::dvec3(nearPlane()), direction_);
        const double depth =
            isSquareOn(pass_.camera) ? std::max<double>(found.reach, nearDepth + 1e-6) : found.reach;
        return judge({subject.item, depth, depth}, sprite, subject.alpha * found.alpha, fade, centre);
    }

    [[nodiscard]] std::optional<Hit> hitRibbon(DrawItem item) const {
        const std::span<const RibbonVertex> quad =
            std::span(lists_.ribbons.vertices).subspan(std::size_t{item.slot()} * 4, 4);
        const SpriteId id = lists_.ribbons.quads[item.slot()].sprite;
        for (std::size_t i = 1; i < 3 && lists_.cache->sprites.contains(id); ++i) {
            const std::array corners{quad[0], quad[i], quad[i + 1]};
            const std::optional<glm::dvec3> met =
                meet(corners[0].position, corners[1].position - corners[0].position,
                     corners[2].position - corners[0].position);
            if (!met || met->x < 0.0 || met->y < 0.0 || met->x + met->y > 1.0) {
                continue;
            }
            const glm::vec3 weights(1.0 - met->x - met->y, met->x, met->y);
            const Sprite& sprite = lists_.cache->sprites.at(id);
            glm::vec4 sum(0.0F); // Distance from the left edge, width, along and alpha.
            for (int corner = 0; corner < 3; ++corner) {
                const RibbonVertex& v = corners[static_cast<std::size_t>(corner)];
                const float thinning = sprite.options.blend == Blend::cutout ? 1.0F : v.thinning;
                sum += weights[corner] * glm::vec4((v.style & ribbon_bit::rightEdge) != 0 ? v.width : 0.0F,
                                                   v.width, v.along,
                                                   thinning * static_cast<float>(v.color.a) / 255.0F);
            }
            const glm::vec2 point(sum.x / sum.y,
                                  (quad[0].style & ribbon_bit::tiled) != 0 ? glm::fract(sum.z) : sum.z);
            const glm::dvec3 place = pointAt(met->z);
            return judge({item, met->z, met->z}, sprite, sum.w * alphaIn(sprite, 0, point),
                         fadeOf(sprite, place, place), place);
        }
        return std::nullopt;
    }

    const DrawLists& lists_;
    const CpuFacing& facing_;
    const SubmittedPass& pass_;
    glm::dmat4 clipFromWorld_;
    glm::dvec3 start_{0.0};
    glm::dvec3 direction_{0.0};
};

} // namespace

std::vector<Hit> hitsOn(Layer layer, const DrawLists& lists, const CpuFacing& facing,
                        const SubmittedPass& pass, glm::vec2 pixel) {
    const Ray ray(lists, facing, pass, pixel);
    std::vector<Hit> hits;
    for (const DrawItem item : lists.items(layer)) {
        if (const std::optional<Hit> hit = ray.hit(item)) {
            hits.push_back(*hit);
        }
    }
    return hits;
}

} // namespace billboard::detail
