#include "check/reference/surface.hpp"

#include "check/reference/color.hpp"

namespace check {
namespace {

/// A renderer's mipmap level may be off by this much.
constexpr double detailLeeway = 0.25;

/// Solves offset = across * x + upward * y, for an offset in their plane.
glm::dvec2 coordinatesIn(const glm::dvec3& across, const glm::dvec3& upward, const glm::dvec3& offset) {
    const glm::dvec3 normal = glm::cross(across, upward);
    return glm::dvec2(glm::dot(glm::cross(offset, upward), normal),
                      glm::dot(glm::cross(across, offset), normal)) /
           glm::dot(normal, normal);
}

/// Projects an image's two sides to the screen, and inverts that mapping. It is for an image of one texel.
Footprint footprintAt(const glm::dvec3& point, const glm::dvec3& across, const glm::dvec3& upward,
                      const Lens& lens) {
    constexpr double step = 1e-4;
    const glm::dvec2 pixel = lens.pixelOf(point);
    const glm::dmat2 imageFromPixels = glm::inverse(glm::dmat2(lens.pixelOf(point + across * step) - pixel,
                                                               lens.pixelOf(point + upward * step) - pixel)) *
                                       step;
    return {imageFromPixels[0], imageFromPixels[1]};
}

/// For an image of this many texels.
Footprint inTexels(const Footprint& footprint, const glm::dvec2& texels, const Sight& sight) {
    const double error = sight.leeway.amount(Cause::mipmapLevel);
    const glm::dvec2 scale =
        texels * sight.pixelSide * (error == 0.0 ? 1.0 : std::exp2(detailLeeway * error));
    return {footprint.across * scale, footprint.upward * scale};
}

Filter filterOf(const Surface& surface, const Scene& scene) {
    return surface.art->options.filter.value_or(scene.options.filter);
}

/// Premultiplying after filtering lets the colour of clear texels bleed in, as the diagnostic means to show.
glm::dvec4 premultipliedByNow(const glm::dvec4& texel, const Scene& scene) {
    return scene.options.diagnostics.premultiply ? texel : premultiplied(texel);
}

/// In linear light, dark ink covers more, until it looks as heavy on white as light ink does on black.
double inkCoverage(double coverage, const glm::dvec4& ink, const Card& card, const Scene& scene) {
    const double luminance = glm::dot(glm::dvec3(ink), {0.2126, 0.7152, 0.0722});
    const double darkness =
        scene.linearLight() && !card.facesSun ? std::max(1.0 - 1.5 * std::sqrt(luminance), 0.0) : 0.0;
    return glm::mix(coverage, 1.0 - decodeSrgb(1.0 - encodeSrgb(coverage)), darkness);
}

/// Gives the hit its texel, from the signed distance fields of all of a label's glyphs.
void paintLabel(Hit& hit, const Art& art, const Card& card, const Sight& sight) {
    const Lettering& lettering = art.sheet.lettering.value();
    const glm::dvec2 inLabel = hit.imagePoint;
    const glm::dvec2 edges(0.0, lettering.outline);
    glm::dvec2 covered(0.0); // By the letters, and by them with their outline.
    double nearest = -1.0;
    for (std::size_t i = 0; i < lettering.glyphs.size(); ++i) {
        const glm::dvec4 box = lettering.glyphs[i].box;
        const glm::dvec2 side(box.z - box.x, box.w - box.y);
        const glm::dvec2 point = (inLabel - glm::dvec2(box)) / side;
        if (point != glm::clamp(point, 0.0, 1.0)) {
            continue;
        }
        const Bitmap& field = art.glyphFields[i].level(0.0);
        const Footprint footprint =
            inTexels(footprintAt(hit.position, card.across * side.x, card.upward * side.y, sight.lens),
                     field.size, sight);
        const double shortest = glm::min(glm::length(footprint.across), glm::length(footprint.upward));
        const double pixel =
            glm::mix(shortest, footprint.longest(), 0.5 + 0.5 * sight.leeway.amount(Cause::glyphEdge));
        const double value = field.bilinear(point).a;
        const glm::dvec2 inside = (2.0 * value - 1.0) * lettering.spread + edges;
        covered = glm::max(
            covered, glm::min(0.5 + inside / glm::min(2.0 * (double{lettering.spread} - edges), pixel), 1.0));
        if (value > nearest) { // To a shading hook, each glyph is a frame of its own.
            nearest = value;
            hit.imagePoint = point;
        }
    }
    const glm::dvec4 ink(glm::dvec3(hit.tint), 1.0);
    const glm::dvec4 border = valueOf(lettering.outlineColor, sight.scene.linearLight());
    const double letters = inkCoverage(covered.x, ink, card, sight.scene);
    const double outline = lettering.outline > 0.0F
                               ? std::max(inkCoverage(covered.y, border, card, sight.scene) - letters, 0.0)
                               : 0.0;
    const bool betweenLetters =
        sight.isPick() && !lettering.glyphs.empty() && inLabel == glm::clamp(inLabel, 0.0, 1.0);
    hit.texel = betweenLetters ? ink : ink * letters + premultiplied(border) * outline;
    hit.tint = {1.0, 1.0, 1.0, hit.tint.a};
}

std::optional<Hit> intersectCard(const Surface& surface, const Card& card, const Sight& sight) {
    const double depth = sight.ray.depthOfPlane(card.position, card.front);
    const glm::dvec3 offset = sight.ray.at(depth) - card.position;

    // minPixels stretches the image about its centre.
    const glm::dvec2 fromCentre =
        glm::dvec2(glm::dot(offset, card.perAcross), glm::dot(offset, card.perUpward)) + card.anchor - 0.5;
    const glm::dvec2 stretch = card.stretchAt(fromCentre.y / glm::max(card.heightening, 1.0) + 0.5);
    const glm::dvec2 imagePoint = fromCentre / stretch + 0.5;
    const glm::dvec4 crop = surface.billboard.crop;
    const bool cropped = crop != glm::dvec4(0, 0, 1, 1) &&
                         imagePoint != glm::clamp(imagePoint, glm::dvec2(crop), glm::dvec2(crop.z, crop.w));
    if (cropped || (!surface.art->sheet.lettering && imagePoint != glm::clamp(imagePoint, 0.0, 1.0))) {
        return std::nullopt;
    }

    Hit hit{.depth = depth,
            .position = card.position + offset,
            .tint = valueOf(surface.billboard.color, sight.scene.linearLight()),
            .imagePoint = imagePoint,
            .right = card.right,
            .up = card.up,
            .front = card.front,
            .thinning = 1.0 / (stretch.x * stretch.y)};
    if (surface.art->sheet.lettering) {
        paintLabel(hit, *surface.art, card, sight);
        return hit;
    }

    const Filter filter = filterOf(surface, sight.scene);
    const Footprint here =
        card.footprint && filter != Filter::pixel
            ? *card.footprint
            : footprintAt(hit.position, card.across * stretch.x, card.upward * stretch.y, sight.lens);
    const auto read = [&](const Frame& frame) {
        const Footprint footprint = inTexels(card.footprint.value_or(here), frame.size(), sight);
        hit.minified = footprint.longest() > std::sqrt(2.0);
        return frame.sample(hit.imagePoint, filter, footprint, inTexels(here, frame.size(), sight));
    };
    hit.texel = read(*card.frames.current);
    if (card.frames.share > 0.0) {
        hit.texel = glm::mix(hit.texel, read(*card.frames.next), card.frames.share);
    }
    hit.texel = premultipliedByNow(hit.texel, sight.scene);
    return hit;
}

/// The weights of a triangle's corners where a ray meets its plane.
glm::dvec3 weightsIn(const RibbonTriangle& triangle, const Ray& ray) {
    const glm::dvec3 corner = triangle.corners[0].position;
    const glm::dvec3 first = triangle.corners[1].position - corner;
    const glm::dvec3 second = triangle.corners[2].position - corner;
    const glm::dvec2 share =
        coordinatesIn(first, second, ray.at(ray.depthOfPlane(corner, glm::cross(first, second))) - corner);
    return {1.0 - share.x - share.y, share.x, share.y};
}

template <class Value>
Value blendOf(const RibbonTriangle& triangle, const glm::dvec3& weights, Value RibbonCorner::*member) {
    const auto& [a, b, c] = triangle.corners;
    return a.*member * weights.x + b.*member * weights.y + c.*member * weights.z;
}

/// Dividing the offset from the path by the width here keeps the image straight along a taper.
glm::dvec2 imagePointIn(const RibbonTriangle& triangle, const glm::dvec3& weights) {
    const auto& [a, b, c] = triangle.corners;
    const glm::dvec3 sides(a.side, b.side, c.side);
    return {0.5 + 0.5 * blendOf(triangle, weights * sides, &RibbonCorner::drawnWidth) /
                      blendOf(triangle, weights, &RibbonCorner::drawnWidth),
            blendOf(triangle, weights, &RibbonCorner::along)};
}

std::optional<Hit> intersectRibbon(const Surface& surface, const RibbonTriangle& triangle,
                                   const Sight& sight) {
    const glm::dvec3 weights = weightsIn(triangle, sight.ray);
    if (!(weights.x > 0.0 && weights.y >= 0.0 && weights.z >= 0.0)) {
        return std::nullopt;
    }
    const glm::dvec2 point = imagePointIn(triangle, weights);
    Hit hit{.position = blendOf(triangle, weights, &RibbonCorner::position),
            .tint = blendOf(triangle, weights, &RibbonCorner::color),
            .imagePoint = {point.x, triangle.tiled ? glm::fract(point.y) : point.y},
            .right = triangle.right,
            .up = triangle.up,
            .front = glm::normalize(glm::cross(triangle.right, triangle.up)),
            .thinning = blendOf(triangle, weights, &RibbonCorner::width) /
                        blendOf(triangle, weights, &RibbonCorner::drawnWidth)};
    hit.depth = sight.lens.depthOf(hit.position);
    hit.front *= glm::dot(hit.front, sight.lens.towardViewer(triangle.centre)) < 0.0 ? -1.0 : 1.0;

    const auto changeToward = [&](const glm::dvec2& direction) {
        constexpr double step = 0.01;
        const Ray beside = sight.lens.rayThrough(sight.pixel + direction * step);
        return (imagePointIn(triangle, weightsIn(triangle, beside)) - point) / step;
    };
    const Frame& frame = *surface.art->framesAt(0.0, 0).current;
    const Footprint footprint = inTexels({changeToward({1, 0}), changeToward({0, 1})}, frame.size(), sight);
    hit.minified = footprint.longest() > std::sqrt(2.0);
    hit.texel = frame.sample(hit.imagePoint, filterOf(surface, sight.scene), footprint, footprint);
    hit.texel = premultipliedByNow(hit.texel, sight.scene);
    return hit;
}

} // namespace

void complete(Card& card, const Billboard& billboard, const Lens& viewer) {
    const glm::dvec3 normal = glm::cross(card.across, card.upward);
    card.right = glm::normalize(card.across);
    card.up = glm::normalize(card.upward);
    card.front = glm::normalize(normal) * double{glm::sign(billboard.size.x * billboard.size.y)};
    card.perAcross = glm::cross(card.upward, normal) / glm::dot(normal, normal);
    card.perUpward = glm::cross(normal, card.across) / glm::dot(normal, normal);
    if (billboard.kind == Kind::spherical || billboard.kind == Kind::cylindrical) {
        const glm::dvec3 centre = card.at(glm::dvec2(0.5));
        const glm::dvec2 stretch = card.stretchAt(0.5);
        card.footprint = viewer.orthographic || viewer.depthOf(centre) > 0.0
                             ? footprintAt(centre, card.across * stretch.x, card.upward * stretch.y, viewer)
                             : Footprint{};
    }
}

std::optional<Hit> intersect(const Surface& surface, const Sight& sight) {
    if (surface.ifTipped && *surface.ifTipped != std::lround(sight.leeway.amount(Cause::closeCall))) {
        return std::nullopt;
    }
    if (const auto* const card = std::get_if<Card>(&surface.shape)) {
        return intersectCard(surface, *card, sight);
    }
    if (const auto* const triangle = std::get_if<RibbonTriangle>(&surface.shape)) {
        return intersectRibbon(surface, *triangle, sight);
    }
    return intersectModel(surface, std::get<Model>(surface.shape), sight);
}

} // namespace check
