#include "check/reference/reference.hpp"

#include "check/reference/color.hpp"
#include "check/reference/layout.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace check {
namespace {

// How far, in pixels, each thing may be from its ideal place.
constexpr double filterReach = 0.25; ///< For the one blended pixel of a glyph's or a pixel-art texel's edge.
constexpr double multisampleReach = 0.5; ///< A sample may be anywhere in its pixel.
/// Three views, each with its colour, its normal and two reads of its depth.
constexpr int impostorRoundings = 12;

/// A blended texel that is fainter than this counts as clear, in a pick or a tag.
constexpr double clearAlpha = 0.05;
constexpr double clearAlphaLeeway = 0.01;

/// Surfaces within this share of their depth may pass the depth test either way...
constexpr double depthLeeway = 0.004;
constexpr double impostorDepthLeeway = 4.0 * depthLeeway; ///< Its depth map has eight bits.
/// ...unless they are this near, and so in one plane. Then the later one shows.
constexpr double samePlane = 1e-7;
/// Against z-fighting, some surfaces are tested as near as they come within this many pixels.
constexpr double liftReach = 0.25;
constexpr std::array<glm::dvec2, 4> acrossAndUp{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

bool passesDepthTest(const Fragment& fragment, const std::optional<Fragment>& solid, const Leeway& leeway,
                     bool inOrder = true) {
    if (!solid) {
        return true;
    }
    const double behind =
        (fragment.testedDepth - solid->testedDepth) / std::max(std::abs(solid->testedDepth), 1.0);
    const auto isModel = [](const Fragment& one) {
        return one.surface != nullptr && std::holds_alternative<Model>(one.surface->shape);
    };
    const double doubt = isModel(fragment) || isModel(*solid) ? impostorDepthLeeway : depthLeeway;
    // Of two impostors that are flattened against the near plane, either may show. So may either of two
    // surfaces that only their depth biases bring together.
    const auto isBiased = [](const Fragment& one) {
        return one.surface != nullptr && one.surface->art->options.depthBias != 0.0F;
    };
    const bool flattened = (isModel(fragment) && isModel(*solid)) ||
                           (isBiased(fragment) && isBiased(*solid) &&
                            std::abs(fragment.depth / solid->depth - 1.0) > depthLeeway);
    if (std::abs(behind) < samePlane && !flattened && inOrder) {
        return true;
    }
    return behind < (std::abs(behind) <= doubt ? doubt * leeway.amount(Cause::depthRounding) : 0.0);
}

/// Weighted blended order-independent transparency (McGuire and Bavoil, 2013).
glm::dvec4 weightedAverage(std::span<const Fragment> fragments) {
    glm::dvec4 sum(0.0);
    glm::dvec4 addedLight(0.0);
    double revealed = 1.0;
    for (const Fragment& fragment : fragments) {
        const double squared = fragment.testedDepth * fragment.testedDepth;
        const double weight = 1.0 / (0.01 + squared * (0.04 + 1e-5 * squared));
        if (fragment.color.a > 0.0) {
            sum += fragment.color * weight;
        } else {
            addedLight += fragment.color;
        }
        revealed *= 1.0 - fragment.color.a;
    }
    return glm::dvec4(glm::dvec3(straightened(sum)), 1.0) * (1.0 - revealed) + addedLight;
}

bool multiplies(const Fragment& fragment) {
    return fragment.surface != nullptr && fragment.surface->art->options.blend == Blend::multiply;
}

/// It is drawn after a scaled layer, at full size.
bool isLabel(const Fragment& fragment) {
    return fragment.surface->art->sheet.lettering && !multiplies(fragment);
}

/// Only a float target holds more than white.
glm::dvec4 heldBy(const Scene& scene, const glm::dvec4& color) {
    return scene.format == ColorFormat::floating ? color : glm::min(color, 1.0);
}

bool contains(const glm::dvec4& box, const glm::dvec2& pixel) {
    return pixel.x >= box.x && pixel.y >= box.y && pixel.x < box.x + box.z && pixel.y < box.y + box.w;
}

/// The depth at pixel `to` that has the same value in the depth buffer. Only an oblique near plane changes
/// it.
double carriedDepth(double depth, const glm::dvec2& from, const glm::dvec2& to, const Lens& lens) {
    if (depth <= 0.0 || from == to) {
        return depth;
    }
    const double carried =
        lens.depthWhere(lens.rayThrough(to), lens.deviceDepthOf(lens.rayThrough(from).at(depth)));
    return carried > 0.0 ? carried : depth;
}

/// No surface beyond this can pass the depth test.
double depthLimitOf(double solidDepth) {
    return solidDepth + 2.0 * impostorDepthLeeway * std::max(std::abs(solidDepth), 1.0);
}

} // namespace

Reference::Reference(const Scene& scene)
    : scene_(scene), faced_(scene.camera, scene.size, scene.ignoreRoll), viewer_(scene.viewer(), scene.size),
      art_(artOf(scene)), surfaces_(layOut({scene, art_, faced_, viewer_}), scene.size) {
    const DrawOptions& options = scene.options;
    if (options.sun && options.sun->shadows) {
        const glm::ivec2 size(options.sun->shadows->side);
        const Lens sun(options.sun->shadows->camera, size);
        shadows_ = Shadows{sun, {layOut({scene, art_, sun, sun, true}), size}};
    }
    if (options.transparency != Transparency::weighted && options.diagnostics.shading == Shading::textured &&
        scene.depth != DepthFormat::none && options.blendedScale < 1.0F) {
        scaledSize_ = glm::ceil(glm::vec2(scene.size) * options.blendedScale);
    }
}

glm::dvec2 Reference::shifted(const glm::dvec2& pixel, const Leeway& leeway, double pixelSide) const {
    const glm::dvec2 shift = leeway.offset(Cause::subpixel);
    if (shift == glm::dvec2(0.0)) {
        return pixel;
    }
    bool sharpened = false;
    surfaces_.forEachAround(pixel, 1.0, [&](const Surface& surface) {
        const Art& art = *surface.art;
        sharpened =
            art.sheet.lettering || art.options.filter.value_or(scene_.options.filter) == Filter::pixel;
        return !sharpened;
    });
    const bool samples = scene_.samples > 1 && pixelSide == 1.0;
    return pixel + shift * (pixelSide * (sharpened ? filterReach : rasteriserReach) +
                            (samples ? multisampleReach : 0.0));
}

std::vector<Fragment> Reference::fragmentsAt(const Look& look, Layer layer,
                                             const std::optional<Fragment>& solid) const {
    const Sight sight{viewer_, look.pixel, look.leeway, scene_, look.pixelSide};
    std::vector<Fragment> fragments;
    double limit = solid ? depthLimitOf(solid->testedDepth) : std::numeric_limits<double>::max();
    if (solid && look.pixelSide > 1.0) { // A scaled layer's lift can reach past that limit.
        for (const glm::dvec2 step : acrossAndUp) {
            limit = std::max(limit, depthLimitOf(carriedDepth(solid->testedDepth, look.pixel,
                                                              look.pixel + step * look.pixelSide, viewer_)));
        }
    }
    surfaces_.forEachAround(look.pixel, 0.0, [&](const Surface& surface) {
        if (surface.bounds.nearest > limit) {
            return false;
        }
        // With no depth buffer, solid billboards are painted in order among the blended ones.
        const Layer own = layerOf(*surface.art);
        if ((own == Layer::solid && scene_.depth == DepthFormat::none ? Layer::blended : own) != layer) {
            return true;
        }
        const Sight moved = sight.onto(surface);
        if (const std::optional<Hit> hit = intersect(surface, moved)) {
            const Fragment& fragment =
                fragments.emplace_back(shade(surface, *hit, moved, {faced_, shadows_}));
            if (layer == Layer::solid && !fragment.discarded) {
                limit = std::min(limit, depthLimitOf(fragment.testedDepth));
            }
        }
        return true;
    });
    // By `order`, then from back to front, then in the order of adding. The depth test orders the solid
    // layer. Solids that the host submits by themselves go first.
    const bool sorted = layer != Layer::solid && scene_.options.transparency != Transparency::unsorted;
    const auto turnOf = [&](const Fragment& one) {
        const bool first = scene_.habits.splitsLayers && layerOf(*one.surface->art) == Layer::solid;
        return std::tuple(!first, one.surface->billboard.order, sorted ? one.nearness : 0.0, one.surface);
    };
    std::sort(fragments.begin(), fragments.end(),
              [&](const Fragment& a, const Fragment& b) { return turnOf(a) < turnOf(b); });
    return fragments;
}

bool Reference::passesLifted(const Fragment& fragment, const std::optional<Fragment>& solid,
                             const Look& look) const {
    if (passesDepthTest(fragment, solid, look.leeway)) {
        return true;
    }
    const double reach = look.pixelSide * (look.pixelSide > 1.0 ? 1.0 : liftReach);
    Fragment lifted = fragment;
    for (const glm::dvec2 step : acrossAndUp) {
        const glm::dvec2 beside = look.pixel + step * reach;
        const double depth = carriedDepth(
            testedDepthOfPlane(*fragment.surface,
                               Sight{viewer_, beside, look.leeway, scene_}.onto(*fragment.surface)),
            beside, look.pixel, viewer_);
        // Beyond a plane's horizon, a ray meets it behind the eye.
        lifted.testedDepth = depth > 0.0 ? std::min(lifted.testedDepth, depth) : lifted.testedDepth;
    }
    return passesDepthTest(lifted, solid, look.leeway);
}

bool Reference::masked(const glm::dvec2& pixel) const {
    return scene_.stencilMask && contains(*scene_.stencilMask, pixel);
}

std::optional<Fragment> Reference::wallAt(const glm::dvec2& pixel) const {
    if (!scene_.wall || !contains(scene_.wall->box, pixel)) {
        return std::nullopt;
    }
    const double depth =
        viewer_.depthWhere(viewer_.rayThrough(pixel), viewer_.deviceDepthOf(scene_.wall->through));
    return Fragment{.color = valueOf(scene_.wall->color, scene_.linearLight()),
                    .depth = depth,
                    .testedDepth = depth > 0.0 ? depth : std::numeric_limits<float>::max()};
}

std::optional<Fragment> Reference::nearestSolid(const Look& look, const std::optional<Fragment>& wall,
                                                bool& dissolves) const {
    std::optional<Fragment> nearest = wall;
    std::vector<Fragment> fragments = fragmentsAt(look, Layer::solid, wall);
    for (const Fragment& fragment : fragments) {
        dissolves |= fragment.dissolves;
        if (!fragment.discarded &&
            passesDepthTest(fragment, nearest, look.leeway, scene_.options.sortSolids)) {
            nearest = fragment;
        }
    }
    if (std::any_of(fragments.begin(), fragments.end(),
                    [](const Fragment& one) { return one.surface->decalCorners.has_value(); })) {
        std::stable_sort(fragments.begin(), fragments.end(), [](const Fragment& a, const Fragment& b) {
            return std::pair(a.surface->billboard.order, a.nearness) <
                   std::pair(b.surface->billboard.order, b.nearness);
        });
    }
    for (const Fragment& fragment : fragments) {
        const bool drawnAgain =
            fragment.surface->decalCorners || (scene_.options.sortSolids && fragment.surface->isStacked);
        if (drawnAgain && !fragment.discarded && nearest && passesLifted(fragment, nearest, look)) {
            const double written = nearest->testedDepth;
            nearest = fragment;
            nearest->testedDepth = written;
        }
    }
    return nearest;
}

std::optional<Fragment> Reference::copiedSolid(const glm::dvec2& centre, double side, const Leeway& leeway,
                                               Sample& sample) const {
    const glm::dvec2 choice = leeway.offset(Cause::depthSample);
    const glm::dvec2 pixel = centre + choice * (0.5 * side - 0.5);
    if (masked(pixel)) {
        return wallAt(pixel);
    }
    const glm::dvec2 point = pixel + choice * (scene_.samples > 1 ? multisampleReach : 0.0) +
                             leeway.offset(Cause::subpixel) * rasteriserReach;
    const Leeway there =
        leeway.with(Cause::dither, leeway.amount(scaledSize_ ? Cause::depthDither : Cause::dither));
    std::optional<Fragment> solid = nearestSolid({point, there}, wallAt(pixel), sample.dissolves);
    if (solid) {
        solid->testedDepth = carriedDepth(solid->testedDepth, point, centre, viewer_);
    }
    leeway.consulted |= there.consulted;
    return solid;
}

std::vector<Fragment> Reference::unhiddenBlended(const Look& look, const std::optional<Fragment>& solid,
                                                 const std::optional<Fragment>& softens) const {
    std::vector<Fragment> fragments = fragmentsAt(look, Layer::blended, solid);
    std::erase_if(fragments,
                  [&](const Fragment& one) { return one.discarded || !passesLifted(one, solid, look); });
    for (Fragment& fragment : fragments) {
        if (const double soft = fragment.surface->art->options.soft;
            soft > 0.0 && softens && passesLifted(fragment, softens, look)) {
            const double gap = softens->testedDepth - fragment.testedDepth;
            fragment.color *= ramp(
                gap + depthLeeway * look.leeway.amount(Cause::depthRounding) * fragment.depth, {0.0, soft});
        }
    }
    return fragments;
}

glm::dvec4 Reference::upsampled(const glm::dvec2& pixel, const Leeway& leeway, Sample& sample) const {
    const glm::dvec2 size = scaledSize_.value();
    const glm::dvec2 side = glm::dvec2(scene_.size) / size;
    const glm::dvec2 place = pixel / side - 0.5;
    const glm::dvec2 choice = leeway.offset(Cause::upsampling);
    const glm::dvec2 share = glm::mix(glm::fract(place), glm::step(0.0, choice), glm::abs(choice));
    glm::dvec4 sum(0.0);
    int mostLayers = 0;
    for (int i = 0; i < 4; ++i) {
        const glm::dvec2 corner(i % 2, i / 2);
        const glm::dvec2 weights = glm::mix(1.0 - share, share, corner);
        if (weights.x * weights.y == 0.0) {
            continue;
        }
        const glm::dvec2 centre =
            (glm::clamp(glm::floor(place) + corner, glm::dvec2(0.0), size - 1.0) + 0.5) * side;
        const std::optional<Fragment> solid = copiedSolid(centre, side.y, leeway, sample);
        const std::vector<Fragment> fragments =
            unhiddenBlended({shifted(centre, leeway, side.y), leeway, side.y}, solid, solid);
        glm::dvec4 texel(0.0);
        for (const Fragment& fragment : fragments) {
            if (!multiplies(fragment) && !isLabel(fragment)) {
                texel = heldBy(scene_, over(heldBy(scene_, fragment.color), texel));
            }
        }
        sum += texel * (weights.x * weights.y);
        mostLayers = std::max(mostLayers, static_cast<int>(fragments.size()));
    }
    sample.layers += mostLayers;
    return sum;
}

Sample Reference::trace(const glm::dvec2& pixel, const Leeway& leeway) const {
    Sample sample{.isMean = scene_.samples > 1 || scaledSize_};
    const Look look{shifted(pixel, leeway), leeway};
    const std::optional<Fragment> wall = wallAt(pixel);
    const glm::dvec4 bare = wall ? wall->color : valueOf(scene_.background, scene_.linearLight());
    if (masked(pixel)) {
        return {bare};
    }
    glm::dvec4 color = bare;
    const auto paint = [&](const glm::dvec4& layer) {
        color = over(heldBy(scene_, layer), heldBy(scene_, color));
        ++sample.layers;
    };
    const auto paintFragment = [&](const Fragment& one) {
        const glm::dvec4 own = heldBy(scene_, one.color);
        paint(multiplies(one) ? glm::dvec4(glm::dvec3(own * heldBy(scene_, color)), own.a) : own);
    };

    const std::optional<Fragment> solid = nearestSolid(look, wall, sample.dissolves);
    if (solid) {
        paint(solid->color);
        const bool model = solid->surface != nullptr && std::holds_alternative<Model>(solid->surface->shape);
        sample.layers += model ? impostorRoundings : 0;
    }

    // A copy of a multisampled depth buffer has one sample of each pixel, which may be of another surface.
    const auto copied = [&] { return scene_.samples > 1 ? copiedSolid(pixel, 1.0, leeway, sample) : solid; };
    const auto paintBlended = [&](bool (*isWanted)(const Fragment&)) {
        for (const Fragment& fragment : unhiddenBlended(look, solid, copied())) {
            if (isWanted == nullptr || isWanted(fragment)) {
                paintFragment(fragment);
            }
        }
    };
    const bool weighted =
        scene_.options.transparency == Transparency::weighted && scene_.depth != DepthFormat::none;
    const auto any = [&](const auto& holds) { return std::any_of(art_.begin(), art_.end(), holds); };
    if ((scaledSize_ || weighted) &&
        any([](const Art& art) { return art.options.blend == Blend::multiply; })) {
        paintBlended(multiplies);
    }
    if (scaledSize_) {
        paint(upsampled(pixel, leeway, sample));
        if (any([](const Art& art) { return art.sheet.lettering.has_value(); })) {
            paintBlended(isLabel);
        }
    } else if (weighted) {
        const std::optional<Fragment> copy = copied();
        std::vector<Fragment> fragments = unhiddenBlended(look, copy, copy);
        std::erase_if(fragments, multiplies);
        paint(weightedAverage(fragments));
    } else {
        paintBlended(nullptr);
    }

    for (const Fragment& fragment : fragmentsAt(look, Layer::onTop)) {
        sample.dissolves |= fragment.dissolves;
        if (!fragment.discarded) {
            paintFragment(fragment);
        }
    }
    // A mean of samples is taken after they are clamped, and a mean of a scaled layer's texels before.
    sample.color = scene_.samples > 1 ? heldBy(scene_, color) : color;
    sample.covered = glm::distance(heldBy(scene_, color), bare) > 1.0 / 255.0;
    return sample;
}

std::optional<Fragment> Reference::frontmost(const Look& look, const std::optional<Fragment>& wall,
                                             bool byDepth) const {
    const auto shows = [&](const Fragment& fragment) {
        const double clear = clearAlpha + clearAlphaLeeway * look.leeway.amount(Cause::alphaRounding);
        return !fragment.discarded &&
               (isAlphaTested(*fragment.surface->art) || fragment.ownAlpha * fragment.fade >= clear);
    };
    bool dissolves = false;
    const std::optional<Fragment> solid = nearestSolid(look, wall, dissolves);
    std::optional<Fragment> front = solid;
    for (const Fragment& fragment : unhiddenBlended(look, solid, solid)) {
        if (shows(fragment) && (!byDepth || passesLifted(fragment, front, look))) {
            front = fragment;
        }
    }
    for (const Fragment& fragment : fragmentsAt(look, Layer::onTop)) {
        if (shows(fragment)) {
            front = fragment;
        }
    }
    return front && front->surface != nullptr ? front : std::nullopt;
}

std::optional<Picked> Reference::pick(const glm::dvec2& pixel, const Leeway& leeway) const {
    // A pick is one point, so it reads no mipmaps. What dissolves is picked while at least half of it shows.
    constexpr double pointSide = 1e-6;
    const Leeway undithered = leeway.with(Cause::dither, 0.0);
    const glm::dvec2 point = pixel + leeway.offset(Cause::subpixel) * rasteriserReach;
    const std::optional<Fragment> front = frontmost({point, undithered, pointSide}, std::nullopt, false);
    leeway.consulted |= undithered.consulted.reset(static_cast<std::size_t>(Cause::dither));
    return front ? std::optional(Picked{front->surface->owner, front->depth}) : std::nullopt;
}

std::optional<ObjectIndex> Reference::tagged(const glm::dvec2& pixel, const Leeway& leeway) const {
    // Tags are opaque, so blended billboards write depth too.
    const std::optional<Fragment> front =
        frontmost({shifted(pixel, leeway), leeway}, wallAt(pixel), scene_.depth != DepthFormat::none);
    return front && !masked(pixel) ? std::optional(front->surface->owner) : std::nullopt;
}

std::size_t removeUnsettled(Scene& scene) {
    const auto isUpright = [](const SpriteSource& sprite) { return sprite.options.uprightDepth; };
    const bool anyUpright = std::any_of(scene.sprites.begin(), scene.sprites.end(), isUpright);
    if (!anyUpright && scene.ribbons.empty()) {
        return 0;
    }
    const std::vector<Art> art = artOf(scene);
    const Lens faced(scene.camera, scene.size, scene.ignoreRoll);
    const Lens viewer(scene.viewer(), scene.size);
    const Stage stage{scene, art, faced, viewer};
    std::size_t removed = std::erase_if(scene.billboards, [&](const Billboard& billboard) {
        return anyUpright && !hasExactDepth(stage, billboard);
    });
    for (std::size_t i = scene.ribbons.size(); i-- > 0;) {
        if (std::vector<Surface> unused; !layOutRibbon(stage, i, unused)) {
            scene.ribbons.erase(scene.ribbons.begin() + static_cast<std::ptrdiff_t>(i));
            ++removed;
        }
    }
    return removed;
}

} // namespace check
