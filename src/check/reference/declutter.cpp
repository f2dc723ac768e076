#include "check/reference/declutter.hpp"

#include "check/reference/color.hpp"

#include <algorithm>

namespace check {
namespace {

/// Convex and counter-clockwise, in pixels.
using Outline = std::vector<glm::dvec2>;

double turnOf(const glm::dvec2& a, const glm::dvec2& b) {
    return a.x * b.y - a.y * b.x;
}

double areaOf(const Outline& outline) {
    return outline.empty() ? 0.0 : 0.5 * turnOf(outline[2] - outline[0], outline[3] - outline[1]);
}

/// Empty for one that is clipped away or reaches behind the eye, which takes no part.
Outline outlineOf(const std::array<glm::dvec3, 4>& corners, const glm::dvec2& offset, const Lens& lens) {
    const auto isClipped = [&](const glm::dvec3& corner) { return lens.clips(corner); };
    const auto isBehind = [&](const glm::dvec3& corner) {
        return !lens.orthographic && lens.depthOf(corner) <= 0.0;
    };
    if (std::all_of(corners.begin(), corners.end(), isClipped) ||
        std::any_of(corners.begin(), corners.end(), isBehind)) {
        return {};
    }
    Outline outline(corners.size());
    std::transform(corners.begin(), corners.end(), outline.begin(),
                   [&](const glm::dvec3& corner) { return lens.pixelOf(corner) + offset; });
    if (areaOf(outline) < 0.0) {
        std::reverse(outline.begin(), outline.end());
    }
    return outline;
}

/// Cuts away what lies outside each side of `other`, moved out by `gap`, and sees whether anything is left.
bool overlaps(Outline left, const Outline& other, double gap) {
    for (std::size_t side = 0; side < other.size(); ++side) {
        const glm::dvec2 along = glm::normalize(other[(side + 1) % other.size()] - other[side]);
        const auto inside = [&](const glm::dvec2& point) { return turnOf(along, point - other[side]) + gap; };
        Outline kept;
        for (std::size_t i = 0; i < left.size(); ++i) {
            const glm::dvec2 from = left[i];
            const glm::dvec2 to = left[(i + 1) % left.size()];
            if (inside(from) > 0.0) {
                kept.push_back(from);
            }
            if ((inside(from) > 0.0) != (inside(to) > 0.0)) {
                kept.push_back(glm::mix(from, to, inside(from) / (inside(from) - inside(to))));
            }
        }
        left = kept;
    }
    return !left.empty();
}

bool canHide(const Billboard& billboard, const Outline& outline, const Stage& stage, double padding) {
    const Art& art = stage.artOf(billboard.sprite);
    const double range = glm::distance(billboard.position, stage.faced.eye);
    const double alpha = billboard.color.a / 255.0;
    const double shown =
        (art.options.blend == Blend::cutout ? glm::step<double>(art.options.alphaCut, alpha) : alpha) *
        (1.0 - billboard.dissolve) * (art.options.nearFade ? ramp(range, *art.options.nearFade) : 1.0) *
        (art.options.farFade ? 1.0 - ramp(range, *art.options.farFade) : 1.0);
    glm::dvec2 low(1e9);
    glm::dvec2 high(-1e9);
    double longest = 1e-9;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        low = glm::min(low, outline[i] - padding);
        high = glm::max(high, outline[i] + padding);
        longest = std::max(longest, glm::distance(outline[i], outline[(i + 1) % outline.size()]));
    }
    const bool onScreen =
        high.x > 0.0 && high.y > 0.0 && low.x < stage.scene.size.x && low.y < stage.scene.size.y;
    const bool blank = art.sheet.lettering && art.sheet.lettering->glyphs.empty();
    return onScreen && !blank && shown >= 0.05 && areaOf(outline) / longest + padding >= 0.5;
}

} // namespace

std::vector<bool> decluttered(const Stage& stage, double padding) {
    const std::vector<Billboard>& all = stage.scene.billboards;
    std::vector<std::size_t> waiting;
    std::vector<Outline> outlines(all.size());
    for (std::size_t i = 0; i < all.size() && !stage.casting; ++i) {
        if (const auto corners = all[i].declutter ? shownCorners(all[i], stage) : std::nullopt) {
            waiting.push_back(i);
            outlines[i] = outlineOf(*corners, all[i].offset, stage.faced);
        }
    }
    std::stable_sort(waiting.begin(), waiting.end(),
                     [&](std::size_t a, std::size_t b) { return all[a].priority > all[b].priority; });
    std::vector<bool> hidden(all.size());
    std::vector<Outline> shown;
    for (auto first = waiting.begin(); first != waiting.end();) {
        const int group = all[*first].declutterGroup;
        const auto end =
            group <= 0 ? first + 1 : std::stable_partition(first, waiting.end(), [&](std::size_t i) {
                return all[i].declutterGroup == group;
            });
        const bool blocked = std::any_of(first, end, [&](std::size_t i) {
            return std::any_of(shown.begin(), shown.end(), [&](const Outline& other) {
                return overlaps(outlines[i], other, 2.0 * padding);
            });
        });
        for (; first != end; ++first) {
            hidden[*first] = blocked;
            if (!blocked && canHide(all[*first], outlines[*first], stage, padding)) {
                shown.push_back(outlines[*first]);
            }
        }
    }
    return hidden;
}

} // namespace check
