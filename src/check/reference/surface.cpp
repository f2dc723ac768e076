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

/// Projects one texel's two sides to the screen, and inverts that mapping.
Footprint footprintAt(const glm::dvec3& point, const glm::dvec3& texelAcross, const glm::dvec3& texelUpward,
                      const Sight& sight) {
    const auto onScreen = [&](const glm::dvec3& side) {
        constexpr double step = 0.01;
        return (sight.lens.pixelOf(point + side * step) - sight.lens.pixelOf(point)) / step;
    };
    const glm::dmat2 texelsFromPixels =
        glm::inverse(glm::dmat2(onScreen(texelAcross), onScreen(texelUpward))) *
        (sight.pixelSide * std::exp2(detailLeeway * sight.leeway.detail));
    return {texelsFromPixels[0], texelsFromPixels[1]};
}

Filter filterOf(const Surface& surface, const Scene& scene) {
    return surface.art->options.filter.value_or(scene.options.filter);
}

/// Premultiplying after filtering lets the colour of clear texels bleed in, as the diagnostic means to show.
glm::dvec4 premultipliedByNow(const glm::dvec4& texel, const Scene& scene) {
    return scene.options.diagnostics.premultiply ? texel : premultiplied(texel);
}

/// The glyph's share of the pixel, from its signed distance field. Nothing outside its box.
std::optional<double> glyphCoverage(const Art& art, const Card& card, std::size_t glyph, const Hit& hit,
                                    const Sight& sight) {
    const Lettering& lettering = art.sheet.lettering.value();
    const glm::dvec4 box = lettering.glyphs[glyph].box;
    const glm::dvec2 side(box.z - box.x, box.w - box.y);
    const glm::dvec2 point = (hit.imagePoint - glm::dvec2(box)) / side;
    if (point != glm::clamp(point, 0.0, 1.0)) {
        return std::nullopt;
    }
    const Bitmap& field = art.glyphFields[glyph];
    const glm::dvec2 texel = side / glm::dvec2(field.size);
    const Footprint footprint =
        footprintAt(hit.position, card.across * texel.x, card.upward * texel.y, sight);
    const double shortest = glm::min(glm::length(footprint.across), glm::length(footprint.upward));
    const double inside =
        (2.0 * field.bilinear(point).a - 1.0) * lettering.spread + (card.outline ? lettering.outline : 0.0);
    return glm::clamp(0.5 + inside / (sight.leeway.otherwise ? shortest : footprint.longest()), 0.0, 1.0);
}

std::optional<Hit> intersectCard(const Surface& surface, const Card& card, const Sight& sight) {
    const glm::dvec3 normal = glm::cross(card.across, card.upward);
    Hit hit{.depth = sight.ray.depthOfPlane(card.position, normal)};
    hit.position = sight.ray.at(hit.depth);

    // minPixels stretches the image about its centre.
    const glm::dvec2 fromCentre =
        coordinatesIn(card.across, card.upward, hit.position - card.position) + card.anchor - 0.5;
    glm::dvec2 stretch(1.0, glm::max(card.heightening, 1.0));
    stretch.x = glm::max(glm::mix(card.widening.x, card.widening.y, fromCentre.y / stretch.y + 0.5), 1.0);
    hit.imagePoint = fromCentre / stretch + 0.5;
    hit.thinning = 1.0 / (stretch.x * stretch.y);

    const Billboard& billboard = surface.billboard;
    hit.tint = valueOf(billboard.color, sight.scene.linearLight());
    hit.right = glm::normalize(card.across);
    hit.up = glm::normalize(card.upward);
    hit.front = glm::normalize(normal) * double{glm::sign(billboard.size.x * billboard.size.y)};
    if (card.glyph) {
        const std::optional<double> coverage = glyphCoverage(*surface.art, card, *card.glyph, hit, sight);
        if (card.outline) {
            hit.tint = valueOf(surface.art->sheet.lettering.value().outlineColor, sight.scene.linearLight()) *
                       glm::dvec4(1.0, 1.0, 1.0, hit.tint.a);
        }
        hit.texel = glm::dvec4(coverage.value_or(0.0));
        // To a shading hook, each glyph is a frame of its own.
        const glm::dvec4 box = surface.art->sheet.lettering.value().glyphs[*card.glyph].box;
        hit.imagePoint = (hit.imagePoint - glm::dvec2(box)) / glm::dvec2(box.z - box.x, box.w - box.y);
        return coverage ? std::optional(hit) : std::nullopt;
    }
    if (hit.imagePoint != glm::clamp(hit.imagePoint, 0.0, 1.0)) {
        return std::nullopt;
    }

    const bool byPixel = sight.leeway.levelByPixel || billboard.kind == Kind::axial ||
                         sight.lens.depthOf(card.at(glm::dvec2(0.5))) <= 0.0;
    const auto read = [&](const Frame& frame) {
        const glm::dvec2 texel = stretch / frame.size();
        const Footprint footprint = footprintAt(byPixel ? hit.position : card.at(glm::dvec2(0.5)),
                                                card.across * texel.x, card.upward * texel.y, sight);
        hit.minified = footprint.longest() > std::sqrt(2.0);
        return frame.sample(hit.imagePoint, filterOf(surface, sight.scene), footprint);
    };
    hit.texel = read(*card.frames.current);
    if (card.frames.share > 0.0) {
        hit.texel = glm::mix(hit.texel, read(*card.frames.next), card.frames.share);
    }
    hit.texel = premultipliedByNow(hit.texel, sight.scene);
    return hit;
}

