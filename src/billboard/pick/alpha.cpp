#include "billboard/pick/alpha.hpp"

#include "billboard/common/octahedral.hpp"
#include "billboard/common/srgb.hpp"

namespace billboard::detail {
namespace {

bool inUnitSquare(glm::vec2 point) {
    return glm::clamp(point, 0.0F, 1.0F) == point;
}

float alphaOf(Color pixel) {
    return static_cast<float>(pixel.a) / 255.0F;
}

bool isBlack(Color pixel, Alpha mode, const glm::vec3& tint) {
    constexpr float darkest = 0.05F;
    const glm::vec3 light = glm::vec3(toFloats(pixel, false)) * tint;
    const float full = mode == Alpha::straight ? 1.0F
                       : mode == Alpha::premultiplied
                           ? alphaOf(pixel)
                           : toFloats({std::max({pixel.r, pixel.g, pixel.b})}, false).r;
    return std::max({light.r, light.g, light.b}) < darkest * full;
}

/// Filters what `measure` makes of the four pixels round a point.
template <class Measure>
float bilinear(const Picture& picture, glm::vec2 point, const Measure& measure) {
    const glm::vec2 size = picture.cell.fullSize;
    const glm::vec2 low = glm::floor(point * size - 0.5F);
    const glm::vec2 share = point * size - 0.5F - low;
    const auto at = [&](float x, float y) {
        return measure(picture.pixelAt((low + glm::vec2(x, y) + 0.5F) / size));
    };
    return glm::mix(glm::mix(at(0, 0), at(1, 0), share.x), glm::mix(at(0, 1), at(1, 1), share.x), share.y);
}

bool hitsInk(const Sprite& sprite, const Lettering& lettering, glm::vec2 point) {
    for (std::size_t i = 0; i < lettering.glyphs.size(); ++i) {
        const glm::vec4& box = lettering.glyphs[i].box;
        const glm::vec2 inGlyph = (point - glm::vec2(box)) / glm::vec2(box.z - box.x, box.w - box.y);
        if (inUnitSquare(inGlyph) &&
            (2.0F * bilinear(*sprite.pictures[i], inGlyph, alphaOf) - 1.0F) * lettering.spread +
                    lettering.outline >=
                0.0F) {
            return true;
        }
    }
    return false;
}

/// As addView in shaders/impostor.frag. With no steps, the ray ends in the view's own plane.
ModelHit hitView(const Sprite& sprite, const Impostor& model, glm::ivec2 node, ModelRay ray, int steps) {
    const glm::mat3 view = impostorView(node, model.views, model.fromBelow);
    const glm::vec3 start = ray.start * view;
    glm::vec3 direction = ray.direction * view;
    direction.z = std::min(direction.z, -0.1F * glm::length(direction));
    const auto read = [&](std::size_t picture, float reach) {
        const glm::vec2 inView = 0.5F + 0.5F * glm::clamp(glm::vec2(start + direction * reach), -1.0F, 1.0F);
        const glm::vec2 corner(node.x, model.views - 1 - node.y);
        return bilinear(*sprite.pictures[picture], (corner + inView) / static_cast<float>(model.views),
                        alphaOf);
    };
    float reach = -start.z / direction.z;
    for (int step = 0; step < steps; ++step) {
        reach = (2.0F * read(1, reach) - 1.0F - start.z) / direction.z;
    }
    return {glm::length(glm::vec2(start + direction * reach)) > 1.0F ? 0.0F : read(0, reach), reach};
}

} // namespace

float alphaAt(const Sprite& sprite, std::uint32_t frame, glm::vec2 point, const glm::vec3& tint,
              Filter passFilter, bool linearLight) {
    if (sprite.lettering) {
        return (inUnitSquare(point) && !sprite.pictures.empty()) || hitsInk(sprite, *sprite.lettering, point)
                   ? 1.0F
                   : 0.0F;
    }
    if (!inUnitSquare(point)) {
        return 0.0F;
    }
    const auto measure = [&](Color pixel) {
        if (sprite.options.blend == Blend::additive && isBlack(pixel, sprite.options.alpha, tint)) {
            return 0.0F;
        }
        const float light = toFloats({std::max({pixel.r, pixel.g, pixel.b})}, linearLight).r;
        switch (sprite.options.alpha) {
        case Alpha::brightness: return light * alphaOf(pixel);
        case Alpha::premultiplied:
            return sprite.options.blend == Blend::cutout ? alphaOf(pixel) : std::max(light, alphaOf(pixel));
        case Alpha::straight: break;
        }
        return alphaOf(pixel);
    };
    const Picture& picture = *sprite.pictures[frame];
    const Filter filter = sprite.options.filter.value_or(passFilter);
    return filter == Filter::nearest || filter == Filter::pixel ? measure(picture.pixelAt(point))
                                                                : bilinear(picture, point, measure);
}

ModelHit hitModel(const Sprite& sprite, const Impostor& model, ModelRay ray, Quality quality) {
    const glm::vec2 grid =
        impostorSquare(ray.toViewer, model.fromBelow) * static_cast<float>(model.views - 1);

    // A flat impostor is its nearest view, painted on its quad.
    if (quality == Quality::fast) {
        const float reach = ray.reachOfQuad();
        const ModelRay parallel{ray.start + ray.direction * reach, -ray.toViewer, ray.toViewer};
        return {hitView(sprite, model, glm::round(grid), parallel, 0).alpha, reach};
    }

    // An exact one blends three, as viewsRound in shaders/octahedral.glsl chooses them.
    const glm::ivec2 first = glm::min(glm::ivec2(grid), model.views - 2);
    const glm::vec2 part = grid - glm::vec2(first);
    const std::array<std::pair<glm::ivec2, float>, 3> views{
        {{first, 1.0F - std::max(part.x, part.y)},
         {first + (part.x > part.y ? glm::ivec2(1, 0) : glm::ivec2(0, 1)), std::abs(part.x - part.y)},
         {first + 1, std::min(part.x, part.y)}}};
    if (const float toQuad = ray.reachOfQuad(); ray.flattening > 0.0F) {
        const glm::vec3 inward = (ray.start + ray.direction * toQuad) * ray.flattening;
        ray = {ray.start + inward, ray.direction - inward / toQuad, ray.toViewer};
    }
    ModelHit sum{0.0F, 0.0F};
    for (const auto& [node, weight] : views) {
        const ModelHit hit = hitView(sprite, model, node, ray, 2);
        sum.alpha += hit.alpha * weight;
        sum.reach += hit.reach * hit.alpha * weight;
    }
    return {sum.alpha, sum.reach / std::max(sum.alpha, 1e-6F)};
}

} // namespace billboard::detail
