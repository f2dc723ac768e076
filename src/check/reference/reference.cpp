#include "check/reference/reference.hpp"

#include "check/reference/color.hpp"
#include "check/reference/layout.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace check {
namespace {

// How far, in pixels, each thing may be from its ideal place.
constexpr double rasteriserReach = 0.08; ///< OpenGL promises four bits of subpixel precision.
constexpr double filterReach = 0.25; ///< For the one blended pixel of a glyph's or a pixel-art texel's edge.
constexpr double ribbonReach = 0.5;
constexpr double impostorReach = 0.75;
constexpr double multisampleReach = 1.1; ///< Alpha to coverage takes its slope from 2 by 2 pixels.
/// Three views, each with its colour, its normal and two reads of its depth.
constexpr int impostorRoundings = 12;

/// Surfaces within this share of their depth may pass the depth test either way...
constexpr double depthLeeway = 0.004;
/// ...unless they are this near, and so in one plane. Then the later one shows.
constexpr double samePlane = 1e-7;

bool passesDepthTest(const Fragment& fragment, const std::optional<Fragment>& solid, const Leeway& leeway) {
    if (!solid) {
        return true;
    }
    const double behind =
        (fragment.testedDepth - solid->testedDepth) / std::max(std::abs(solid->testedDepth), 1.0);
    const auto isModel = [](const Fragment& one) {
        return one.surface != nullptr && std::holds_alternative<Model>(one.surface->shape);
    };
    const double doubt = depthLeeway * (isModel(fragment) || isModel(*solid) ? 4.0 : 1.0);
    // Of two impostors that are flattened against the near plane, either may show.
    const bool bothModels = isModel(fragment) && isModel(*solid);
    return (std::abs(behind) < samePlane && !bothModels) || behind < doubt * leeway.depth;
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

bool contains(const glm::dvec4& box, const glm::dvec2& pixel) {
    return pixel.x >= box.x && pixel.y >= box.y && pixel.x < box.x + box.z && pixel.y < box.y + box.w;
}

std::vector<Art> artOf(const Scene& scene) {
    std::vector<Art> art;
    art.reserve(scene.sprites.size());
    for (const SpriteSource& source : scene.sprites) {
        art.emplace_back(source, scene);
    }
    return art;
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
        scene.depth != DepthFormat::none) {
        blendedPixelSide_ = 1.0 / options.blendedScale;
    }
}

double Reference::reachAt(const glm::dvec2& pixel) const {
    double reach = rasteriserReach;
    for (const Surface* const nearby : surfaces_.around(pixel, 1.0, {})) {
        const Surface& surface = *nearby;
        const Art& art = *surface.art;
        const bool sharpened =
            art.sheet.lettering || art.options.filter.value_or(scene_.options.filter) == Filter::pixel;
        reach = std::max({reach, sharpened ? filterReach : 0.0,
                          std::holds_alternative<RibbonTriangle>(surface.shape) ? ribbonReach : 0.0,
                          std::holds_alternative<Model>(surface.shape) ? impostorReach : 0.0});
    }
    return reach + (scene_.samples > 1 ? multisampleReach : 0.0);
}

glm::dvec2 Reference::shifted(const glm::dvec2& pixel, const Leeway& leeway) const {
    return leeway.shift == glm::dvec2(0.0) ? pixel : pixel + leeway.shift * reachAt(pixel);
}

std::vector<Fragment> Reference::fragmentsAt(const glm::dvec2& pixel, Layer layer,
                                             const Leeway& leeway) const {
    const Sight sight{viewer_, viewer_.rayThrough(pixel), leeway, scene_,
                      layer == Layer::blended ? blendedPixelSide_ : 1.0};
    std::vector<Fragment> fragments;
    for (const Surface* const surface : surfaces_.around(pixel, 0.0, leeway)) {
        // With no depth buffer, solid billboards are painted in order among the blended ones.
        const Layer own = layerOf(*surface->art);
        if ((own == Layer::solid && scene_.depth == DepthFormat::none ? Layer::blended : own) != layer) {
            continue;
        }
        if (const std::optional<Hit> hit = intersect(*surface, sight)) {
            fragments.push_back(shade(*surface, *hit, sight, {faced_, shadows_}));
        }
    }
    // By `order`, then from back to front, then in the order of adding. The depth test orders the solid
    // layer. Solids that the host submits by themselves go first.
    const auto turnOf = [&](const Fragment& one) {
        return scene_.habits.splitsLayers && layerOf(*one.surface->art) == Layer::solid ? 0 : 1;
    };
    const bool sorted = layer != Layer::solid && scene_.options.transparency != Transparency::unsorted;
    std::stable_sort(fragments.begin(), fragments.end(), [&](const Fragment& a, const Fragment& b) {
        return std::tuple(turnOf(a), a.surface->billboard.order, sorted ? a.nearness : 0.0) <
               std::tuple(turnOf(b), b.surface->billboard.order, sorted ? b.nearness : 0.0);
    });
    return fragments;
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

std::optional<Fragment> Reference::nearestSolid(const glm::dvec2& pixel, const Leeway& leeway,
                                                std::optional<Fragment> wall, bool& dissolves) const {
    std::optional<Fragment> nearest = wall;
    for (const Fragment& fragment : fragmentsAt(pixel, Layer::solid, leeway)) {
        dissolves |= fragment.dissolves;
        if (!fragment.discarded && passesDepthTest(fragment, nearest, leeway)) {
            nearest = fragment;
        }
    }
    return nearest;
}

std::vector<Fragment> Reference::unhiddenBlended(const glm::dvec2& pixel, const Leeway& leeway,
                                                 const std::optional<Fragment>& solid,
                                                 const std::optional<Fragment>& softens) const {
    std::vector<Fragment> fragments = fragmentsAt(pixel, Layer::blended, leeway);
    std::erase_if(fragments,
                  [&](const Fragment& one) { return one.discarded || !passesDepthTest(one, solid, leeway); });
    for (Fragment& fragment : fragments) {
        if (const double soft = fragment.surface->art->options.soft; soft > 0.0 && softens) {
            const double gap = softens->testedDepth - fragment.testedDepth;
            fragment.color *= ramp(gap + depthLeeway * leeway.depth * fragment.depth, {0.0, soft});
        }
    }
    return fragments;
}

Sample Reference::trace(const glm::dvec2& pixel, const Leeway& leeway) const {
    Sample sample;
    const glm::dvec2 point = shifted(pixel, leeway);
    const double brightest =
        scene_.format == ColorFormat::floating ? std::numeric_limits<double>::max() : 1.0;
    glm::dvec4 color = valueOf(scene_.background, scene_.linearLight());
    const auto paint = [&](const glm::dvec4& layer) {
        color = glm::min(over(glm::min(layer, brightest), color), brightest);
        ++sample.layers;
    };

    if (masked(pixel)) {
        return {wallAt(pixel).value_or(Fragment{.color = color}).color};
    }
    std::optional<Fragment> solid = nearestSolid(point, leeway, wallAt(pixel), sample.dissolves);
    if (solid) {
        paint(solid->color);
        const bool model = solid->surface != nullptr && std::holds_alternative<Model>(solid->surface->shape);
        sample.layers += model ? impostorRoundings : 0;
    }

    // A scaled layer is seen through its own, larger pixels.
    glm::dvec2 blendedPoint = point;
    if (blendedPixelSide_ > 1.0) {
        blendedPoint += leeway.blendedShift * (1.5 * blendedPixelSide_);
        Leeway there = leeway;
        there.dither = leeway.blendedDither;
        solid = nearestSolid(blendedPoint, there, wallAt(blendedPoint), sample.dissolves);
    }
    // A copy of a multisampled depth buffer has one sample of each pixel, which may be of another surface.
    const bool weighted =
        scene_.options.transparency == Transparency::weighted && scene_.depth != DepthFormat::none;
    std::optional<Fragment> copied = solid;
    if (scene_.samples > 1 && leeway.blendedShift != glm::dvec2(0.0)) {
        const glm::dvec2 sampled = pixel + leeway.blendedShift * multisampleReach;
        copied = nearestSolid(sampled, leeway, wallAt(pixel), sample.dissolves);
    }
    const std::vector<Fragment> blended =
        unhiddenBlended(blendedPoint, leeway, weighted ? copied : solid, copied);
    if (weighted) {
        paint(weightedAverage(blended));
    } else {
        for (const Fragment& fragment : blended) {
            paint(fragment.color);
        }
    }

    for (const Fragment& fragment : fragmentsAt(point, Layer::onTop, leeway)) {
        sample.dissolves |= fragment.dissolves;
        if (!fragment.discarded) {
            paint(fragment.color);
        }
    }
    sample.color = color;
    return sample;
}

std::optional<Fragment> Reference::frontmost(const glm::dvec2& pixel, const Leeway& leeway,
                                             const std::optional<Fragment>& wall, bool byDepth) const {
    // Where "clear" ends is not stated, nor whether a faded texel counts as clear.
    const double clear = 0.05 + 0.049 * leeway.alpha;
    const auto shows = [&](const Fragment& fragment) {
        return !fragment.discarded && fragment.ownAlpha * (leeway.otherwise ? 1.0 : fragment.fade) >= clear;
    };
    bool dissolves = false;
    const std::optional<Fragment> solid = nearestSolid(pixel, leeway, wall, dissolves);
    std::optional<Fragment> front = solid;
    for (const Fragment& fragment : unhiddenBlended(pixel, leeway, solid, solid)) {
        if (shows(fragment) && (!byDepth || passesDepthTest(fragment, front, leeway))) {
            front = fragment;
        }
    }
    for (const Fragment& fragment : fragmentsAt(pixel, Layer::onTop, leeway)) {
        if (shows(fragment)) {
            front = fragment;
        }
    }
    return front && front->surface != nullptr ? front : std::nullopt;
}

std::optional<Picked> Reference::pick(const glm::dvec2& pixel, const Leeway& leeway) const {
    // Weighted transparency has no order of drawing, so there the nearest is in front.
    const bool byDepth = scene_.options.transparency == Transparency::weighted && leeway.levelByPixel;
    Leeway fullSize = leeway; // A pick reads no mipmaps.
    fullSize.detail = -64.0;
    const std::optional<Fragment> front = frontmost(shifted(pixel, leeway), fullSize, std::nullopt, byDepth);
    return front ? std::optional(Picked{front->surface->owner, front->depth}) : std::nullopt;
}

std::optional<ObjectIndex> Reference::tagged(const glm::dvec2& pixel, const Leeway& leeway) const {
    // Tags are opaque, so blended billboards write depth too.
    const std::optional<Fragment> front =
        frontmost(shifted(pixel, leeway), leeway, wallAt(pixel), scene_.depth != DepthFormat::none);
    return front && !masked(pixel) ? std::optional(front->surface->owner) : std::nullopt;
}

} // namespace check
