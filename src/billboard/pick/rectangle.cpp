#include "billboard/pick/rectangle.hpp"

#include "billboard/visibility/placer.hpp"

namespace billboard::detail {
namespace {

/// Each plane that cuts a convex polygon adds at most one corner.
using Polygon = std::array<glm::dvec4, 10>;

/// Sutherland and Hodgman's clipping. Returns how many corners are left.
std::size_t clip(Polygon& polygon, std::size_t count, const glm::dvec4& plane) {
    const Polygon before = polygon;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < count && kept + 1 < polygon.size(); ++i) {
        const glm::dvec4& next = before[(i + 1) % count];
        const double here = glm::dot(plane, before[i]);
        const double there = glm::dot(plane, next);
        if (here >= 0.0) {
            polygon[kept++] = before[i];
        }
        if ((here >= 0.0) != (there >= 0.0)) {
            polygon[kept++] = glm::mix(before[i], next, here / (here - there));
        }
    }
    return kept;
}

/// From the view's origin. Nothing if the billboard or one of its sprites has been removed.
std::optional<Quad> quadOf(DrawItem item, const DrawLists& lists, const CpuFacing& facing, Placer& placer) {
    if (item.isRibbon()) {
        Quad quad;
        ranges::transform(std::span(lists.ribbons.vertices).subspan(std::size_t{item.slot()} * 4, 4),
                          quad.begin(), &RibbonVertex::position);
        return quad;
    }
    const std::optional<Billboard> billboard = lists.drawableOf(item);
    if (!billboard) {
        return std::nullopt;
    }
    const bool isGlow = item.shape() == Shape::glow;
    const Posed b = placer.pose(*billboard, isGlow);
    if (item.shape() == Shape::impostor) {
        return placer.impostorQuad(b);
    }
    const std::uint32_t tag = lists.pageOf(item).tag(DrawLists::rowOf(item));
    return b.color.a > 0.0F ? std::optional(placer.cardQuad(
                                  b, facing.solved(isGlow ? placer.glowToTurn(b) : *billboard, tag), b.crop))
                            : std::nullopt;
}

} // namespace

std::vector<Hit> hitsWithin(const DrawLists& lists, const CpuFacing& facing, const SubmittedPass& pass,
                            const glm::vec4& box) {
    const glm::dvec4 ndc = 2.0 * glm::dvec4(box / glm::vec4(pass.viewport, pass.viewport)) - 1.0;
    const double flip = pass.flipsY ? -1.0 : 1.0;
    const std::array<glm::dvec4, 6> planes{{{1, 0, 0, -std::max(ndc.x, -1.0)},
                                            {-1, 0, 0, std::min(ndc.z, 1.0)},
                                            {0, flip, 0, -std::max(ndc.y, -1.0)},
                                            {0, -flip, 0, std::min(ndc.w, 1.0)},
                                            {0, 0, 1, 1},
                                            {0, 0, -1, 1}}};
    const glm::dmat4 viewFromWorld = viewFromRelative(pass.camera, lists.space.origin);
    const glm::dmat4 clipFromWorld = standardProjection(pass.camera) * viewFromWorld;
    Placer placer(lists, pass.options, pass.camera, pass.viewport);
    std::vector<Hit> hits;
    for (const Layer layer : allLayers) {
        lists.forEachItem(layer, [&](DrawItem item) {
            const std::optional<Quad> quad = quadOf(item, lists, facing, placer);
            if (!quad) {
                return;
            }
            Polygon polygon{};
            ranges::transform(*quad, polygon.begin(), [&](const glm::dvec3& corner) {
                return clipFromWorld * glm::dvec4(corner, 1.0);
            });
            std::size_t corners = quad->size();
            for (const glm::dvec4& plane : planes) {
                corners = clip(polygon, corners, plane);
            }
            if (corners > 0) {
                const double depth = -(viewFromWorld * glm::dvec4(0.5 * ((*quad)[0] + (*quad)[2]), 1.0)).z;
                hits.push_back({item, depth, depth});
            }
        });
    }
    return hits;
}

} // namespace billboard::detail
