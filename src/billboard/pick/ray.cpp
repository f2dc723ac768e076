#include "billboard/pick/ray.hpp"

#include "billboard/common/projection.hpp"
#include "billboard/common/srgb.hpp"
#include "billboard/pick/alpha.hpp"
#include "billboard/visibility/placer.hpp"

#include <glm/gtc/matrix_access.hpp>

namespace billboard::detail {
namespace {

/// A blended texel that is fainter than this counts as clear.
constexpr float faintest = 0.05F;

/// One pixel's ray, from the view's origin. Its direction gains one unit of depth, so a reach is a depth.
class Ray {
public:
    Ray(const DrawLists& lists, Placer& placer, const CpuFacing& facing, const SubmittedPass& pass,
        glm::vec2 pixel)
        : lists_(lists), placer_(placer), facing_(facing), pass_(pass),
          clipFromWorld_(standardProjection(pass.camera) *
                         viewFromRelative(pass.camera, lists.space.origin)) {
        aimAt(pixel);
        unmovedStart_ = start_;
        unmovedDirection_ = direction_;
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
            misses || lists_.fadeOf(item) < 0.5F ? std::nullopt : lists_.drawableOf(item);
        if (!current) {
            return std::nullopt;
        }
        const Billboard& billboard = *current;
        const SpriteTable& sprites = lists_.cache->sprites;
        const Sprite& own = sprites.at(billboard.sprite);
        const bool isGlow = item.shape() == Shape::glow;
        const bool linked = isGlow || (item.shape() == Shape::impostor && !own.impostor);
        const Sprite& sprite =
            sprites.at(linked ? own.linked().value_or(billboard.sprite) : billboard.sprite);
        const Posed b = placer_.pose(billboard, isGlow);
        const Basis turn = facing_.solved(isGlow ? placer_.glowToTurn(b) : billboard, page.tag(row));
        const ShaderBasis basis = placer_.basisOf(b, turn);

        // Where the picture has moved on screen, the ray moves back by as much.
        const glm::vec2 shift =
            sprite.impostor ? placer_.shiftByPixels(b.offset) : placer_.shiftOnScreen(b, basis);
        Ray moved = *this;
        if (shift != glm::vec2(0.0F)) {
            moved.aimAt(pixel_ -
                        0.5F * shift * pass_.viewport * glm::vec2(1.0F, pass_.flipsY ? -1.0F : 1.0F));
        }
        return sprite.impostor ? moved.hitImpostor(item, b, own, sprite)
                               : moved.hitCard(item, b, basis, sprite);
    }

private:
    void aimAt(glm::vec2 pixel) {
        pixel_ = pixel;
        const glm::dvec2 ndc =
            (2.0 * glm::dvec2(pixel / pass_.viewport) - 1.0) * glm::dvec2(1.0, pass_.flipsY ? -1.0 : 1.0);
        // The two planes of this pixel, in view space, meet the planes at depths 0 and 1 in a point each.
        const glm::dmat4 rows = glm::transpose(glm::dmat4(pass_.camera.clipFromView));
        const glm::dvec4 a = rows[0] - rows[3] * ndc.x;
        const glm::dvec4 b = rows[1] - rows[3] * ndc.y;
        const glm::dmat4 worldFromView = glm::inverse(viewFromRelative(pass_.camera, lists_.space.origin));
        const auto atDepth = [&](double depth) {
            const glm::dvec2 across = glm::inverse(glm::dmat2(a.x, b.x, a.y, b.y)) *
                                      glm::dvec2(a.z * depth - a.w, b.z * depth - b.w);
            return glm::dvec3(worldFromView * glm::dvec4(across, -depth, 1.0));
        };
        start_ = atDepth(0.0);
        direction_ = atDepth(1.0) - start_;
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
        const glm::dvec4 clip = clipFromWorld_ * glm::dvec4(unmovedStart_ + unmovedDirection_ * depth, 1.0);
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

    [[nodiscard]] float rampAt(const glm::dvec3& point, glm::vec2 range) const {
        return placer_.ramp(static_cast<float>(glm::distance(point, glm::dvec3(lists_.space.eye))), range);
    }

    [[nodiscard]] float farFadeOf(const Sprite& sprite, const glm::dvec3& point) const {
        const std::optional<glm::vec2>& range = sprite.options.farFade;
        return range ? 1.0F - rampAt(point, *range) : 1.0F;
    }

    /// What the near fade leaves at one point, times what the far fade leaves at another.
    [[nodiscard]] float fadeOf(const Sprite& sprite, const glm::dvec3& nearAt,
                               const glm::dvec3& farAt) const {
        const std::optional<glm::vec2>& range = sprite.options.nearFade;
        return (range ? rampAt(nearAt, *range) : 1.0F) * farFadeOf(sprite, farAt);
    }

    [[nodiscard]] glm::dvec3 pointAt(double depth) const { return start_ + direction_ * depth; }

    [[nodiscard]] static bool shows(const SpriteOptions& options, float alpha, float fade) {
        return options.blend == Blend::cutout ? alpha >= options.alphaCut && fade >= 0.5F
                                              : alpha * fade >= faintest;
    }

    /// For a card or a ribbon, which is clipped at the depth that is tested.
    [[nodiscard]] std::optional<Hit> judge(Hit hit, const Sprite& sprite, float alpha, float fade,
                                           const glm::dvec3& position) const {
        hit.testedDepth = biased(hit.testedDepth, position, sprite.options.depthBias);
        return shows(sprite.options, alpha, fade) && !isClipped(hit.testedDepth) ? std::optional(hit)
                                                                                 : std::nullopt;
    }

    [[nodiscard]] float alphaIn(const Sprite& sprite, std::uint32_t frame, glm::vec2 point,
                                const glm::vec3& tint) const {
        return alphaAt(sprite, frame, point, tint, pass_.options.filter, pass_.linearLight);
    }

    /// With the share of the next frame that a flipbook blends in.
    [[nodiscard]] float playedAlphaAt(const Posed& b, const Sprite& sprite, glm::vec2 point) const {
        const auto alphaOfFrame = [&](int frame) {
            return alphaIn(sprite, static_cast<std::uint32_t>(frame) - sprite.firstFrame, point, b.color);
        };
        const float share = pass_.options.diagnostics.blendFrames ? b.frameBlend : 0.0F;
        const float alpha = alphaOfFrame(b.frame);
        return share > 0.0F ? glm::mix(alpha, alphaOfFrame(placer_.frameAt(b.frame).next), share) : alpha;
    }

    [[nodiscard]] std::optional<Hit> hitCard(DrawItem item, const Posed& b, const ShaderBasis& basis,
                                             const Sprite& sprite) const {
        const glm::vec3 across = placer_.offsetOn(b, basis, {b.scale.x, 0.0F});
        const glm::vec3 up = placer_.offsetOn(b, basis, {0.0F, b.scale.y});
        const glm::dvec3 centre = placer_.centreInWorld(b, basis);
        const std::optional<glm::dvec3> met = meet(centre, across, up);
        if (!met) {
            return std::nullopt;
        }
        const glm::dvec3 position = b.position;
        Hit hit{item, met->z, met->z};
        if (sprite.options.uprightDepth) {
            const glm::vec3 upright = placer_.WORLD_UP;
            const double depth =
                meet(position, glm::cross(upright, glm::cross(across, up)), upright).value_or(*met).z;
            hit.testedDepth = isClipped(depth) || isClipped(met->z) ? met->z : depth;
        }
        // Undo minPixels. The height is stretched evenly, and the width by as much as each point along it
        // needs.
        const glm::vec2 fromCentre(*met);
        const float y = 0.5F + fromCentre.y / placer_.stretchAt(b, glm::vec2(0.5F)).y;
        const glm::vec2 stretch = placer_.stretchAt(b, {0.5F, y});
        const float thinning = sprite.options.blend == Blend::cutout ? 1.0F : 1.0F / (stretch.x * stretch.y);
        const glm::vec2 point = 0.5F + fromCentre / stretch;
        const bool cropped = glm::clamp(point, glm::vec2(b.crop), glm::vec2(b.crop.z, b.crop.w)) != point;
        const float alpha = cropped ? 0.0F : b.color.a * thinning * playedAlphaAt(b, sprite, point);
        return judge(hit, sprite, alpha,
                     b.fade * fadeOf(sprite, pointAt(met->z), placer_.isLong(b) ? pointAt(met->z) : position),
                     position);
    }

    [[nodiscard]] std::optional<Hit> hitImpostor(DrawItem item, const Posed& b, const Sprite& own,
                                                 const Sprite& sprite) const {
        const Placer::ImpostorPlace upright =
            placer_.placeImpostor(b, pass_.options.quality == Quality::fast);
        const Placer::ImpostorPlace place = placer_.withBakedView(upright);
        const glm::dvec3 centre = place.centre;
        const glm::mat3 modelFromWorld = glm::inverse(place.worldFromModel);
        const ModelRay ray{modelFromWorld * glm::vec3(start_ - centre),
                           modelFromWorld * glm::vec3(direction_), place.toViewer,
                           placer_.flatteningOf(upright)};
        // A ray along the quad has a reach that is not a number, which counts as clipped too.
        if (isClipped(biased(ray.reachOfQuad(), centre, sprite.options.depthBias))) {
            return std::nullopt;
        }
        const ModelHit found =
            hitModel(sprite, sprite.impostor.value_or(Impostor{}), ray, pass_.options.quality);
        const glm::dvec3 position = b.position;
        const float fade =
            fadeOf(sprite, centre, position) * (own.impostor ? 1.0F : fadeOf(own, centre, position));
        // A surface that is before the near plane still shows, unless that plane is oblique.
        const double nearDepth =
            -glm::dot(nearPlane(), glm::dvec4(start_, 1.0)) / glm::dot(glm::dvec3(nearPlane()), direction_);
        const bool cutAway = !isSquareOn(pass_.camera) && isClipped(found.reach);
        if (cutAway || !shows(sprite.options, b.color.a * found.alpha, fade)) {
            return std::nullopt;
        }
        const double least = isSquareOn(pass_.camera) ? nearDepth : std::numeric_limits<double>::lowest();
        return Hit{item, std::max<double>(found.reach, least),
                   std::max(biased(found.reach, centre, sprite.options.depthBias), least)};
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
                sum += weights[corner] * glm::vec4((v.style & glsl::RIGHT_EDGE_BIT) != 0 ? v.width : 0.0F,
                                                   v.width, v.along,
                                                   thinning * static_cast<float>(v.color.a) / 255.0F);
            }
            const glm::vec2 point(sum.x / sum.y,
                                  (quad[0].style & glsl::TILED_STYLE_BIT) != 0 ? glm::fract(sum.z) : sum.z);
            const glm::dvec3 place = pointAt(met->z);
            return judge(
                {item, met->z, met->z}, sprite,
                sum.w * alphaIn(sprite, 0, point,
                                0.5F * (toFloats(quad[0].color, false) + toFloats(quad[2].color, false))),
                fadeOf(sprite, place, place), place);
        }
        return std::nullopt;
    }

    const DrawLists& lists_;
    Placer& placer_;
    const CpuFacing& facing_;
    const SubmittedPass& pass_;
    glm::dmat4 clipFromWorld_;
    glm::vec2 pixel_{0.0F};
    glm::dvec3 start_{0.0};
    glm::dvec3 direction_{0.0};
    glm::dvec3 unmovedStart_{0.0}; ///< A picture is clipped where it has moved to.
    glm::dvec3 unmovedDirection_{0.0};
};

} // namespace

std::vector<Hit> hitsOn(Layer layer, const DrawLists& lists, const CpuFacing& facing,
                        const SubmittedPass& pass, glm::vec2 pixel) {
    if (lists.items(layer).empty() && lists.wholePages(layer).empty() &&
        (layer != Layer::blended || lists.visible.specks.items().empty())) {
        return {};
    }
    Placer placer(lists, pass.options, pass.camera, pass.viewport);
    const Ray ray(lists, placer, facing, pass, pixel);
    std::vector<Hit> hits;
    lists.forEachItem(layer, [&](DrawItem item) {
        if (const std::optional<Hit> hit = ray.hit(item)) {
            hits.push_back(*hit);
        }
    });
    return hits;
}

} // namespace billboard::detail
