#include "check/reference/shading.hpp"

#include "check/reference/color.hpp"
#include "check/reference/layout.hpp"

#include <algorithm>

namespace check {
namespace {

/// A flat picture has no normals, so the sun lights it by the mean cosine over the lit side of a ball.
constexpr double cardCosine = 0.67;
constexpr double blackest = 0.05; ///< Additive light that is darker than this is not picked.
constexpr double alphaLeeway = 0.03;
constexpr double mipmapAlphaLeeway = 0.6;
constexpr double hookedAlphaLeeway = 0.1;
constexpr double shadowFilterLeeway = 0.5; ///< In texels, which reaches as far as no filtering at all.

/// What a cutout's texel may be multiplied by. Keeping a mipmap's coverage fixes its alpha only where that
/// crosses one half along a clear edge. A hook can show the small change that it makes elsewhere.
double mipmapGain(const Hit& hit, const Surface& surface, const Sight& sight) {
    const SpriteOptions& options = surface.art->options;
    const bool loose =
        options.alphaCut != 0.5F || hit.tint.a * surface.opacity < 1.0 || options.alpha == Alpha::brightness;
    const double leeway = loose ? mipmapAlphaLeeway : sight.scene.hook ? hookedAlphaLeeway : 0.0;
    if (!hit.minified || leeway == 0.0) {
        return 1.0;
    }
    return std::min(1.0 + leeway * sight.leeway.amount(Cause::keptCoverage),
                    1.0 / std::max(hit.texel.a, 1e-9));
}

bool passesAlphaTest(double alpha, const Art& art, const Leeway& leeway) {
    const double margin = alpha - art.options.alphaCut;
    return margin +
               (std::abs(margin) <= alphaLeeway ? alphaLeeway * leeway.amount(Cause::alphaRounding) : 0.0) >=
           0.0;
}

/// With multisampling, a cutout covers from none to all of a pixel's samples as its alpha rises through the
/// cut by as much as it changes over the pixel. This is what one sample's test adds to the alpha.
double sampleOffsetOf(const Hit& hit, const Surface& surface, const Sight& sight) {
    const double alpha = hit.texel.a * hit.tint.a;
    const bool spreads = sight.scene.samples > 1 && sight.pixelSide == 1.0 && alpha > 0.0;
    const double amount = spreads ? sight.leeway.amount(Cause::alphaToCoverage) : 0.0;
    if (amount == 0.0) {
        return 0.0;
    }
    const auto changeToward = [&](double x, double y) {
        const std::optional<Hit> beside =
            intersect(surface, {sight.lens, sight.pixel + glm::dvec2(x, y), sight.leeway, sight.scene});
        return std::abs((beside ? beside->texel.a * beside->tint.a : 0.0) - alpha);
    };
    return 0.5 * amount *
           (std::max(changeToward(1, 0), changeToward(-1, 0)) +
            std::max(changeToward(0, 1), changeToward(0, -1)));
}

/// The point that stands for the whole surface: for fog, and for the direction of a depth bias.
glm::dvec3 centreOf(const Surface& surface, const Hit& hit) {
    if (const auto* const model = std::get_if<Model>(&surface.shape)) {
        return model->centre;
    }
    return std::holds_alternative<Card>(surface.shape) ? surface.billboard.position : hit.position;
}

/// The depth that is tested and clipped, for the point of the surface that is at `depth` along the ray.
double testedDepthOf(double depth, const Surface& surface, const Hit& hit, const Sight& sight) {
    if (const auto* const triangle = std::get_if<RibbonTriangle>(&surface.shape)) {
        const auto& [a, b, c] = triangle->corners;
        return sight.ray.depthOfPlane(a.tested, glm::cross(b.tested - a.tested, c.tested - a.tested));
    }
    if (const auto* const card = std::get_if<Card>(&surface.shape)) {
        if (const std::optional<glm::dvec3> front = uprightFront(*card, surface, sight.lens)) {
            depth = sight.ray.depthOfPlane(surface.billboard.position, *front);
        }
    }
    const double bias = surface.art->options.depthBias;
    return bias == 0.0
               ? depth
               : sight.lens.depthOf(biased(sight.ray.at(depth), centreOf(surface, hit), bias, sight.lens));
}

double nearnessOf(const Surface& surface, const Sight& sight) {
    const Lens& lens = sight.lens;
    const auto* const triangle = std::get_if<RibbonTriangle>(&surface.shape);
    const glm::dvec3 place =
        triangle != nullptr ? triangle->centre : sight.scene.billboards[surface.owner].position;
    const glm::dvec3 level = lens.back - lens.worldUp * glm::dot(lens.back, lens.worldUp);
    const bool alongGround = sight.scene.options.sort == SortOrder::ground && glm::length(level) > 1e-3;
    const auto at = [&](const glm::dvec3& point) {
        return glm::dot(point - lens.eye, alongGround ? level : lens.back);
    };
    const auto& corners = surface.decalCorners;
    return corners ? std::min({at((*corners)[0]), at((*corners)[1]), at((*corners)[2]), at((*corners)[3])})
                   : at(place);
}

/// Casts a ray from the sun through a point of the shadow map, as far as `depth`.
double sunlightInTexel(const glm::dvec2& texel, double depth, const Shadows& shadows, const Sight& sight) {
    const Sight fromSun{shadows.lens, texel + sight.leeway.offset(Cause::subpixel) * rasteriserReach,
                        sight.leeway, sight.scene};
    double light = 1.0;
    shadows.casters.forEachAround(fromSun.pixel, 0.0, [&](const Surface& caster) {
        if (caster.bounds.nearest >= depth) {
            return false;
        }
        const std::optional<Hit> hit = intersect(caster, fromSun);
        if (hit && hit->depth < depth && !shadows.lens.clips(hit->position) &&
            passesAlphaTest(hit->texel.a * hit->tint.a * mipmapGain(*hit, caster, sight), *caster.art,
                            sight.leeway)) {
            light =
                caster.billboard.dissolve > 0.0F ? std::abs(sight.leeway.amount(Cause::shadowDither)) : 0.0;
        }
        return light > 0.0;
    });
    return light;
}

/// Percentage-closer filtering: the four texels round the point are each tested, and their results blended.
double sunlightAt(const glm::dvec3& point, const Shadows& shadows, const Sight& sight) {
    const double side = sight.scene.options.sun.value().shadows.value().side;
    const glm::dvec2 inMap = shadows.lens.pixelOf(point);
    if (inMap != glm::clamp(inMap, 0.0, side)) {
        return 1.0;
    }
    const glm::dvec2 place = inMap - 0.5 + sight.leeway.offset(Cause::shadowFilter) * shadowFilterLeeway;
    const glm::dvec2 low = glm::floor(place);
    const auto at = [&](double x, double y) {
        const glm::dvec2 texel = glm::clamp(low + glm::dvec2(x, y), 0.0, side - 1.0) + 0.5;
        return sunlightInTexel(texel, shadows.lens.depthOf(point), shadows, sight);
    };
    const glm::dvec2 share = place - low;
    return glm::mix(glm::mix(at(0, 0), at(1, 0), share.x), glm::mix(at(0, 1), at(1, 1), share.x), share.y);
}

/// A billboard shows one quad to the eye and another to the sun, and the two cross. So that it does not shade
/// itself, a point of a caster slides toward the sun until it is clear of the second quad's plane.
glm::dvec3 clearOfOwnCaster(const glm::dvec3& point, const Surface& surface, const Shadows& shadows,
                            const Leeway& leeway) {
    const glm::dvec3 toSun = shadows.lens.back;
    const auto* const model = surface.standsFor != nullptr ? nullptr : std::get_if<Model>(&surface.shape);
    glm::dvec3 front = model != nullptr ? toSun : casterFront(surface, shadows.lens);
    front *= glm::dot(front, toSun) < 0.0 ? -1.0 : 1.0;
    const double cosine = std::max(glm::dot(front, toSun), 0.1);
    const double behind =
        glm::dot(front,
                 (model != nullptr ? model->centre : surface.billboard.position + surface.anchorMoves) -
                     point) /
        cosine;
    const bool hasCaster =
        surface.billboard.castsShadow || (model == nullptr && surface.billboard.kind == Kind::fixed);
    const double slide = hasCaster ? std::max(behind, 0.0) : 0.0;
    const double slope = std::sqrt(1.0 - std::min(cosine * cosine, 1.0)) / cosine;
    const double texels = (2.0 + 2.0 * slope) * (1.0 + leeway.amount(Cause::shadowBias)) + 0.01;
    return point + toSun * (slide + texels * shadows.lens.pixelSizeAt(point).y);
}

bool takesShadows(const Surface& surface) {
    const SpriteOptions& options = surface.art->options;
    return options.blend != Blend::additive && options.blend != Blend::multiply && !options.onTop &&
           surface.billboard.sizeUnit != SizeUnit::pixels;
}

/// "Roundness" in docs/picture.md.
double cosineOnCard(const Surface& surface, const Hit& hit, const glm::dvec3& toSun) {
    const auto* const card = std::get_if<Card>(&surface.shape);
    if (card == nullptr || !takesShadows(surface)) {
        return cardCosine;
    }
    const glm::dvec3 offset = hit.position - card->at(glm::dvec2(0.5));
    const glm::dvec2 stretched(glm::dot(offset, card->perAcross), glm::dot(offset, card->perUpward));
    const glm::dvec2 point =
        stretched / card->stretchAt(stretched.y / std::max(card->heightening, 1.0) + 0.5);
    const double rounded =
        0.5 + glm::dot(toSun, 2.5 * point.x * hit.right + point.y * hit.up + 0.25 * hit.front);
    return std::clamp(glm::mix(cardCosine, rounded, surface.art->options.roundness), 0.0, 1.0);
}

/// From 0 in shadow to 1.
double sunlightOn(const Surface& surface, const Hit& hit, const Sight& sight,
                  const std::optional<Shadows>& shadows) {
    if (!shadows || !takesShadows(surface)) {
        return 1.0;
    }
    const auto at = [&](const glm::dvec3& point) {
        return sunlightAt(clearOfOwnCaster(point, surface, *shadows, sight.leeway), *shadows, sight);
    };
    if (const auto* const triangle = std::get_if<RibbonTriangle>(&surface.shape)) {
        return at(sight.scene.options.quality == Quality::exact ? hit.position : triangle->diagonalMiddle);
    }
    if (sight.scene.options.quality == Quality::exact) {
        // A casting impostor also shades itself by its depth maps. That is not modelled here, only allowed
        // for.
        const bool shadesItself =
            std::holds_alternative<Model>(surface.shape) && surface.billboard.castsShadow;
        return at(hit.position) *
               (shadesItself ? 1.0 - std::abs(sight.leeway.amount(Cause::selfShadow)) : 1.0);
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
    const glm::dvec3 light =
        ambient +
        direct * (cosineOnCard(surface, hit, glm::normalize(glm::dvec3(sun->direction))) * sunlight);
    return surface.billboard.lit ? light : light / glm::max(ambient + direct * cardCosine, 1e-6);
}

/// Fog and the far fade are taken at each of its pixels.
bool isLong(const Surface& surface) {
    return std::holds_alternative<RibbonTriangle>(surface.shape) ||
           (std::holds_alternative<Card>(surface.shape) && surface.billboard.kind >= Kind::axial);
}

double fadeOf(const SpriteOptions& options, const Surface& surface, const Hit& hit, const Lens& faced) {
    const auto* const model = std::get_if<Model>(&surface.shape);
    double fade = surface.beamFade;
    if (options.nearFade) {
        fade *= ramp(glm::distance(model != nullptr ? model->centre : hit.position, faced.eye),
                     *options.nearFade);
    }
    if (options.farFade) {
        fade *=
            1.0 - ramp(glm::distance(isLong(surface) ? hit.position : surface.billboard.position, faced.eye),
                       *options.farFade);
    }
    return fade;
}

/// How much is left of a billboard that is dissolving. A blended one loses whole pixels, as a cutout does.
double undissolvedOf(const Surface& surface, const Sight& sight) {
    const double left = sight.isPick() ? 1.0 : 1.0 - surface.billboard.dissolve; // A pick finds all of it.
    if (isAlphaTested(*surface.art)) {
        return left;
    }
    return left < 1.0 && left <= sight.leeway.threshold() ? 0.0 : 1.0;
}

} // namespace

double testedDepthOfPlane(const Surface& surface, const Sight& sight) {
    const auto* const card = std::get_if<Card>(&surface.shape);
    return testedDepthOf(card != nullptr ? sight.ray.depthOfPlane(card->position, card->front) : 0.0, surface,
                         {}, sight);
}

Fragment shade(const Surface& surface, const Hit& hit, const Sight& sight, const Lighting& lighting) {
    const Art& art = *surface.art;
    const Scene& scene = sight.scene;
    Fragment fragment{.surface = &surface,
                      .depth = hit.depth,
                      .testedDepth = testedDepthOf(hit.depth, surface, hit, sight),
                      .nearness = nearnessOf(surface, sight),
                      .ownAlpha = hit.texel.a * hit.tint.a * surface.opacity,
                      .fade = fadeOf(art.options, surface, hit, lighting.faced)};
    if (surface.standsFor != nullptr) {
        fragment.fade *= fadeOf(surface.standsFor->options, surface, hit, lighting.faced);
    }
    const glm::dvec4 light = straightened(hit.texel) * hit.tint;
    const double brightest = std::max({light.r, light.g, light.b});
    if (sight.isPick() && art.options.blend == Blend::additive &&
        (scene.linearLight() ? encodeSrgb(brightest) : brightest) < blackest) {
        fragment.ownAlpha = 0.0;
    }
    fragment.fade *= undissolvedOf(surface, sight);
    // The near and far planes cut a quad where it is tested.
    fragment.discarded = sight.lens.clips(
        sight.lens.rayThrough(sight.pixel + surface.offset)
            .at(hit.quadDepth ? testedDepthOf(*hit.quadDepth, surface, hit, sight) : fragment.testedDepth));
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
        const bool passes = passesAlphaTest(color.a + sampleOffsetOf(hit, surface, sight), art, sight.leeway);
        // A flat impostor dithers between its views too, so its mean colour says little.
        const bool flat = hit.quadDepth && scene.options.quality == Quality::fast;
        fragment.dissolves =
            passes && !flat && !fragment.discarded && fragment.fade > 0.0 && fragment.fade < 1.0;
        // An impostor has the opposite pattern, which fills the holes of the card that it takes over from.
        const auto threshold = [&] {
            return hit.quadDepth ? 1.0 - sight.leeway.threshold() : sight.leeway.threshold();
        };
        fragment.discarded |= !passes || (fragment.fade < 1.0 && fragment.fade <= threshold());
        color = glm::dvec4(glm::dvec3(straightened(color)), 1.0);
    } else {
        color *= fragment.fade;
        fragment.fade *= hit.thinning;
        color.a = art.options.blend == Blend::additive ? 0.0 : color.a;
    }
    if (fragment.discarded || color == glm::dvec4(0.0)) {
        return fragment;
    }

    // Fog tints what hides the background, and only weakens added light and stains.
    const double fogDepth =
        scene.options.fog.density *
        glm::distance(isLong(surface) ? hit.position : centreOf(surface, hit), lighting.faced.eye);
    const glm::dvec3 fog = glm::dvec3(valueOf(scene.options.fog.color, scene.linearLight())) * color.a;
    const glm::dvec3 emission = glm::min(
        hit.emission * glm::dvec3(hit.tint * brightness) / std::max(hit.texel.a, 1e-9), glm::dvec3(color));
    const glm::dvec3 lit = (glm::dvec3(color) - emission) * lightOn(surface, hit, sight, lighting) + emission;
    const double clear = fogDepth > 0.0 ? std::exp(-fogDepth * fogDepth) : 1.0;
    fragment.color = art.options.blend == Blend::multiply ? glm::dvec4(lit, color.a) * clear
                                                          : glm::dvec4(glm::mix(fog, lit, clear), color.a);
    return fragment;
}

} // namespace check
