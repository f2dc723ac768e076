#include "billboard/pick/alpha.hpp"

#include "support/image/srgb.hpp"
#include "support/sheet/octahedral.hpp"

namespace billboard::detail {
namespace {

bool inUnitSquare(glm::vec2 point) {
    return glm::clamp(point, 0.0F, 1.0F) == point;
}

float shareOf(int byte) {
    return static_cast<float>(byte) / 255.0F;
}

bool hitsInk(const Sprite& sprite, const Lettering& lettering, glm::vec2 point) {
    for (std::size_t i = 0; i < lettering.glyphs.size(); ++i) {
        const glm::vec4& box = lettering.glyphs[i].box;
        const glm::vec2 inGlyph = (point - glm::vec2(box)) / glm::vec2(box.z - box.x, box.w - box.y);
        if (inUnitSquare(inGlyph) &&
            (2.0F * shareOf(sprite.pictures[i]->pixelAt(inGlyph).a) - 1.0F) * lettering.spread +
                    lettering.outline >=
                0.0F) {
            return true;
        }
    }
    return false;
}

glm::ivec2 nearestNode(const Impostor& model, const glm::vec3& toViewer) {
    glm::ivec2 best(0);
    float bestCosine = -2.0F;
    for (int i = 0; i < model.views * model.views; ++i) {
        const glm::ivec2 node(i % model.views, i / model.views);
        const float cosine = glm::dot(
            impostorDirection(glm::vec2(node) / static_cast<float>(model.views - 1), model.fromBelow),
            toViewer);
        if (cosine > bestCosine) {
            best = node;
            bestCosine = cosine;
        }
    }
    return best;
}

} // namespace

float alphaAt(const Sprite& sprite, std::uint32_t frame, glm::vec2 point, bool linearLight) {
    if (sprite.lettering) {
        return hitsInk(sprite, *sprite.lettering, point) ? 1.0F : 0.0F;
    }
    if (!inUnitSquare(point)) {
        return 0.0F;
    }
    const Color pixel = sprite.pictures[frame]->pixelAt(point);
    const float light = toFloats({std::max({pixel.r, pixel.g, pixel.b})}, linearLight).r;
    switch (sprite.options.alpha) {
    case Alpha::brightness: return light * shareOf(pixel.a);
    case Alpha::premultiplied:
        return sprite.options.blend == Blend::cutout ? shareOf(pixel.a) : std::max(light, shareOf(pixel.a));
    case Alpha::straight: break;
    }
    return shareOf(pixel.a);
}

ModelHit hitModel(const Sprite& sprite, const Impostor& model, glm::vec3 start, glm::vec3 direction,
                  glm::vec3 toViewer) {
    if (const glm::vec2 level(toViewer.x, toViewer.z);
        toViewer.y < 0.0F && !model.fromBelow && glm::length(level) > 1e-3F) {
        // From below its views it is sheared, as in shaders/impostor.glsl, until it is seen level.
        const glm::vec2 slope = level * (toViewer.y / glm::dot(level, level));
        for (glm::vec3* const vector : {&start, &direction, &toViewer}) {
            vector->y -= glm::dot(slope, glm::vec2(vector->x, vector->z));
        }
    }
    const glm::ivec2 node = nearestNode(model, toViewer);
    const glm::mat3 view = impostorView(node, model.views, model.fromBelow);
    start = start * view;
    direction = direction * view;
    direction.z = std::min(direction.z, -0.1F * glm::length(direction));
    const auto pixelAt = [&](std::size_t picture, float reach) {
        const glm::vec2 inView =
            0.5F + 0.5F * glm::clamp(glm::vec2(start + direction * reach), -0.999F, 0.999F);
        return sprite.pictures[picture]->pixelAt((glm::vec2(node.x, model.views - 1 - node.y) + inView) /
                                                 static_cast<float>(model.views));
    };
    float reach = -start.z / direction.z;
    for (int step = 0; step < 2; ++step) {
        reach = (2.0F * shareOf(pixelAt(1, reach).a) - 1.0F - start.z) / direction.z;
    }
    return {glm::length(glm::vec2(start + direction * reach)) > 1.0F ? 0.0F : shareOf(pixelAt(0, reach).a),
            reach};
}

} // namespace billboard::detail
