// A ribbon is a row of quads, each turned toward the eye about its own segment, with mitred joins. The manual
// leaves the shape of a sharp corner open, so this is the right picture only for gentle bends.
#include "check/reference/color.hpp"
#include "check/reference/layout.hpp"

namespace check {

void layOutRibbon(const Stage& stage, std::size_t index, std::vector<Surface>& surfaces) {
    const RibbonSource& ribbon = stage.scene.ribbons[index];
    const std::vector<glm::dvec3>& points = ribbon.points;
    const Art& art = stage.artOf(ribbon.sprite);
    const Lens& lens = stage.faced;
    if (points.size() < 2) {
        return;
    }
    std::vector<double> distances{0.0};
    for (std::size_t i = 1; i < points.size(); ++i) {
        distances.push_back(distances.back() + glm::distance(points[i - 1], points[i]));
    }

    const auto cornerAt = [&](std::size_t i, double side) {
        const auto rightOfSegment = [&](std::size_t first) {
            return rightOf(glm::normalize(points[first + 1] - points[first]), lens.towardViewer(points[i]),
                           lens.right);
        };
        const glm::dvec3 before = rightOfSegment(i == 0 ? 0 : i - 1);
        const glm::dvec3 after = rightOfSegment(glm::min(i, points.size() - 2));
        const glm::dvec3 mitre = (before + after) / (1.0 + glm::dot(before, after));
        const double width = ribbon.widths.empty() ? ribbon.width : ribbon.widths[i];
        const double drawnWidth = glm::max(width, art.options.minPixels * lens.pixelSizeAt(points[i]).y);
        return RibbonCorner{.position = points[i] + mitre * (0.5 * side * drawnWidth),
                            .color = valueOf(ribbon.colors.empty() ? ribbon.color : ribbon.colors[i],
                                             stage.scene.linearLight()),
                            .width = width,
                            .drawnWidth = drawnWidth,
                            .side = side,
                            .along = distances[i] / (ribbon.tile > 0.0F ? ribbon.tile : distances.back())};
    };
    const auto add = [&](const RibbonCorner& a, const RibbonCorner& b, const RibbonCorner& c,
                         std::size_t segment) {
        surfaces.push_back(
            {.owner = stage.scene.billboards.size() + index,
             .art = &art,
             .billboard = {.sprite = ribbon.sprite},
             .shape = RibbonTriangle{{a, b, c}, points[segment + 1] - points[segment], ribbon.tile > 0.0F},
             .bounds = boundsOf(std::array{a.position, b.position, c.position}, stage.viewer)});
    };
    for (std::size_t i = 0; i + 1 < points.size(); ++i) {
        add(cornerAt(i, -1.0), cornerAt(i, 1.0), cornerAt(i + 1, 1.0), i);
        add(cornerAt(i, -1.0), cornerAt(i + 1, 1.0), cornerAt(i + 1, -1.0), i);
    }
}

} // namespace check
