#include "check/reference/shading.hpp"

#include "check/reference/color.hpp"
#include "check/reference/layout.hpp"

#include <algorithm>

namespace check {
namespace {

/// A flat picture has no normals, so the sun lights it by the mean cosine over the lit side of a ball.
constexpr double cardCosine = 0.67;
constexpr double alphaLeeway = 0.03;
constexpr double mipmapAlphaLeeway = 0.6;
constexpr double hookedAlphaLeeway = 0.1;
constexpr double shadowTexelLeeway = 1.5;

bool isAlphaTested(const Art& art) {
    return art.options.blend == Blend::cutout || art.sheet.impostor.has_value();
}

/// What a cutout's texel may be multiplied by. Keeping a mipmap's coverage fixes its alpha only where that
/// crosses one half along a clear edge. A hook can show the small change that it makes elsewhere.
double mipmapGain(const Hit& hit, const Surface& surface, const Sight& sight) {
    const SpriteOptions& options = surface.art->options;
    const bool loose =
        options.alphaCut != 0.5F || hit.tint.a * surface.opacity < 1.0 || options.alpha == Alpha::brightness;
    const double leeway = loose ? mipmapAlphaLeeway : sight.scene.hook ? hookedAlphaLeeway : 0.0;
    return hit.minified ? std::min(1.0 + leeway * sight.leeway.alpha, 1.0 / std::max(hit.texel.a, 1e-9))
                        : 1.0;
}

bool passesAlphaTest(double alpha, const Art& art, const Leeway& leeway) {
    return alpha + alphaLeeway * leeway.alpha >= art.options.alphaCut;
}

/// The point that stands for the whole surface: for fog, and for the direction of a depth bias.
glm::dvec3 centreOf(const Surface& surface, const Hit& hit) {
    if (const auto* const model = std::get_if<Model>(&surface.shape)) {
        return model->centre;
    }
    return std::holds_alternative<Card>(surface.shape) ? surface.billboard.position : hit.position;
}

/// Whether the near or the far plane cuts the card, or its image in the upright plane.
bool uprightDepthIsCut(const Card& card, const glm::dvec3& position, const glm::dvec3& levelFront,
                       const Lens& lens) {
    constexpr std::array<glm::dvec2, 4> corners{{{0, 0}, {1, 0}, {0, 1}, {1, 1}}};
    return std::any_of(corners.begin(), corners.end(), [&](const glm::dvec2& corner) {
        const Ray ray = lens.rayThrough(lens.pixelOf(card.at(corner)));
        return lens.clips(card.at(corner)) || lens.clips(ray.at(ray.depthOfPlane(position, levelFront)));
    });
}

double testedDepthOf(const Surface& surface, const Hit& hit, const Sight& sight) {
    const SpriteOptions& options = surface.art->options;
    const Lens& lens = sight.lens;
    double depth = hit.depth;
    const glm::dvec3 levelFront = hit.front - lens.worldUp * glm::dot(hit.front, lens.worldUp);
    if (options.uprightDepth && std::holds_alternative<Card>(surface.shape) &&
        glm::length(levelFront) > 1e-3) {
        depth = sight.ray.depthOfPlane(surface.billboard.position, levelFront);
        // The manual promises such a card no depth, so it may be at the near plane, or clipped.
        if (std::abs(sight.leeway.depth) > 0.5 &&
            uprightDepthIsCut(std::get<Card>(surface.shape), surface.billboard.position, levelFront, lens)) {
            return lens.nearDepthToward(hit.position) * (1.0 + 1e-3 * sight.leeway.depth);
        }
    }
    if (options.depthBias == 0.0F) {
        return depth;
    }
    // The bias stops short of the near plane. In perspective the whole billboard shrinks toward the eye,
    // which moves nothing on screen.
    const glm::dvec3 centre = centreOf(surface, hit);
    const double nearDepth = lens.nearDepthToward(centre);
    if (lens.orthographic) {
        return depth -
               std::min<double>(options.depthBias, 0.999 * std::max(lens.depthOf(centre) - nearDepth, 0.0));
    }
    const double most = std::max(1.0 - 1.5 * nearDepth / lens.depthOf(centre), 0.0);
    return depth * (1.0 - std::min(options.depthBias / glm::distance(centre, lens.eye), most));
}

double nearnessOf(const Surface& surface, const Hit& hit, const Sight& sight) {
    const Lens& lens = sight.lens;
    glm::dvec3 place = surface.owner < sight.scene.billboards.size()
                           ? sight.scene.billboards[surface.owner].position
                           : hit.position;
    if (const auto* const triangle = std::get_if<RibbonTriangle>(&surface.shape)) {
        const double halfWidth =
            0.5 * std::max(triangle->corners[0].drawnWidth, triangle->corners[1].drawnWidth);
        // The sine gives each ribbon an error of its own.
        const double error =
            std::sin(100.0 * sight.leeway.ribbonOrder * static_cast<double>(surface.owner + 1));
        place += lens.back * ((glm::length(triangle->segment) + halfWidth) * error);
    }
    const glm::dvec3 level = lens.back - lens.worldUp * glm::dot(lens.back, lens.worldUp);
    const bool alongGround = sight.scene.options.sort == SortOrder::ground && glm::length(level) > 1e-3;
    return glm::dot(place - lens.eye, alongGround ? level : lens.back);
}

/// Casts a ray from the sun to the point.
bool seesSun(const glm::dvec3& point, const Shadows& shadows, const Sight& sight) {
    const ShadowMap& map = sight.scene.options.sun.value().shadows.value();
    const glm::dvec2 texel = shadows.lens.pixelOf(point) + sight.leeway.shadowShift * shadowTexelLeeway;
    if (texel != glm::clamp(texel, 0.0, static_cast<double>(map.side))) {
        return true;
    }
    const Sight fromSun{shadows.lens, shadows.lens.rayThrough(texel), sight.leeway, sight.scene};
    const std::vector<const Surface*> casters = shadows.casters.around(texel, 0.0, sight.leeway);
    return std::none_of(casters.begin(), casters.end(), [&](const Surface* caster) {
        const std::optional<Hit> hit = intersect(*caster, fromSun);
        return hit && hit->depth < shadows.lens.depthOf(point) && !shadows.lens.clips(hit->position) &&
               passesAlphaTest(hit->texel.a * hit->tint.a * mipmapGain(*hit, *caster, sight), *caster->art,
                               sight.leeway);
    });
}

/// A billboard shows one quad to the eye and another to the sun, and the two cross. So that it does not shade
/// itself, a point of a caster slides toward the sun until it is clear of the second quad's plane.
glm::dvec3 clearOfOwnCaster(const glm::dvec3& point, const Surface& surface, const Shadows& shadows,
                            const Leeway& leeway) {
    const glm::dvec3 toSun = shadows.lens.back;
    const auto* const model = surface.standsFor != nullptr ? nullptr : std::get_if<Model>(&surface.shape);
    glm::dvec3 front = model != nullptr ? toSun : casterFront(surface.billboard, shadows.lens);
    front *= glm::dot(front, toSun) < 0.0 ? -1.0 : 1.0;
    const double cosine = std::max(glm::dot(front, toSun), 0.1);
    double slide =
        glm::dot(front, (model != nullptr ? model->centre : surface.billboard.position) - point) / cosine;
    if (model == nullptr || !leeway.otherwise) { // An impostor may also be judged on its caster's plane.
        slide = surface.billboard.castsShadow ? std::max(slide, 0.0) : 0.0;
    }
    const double slope = std::sqrt(1.0 - std::min(cosine * cosine, 1.0)) / cosine;
    const double texels = (2.0 + 2.0 * slope) * (1.0 + leeway.shadowBias) + 0.01;
    return point + toSun * (slide + texels * shadows.lens.pixelSizeAt(point).y);
}

/// From 0 in shadow to 1.
double sunlightOn(const Surface& surface, const Hit& hit, const Sight& sight,
                  const std::optional<Shadows>& shadows) {
    const SpriteOptions& options = surface.art->options;
    if (!shadows || options.blend == Blend::additive || options.onTop ||
        surface.billboard.sizeUnit == SizeUnit::pixels) {
        return 1.0;
    }
    const auto at = [&](const glm::dvec3& point) {
        return seesSun(clearOfOwnCaster(point, surface, *shadows, sight.leeway), *shadows, sight) ? 1.0 : 0.0;
    };
    if (const auto* const triangle = std::get_if<RibbonTriangle>(&surface.shape)) {
        if (sight.scene.options.quality == Quality::exact) {
            return at(hit.position);
        }
        // At fast quality, any one point of a piece of ribbon, such as its middle, stands for all of it.
        const double width = std::max(triangle->corners[0].drawnWidth, triangle->corners[2].drawnWidth);
        const glm::dvec2 shift = sight.leeway.blendedShift;
        return at(sight.leeway.otherwise
                      ? 0.5 * (triangle->corners[0].position + triangle->corners[2].position)
                      : hit.position + triangle->segment * shift.x + hit.right * (width * shift.y));
    }
    if (sight.scene.options.quality == Quality::exact) {
        // A casting impostor also shades itself by its depth maps. That is not modelled here, only allowed
        // for.
        const bool shadesItself =
            std::holds_alternative<Model>(surface.shape) && surface.billboard.castsShadow;
        return at(hit.position) * (shadesItself ? 1.0 - std::abs(sight.leeway.shadowBias) : 1.0);
    }
    // At fast quality, three heights stand for the whole billboard.
    const auto* const model = std::get_if<Model>(&surface.shape);
    const auto* const card = std::get_if<Card>(&surface.shape);
    const glm::dvec3 middle = card != nullptr ? card->at(glm::dvec2(0.5)) : model->centre;
    const glm::dvec3 halfHeight =
        card != nullptr ? 0.5 * card->upward
                        : model->worldFromModel[1] * double{surface.art->sheet.impostor.value().extent.y /
                                                            surface.art->sheet.impostor.value().radius};
    return (at(middle - 0.15 * halfHeight) + at(middle + 0.3 * halfHeight) + at(middle + 0.75 * halfHeight)) /
           3.0;
}

/// What the sun multiplies the colour by.
glm::dvec3 lightOn(const Surface& surface, const Hit& hit, const Sight& sight, const Lighting& lighting) {
    const std::optional<Sun>& sun = sight.scene.options.sun;
    if (!sun) {
        return glm::dvec3(1.0);
    }
    const glm::dvec3 ambient = valueOf(sun->ambient, sight.scene.linearLight());
    const glm::dvec3 direct = valueOf(sun->color, sight.scene.linearLight());
    const double sunlight = sunlightOn(surface, hit, sight, lighting.shadows);
    if (std::holds_alternative<Model>(surface.shape)) {
        return ambient +
               direct * (sunlight *
                         std::max(glm::dot(hit.front, glm::normalize(glm::dvec3(sun->direction))), 0.0));
    }
    // A card that is not lit keeps its own colour in the sun, and darkens in shadow by the same ratio.
    const glm::dvec3 light = ambient + direct * (cardCosine * sunlight);
    return surface.billboard.lit ? light : light / glm::max(ambient + direct * cardCosine, 1e-6);
}

double fadeOf(const SpriteOptions& options, const Surface& surface, const Hit& hit, const Lens& faced) {
    const auto* const model = std::get_if<Model>(&surface.shape);
    const bool ribbon = std::holds_alternative<RibbonTriangle>(surface.shape);
    double fade = surface.beamFade;
    if (options.nearFade) {
        fade *= ramp(glm::distance(model != nullptr ? model->centre : hit.position, faced.eye),
                     *options.nearFade);
    }
    if (options.farFade) {
        fade *= 1.0 - ramp(glm::distance(ribbon ? hit.position : surface.billboard.position, faced.eye),
                           *options.farFade);
    }
    return fade;
}

} // namespace

Layer layerOf(const Art& art) {
    if (art.options.onTop) {
        return Layer::onTop;
    }
    return isAlphaTested(art) ? Layer::solid : Layer::blended;
}

Fragment shade(const Surface& surface, const Hit& hit, const Sight& sight, const Lighting& lighting) {
    const Art& art = *surface.art;
    const Scene& scene = sight.scene;
    Fragment fragment{.surface = &surface,
                      .depth = hit.depth,
                      .testedDepth = testedDepthOf(surface, hit, sight),
                      .nearness = nearnessOf(surface, hit, sight),
                      .ownAlpha = hit.texel.a * hit.tint.a * surface.opacity,
                      .fade = fadeOf(art.options, surface, hit, lighting.faced)};
    if (surface.standsFor != nullptr) {
        fragment.fade *= fadeOf(surface.standsFor->options, surface, hit, lighting.faced);
    }
    // The near plane may cut a billboard where it is, where it is tested, or where its quad is.
    const double quadDepth = hit.quadDepth.value_or(hit.depth) + fragment.testedDepth - hit.depth;
    const double clippedDepth = sight.leeway.otherwise ? hit.depth : quadDepth;
    fragment.discarded = sight.lens.clips(sight.ray.at(clippedDepth));
    // An oblique plane also cuts an impostor's surface. Any other leaves it whole, flattened against the
    // plane.
    if (hit.quadDepth && scene.options.quality == Quality::exact && sight.lens.oblique) {
        fragment.discarded |= sight.lens.clips(hit.position);
    } else if (hit.quadDepth && !sight.lens.oblique) {
        const double nearDepth = sight.lens.nearDepthToward(sight.ray.at(1.0));
        fragment.depth = std::max(fragment.depth, nearDepth);
        fragment.testedDepth = std::max(fragment.testedDepth, nearDepth);
    }

    // The sprite's own colour, and the host's hook.
    const glm::dvec4 brightness(glm::dvec3(art.options.brightness), 1.0);
    glm::dvec4 color = hit.texel * premultiplied(hit.tint) * brightness * surface.opacity *
                       (isAlphaTested(art) ? mipmapGain(hit, surface, sight) : hit.thinning);
    if (scene.hook && scene.options.diagnostics.shading == Shading::textured) {
        color = premultiplied(scene.hook->shade(
            {straightened(color), hit.imagePoint, hit.position, hit.right, hit.up, hit.front,
             static_cast<int>(surface.billboard.sprite), surface.billboard.userData},
            scene.hook->parameters));
    }

    // The alpha test, or the fades. What cannot blend dissolves.
    if (isAlphaTested(art)) {
        const bool passes = passesAlphaTest(color.a, art, sight.leeway);
        // A flat impostor dithers between its views too, so its mean colour says little.
        const bool flat = hit.quadDepth && scene.options.quality == Quality::fast;
        fragment.dissolves =
            passes && !flat && !fragment.discarded && fragment.fade > 0.0 && fragment.fade < 1.0;
        // An impostor may use the opposite pattern, which fills the holes of the card that it takes over
        // from.
        const bool opposite = std::holds_alternative<Model>(surface.shape) && !sight.leeway.levelByPixel;
        fragment.discarded |= !passes || fragment.fade <= (opposite ? 0.9999 - 0.9999 * sight.leeway.dither
                                                                    : sight.leeway.dither);
        color = glm::dvec4(glm::dvec3(straightened(color)), 1.0);
    } else {
        color *= fragment.fade;
        fragment.fade *= hit.thinning;
        color.a = art.options.blend == Blend::additive ? 0.0 : color.a;
    }
    if (fragment.discarded || color == glm::dvec4(0.0)) {
        return fragment;
    }

    // Fog tints what hides the background, and only dims added light.
    const double fogDepth =
        scene.options.fog.density * glm::distance(centreOf(surface, hit), lighting.faced.eye);
    const glm::dvec3 fog = glm::dvec3(valueOf(scene.options.fog.color, scene.linearLight())) * color.a;
    const glm::dvec3 emission = glm::min(
        hit.emission * glm::dvec3(hit.tint * brightness) / std::max(hit.texel.a, 1e-9), glm::dvec3(color));
    const glm::dvec3 lit = (glm::dvec3(color) - emission) * lightOn(surface, hit, sight, lighting) + emission;
    fragment.color = glm::dvec4(glm::mix(fog, lit, std::exp(-fogDepth * fogDepth)), color.a);
    return fragment;
}

} // namespace check