std::optional<Hit> intersectRibbon(const Surface& surface, const RibbonTriangle& triangle,
                                   const Sight& sight) {
    const RibbonCorner& a = triangle.corners[0];
    const RibbonCorner& b = triangle.corners[1];
    const RibbonCorner& c = triangle.corners[2];
    const glm::dvec3 normal = glm::cross(b.position - a.position, c.position - a.position);
    Hit hit{.depth = sight.ray.depthOfPlane(a.position, normal)};
    hit.position = sight.ray.at(hit.depth);
    const glm::dvec2 share =
        coordinatesIn(b.position - a.position, c.position - a.position, hit.position - a.position);
    if (!(share.x >= 0.0 && share.y >= 0.0 && share.x + share.y < 1.0)) {
        return std::nullopt;
    }
    const auto blend = [&](auto member) {
        return a.*member * (1.0 - share.x - share.y) + b.*member * share.x + c.*member * share.y;
    };
    // Dividing the offset from the path by the width here keeps the image straight along a taper.
    const double width = blend(&RibbonCorner::drawnWidth);
    const double offset = a.side * a.drawnWidth * (1.0 - share.x - share.y) +
                          b.side * b.drawnWidth * share.x + c.side * c.drawnWidth * share.y;
    const double along = blend(&RibbonCorner::along);
    hit.imagePoint = {0.5 + 0.5 * offset / width, triangle.tiled ? glm::fract(along) : along};
    hit.thinning = blend(&RibbonCorner::width) / width;
    hit.tint = blend(&RibbonCorner::color);
    hit.up = glm::normalize(triangle.segment);
    hit.right = rightOf(hit.up, sight.lens.towardViewer(hit.position), sight.lens.right);
    hit.front = glm::cross(hit.right, hit.up);

    const Frame& frame = *surface.art->framesAt(0.0, 0).current;
    const double alongSpan =
        glm::max(glm::max(a.along, b.along), c.along) - glm::min(glm::min(a.along, b.along), c.along);
    const Footprint footprint = footprintAt(hit.position, hit.right * (width / frame.size().x),
                                            triangle.segment / (alongSpan * frame.size().y), sight);
    hit.minified = footprint.longest() > std::sqrt(2.0);
    hit.texel = frame.sample(hit.imagePoint, filterOf(surface, sight.scene), footprint);
    hit.texel = premultipliedByNow(hit.texel, sight.scene);
    return hit;
}

} // namespace

std::optional<Hit> intersect(const Surface& surface, const Sight& sight) {
    if (const auto* const card = std::get_if<Card>(&surface.shape)) {
        return intersectCard(surface, *card, sight);
    }
    if (const auto* const triangle = std::get_if<RibbonTriangle>(&surface.shape)) {
        return intersectRibbon(surface, *triangle, sight);
    }
    return intersectModel(surface, std::get<Model>(surface.shape), sight);
}

} // namespace check
