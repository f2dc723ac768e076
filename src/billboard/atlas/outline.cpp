#include "billboard/atlas/outline.hpp"

#include "support/standard.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <numbers>
#include <span>

// Particle trimming (Persson, 2009), on a support function. For each direction d of a fan, keep
// h(d) = max(d . p) over the points p that can show. Every line d . p = h(d) has the whole image on one side,
// so any of them that close a polygon bound it. Two such lines meet, by Cramer's rule, at
//     (h(a) b.y - h(b) a.y, h(b) a.x - h(a) b.x) / (a x b).
namespace billboard::detail {
namespace {

constexpr float nowhere = std::numeric_limits<float>::lowest();

float cross(glm::vec2 a, glm::vec2 b) {
    return a.x * b.y - a.y * b.x;
}

float areaOf(std::span<const glm::vec2> polygon) {
    float twice = 0.0F;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        twice += cross(polygon[i], polygon[(i + 1) % polygon.size()]);
    }
    return 0.5F * twice;
}

/// The first and the last number up to `last` that pass. If none does, the first is the greater.
template <class Passes>
std::pair<int, int> spanOf(int last, const Passes& passes) {
    int first = 0;
    while (first <= last && !passes(first)) {
        ++first;
    }
    while (first < last && !passes(last)) {
        --last;
    }
    return {first, last};
}

} // namespace

Silhouette::Silhouette() {
    extents_.fill(nowhere);
}

glm::vec2 Silhouette::direction(std::size_t index) {
    static const auto fan = [] {
        std::array<glm::vec2, directions> built{};
        for (std::size_t i = 0; i < directions; ++i) {
            const double angle = 2.0 * std::numbers::pi * static_cast<double>(i) / directions;
            built[i] = glm::vec2(std::cos(angle), std::sin(angle));
        }
        return built;
    }();
    return fan[index];
}

void Silhouette::include(glm::vec2 point) {
    for (std::size_t i = 0; i < directions; ++i) {
        extents_[i] = std::max(extents_[i], glm::dot(direction(i), point));
    }
}

void Silhouette::include(const Silhouette& other) {
    ranges::transform(extents_, other.extents_, extents_.begin(),
                      [](float a, float b) { return std::max(a, b); });
}

// Tests a lattice through the texel centres, which is finer for small levels. Bilinear alpha is linear
// between neighbouring lattice points. So each row's ends can be found exactly, and whatever passes between
// two rows lies within the ends of one of them.
void Silhouette::include(const Grid<std::uint8_t>& alpha, float threshold) {
    constexpr int fewestCells = 64;
    constexpr int mostPerTexel = 8;
    assert(threshold > 0.0F);
    const glm::ivec2 perTexel = glm::clamp(fewestCells / alpha.size, 1, mostPerTexel);
    const glm::vec2 step = 1.0F / glm::vec2(perTexel);
    const glm::ivec2 last = (alpha.size - 1) * perTexel;
    // The edge texels are stretched to the image's border.
    const auto toImage = [&](int axis, int at) {
        const float texels = static_cast<float>(at) * step[axis] + 0.5F;
        return at < 0 ? 0.0F : at > last[axis] ? 1.0F : texels / static_cast<float>(alpha.size[axis]);
    };
    const bool onCentres = perTexel == glm::ivec2(1);
    for (int y = 0; y <= last.y; ++y) {
        const auto alphaAt = [&](int x) {
            return onCentres ? static_cast<float>(alpha.at(x, y))
                             : sampleBilinear(alpha, glm::vec2(x, y) * step);
        };
        const auto includeEnd = [&](int inside, int outside) {
            const bool atBorder = outside < 0 || outside > last.x;
            const float share =
                atBorder ? 1.0F : (alphaAt(inside) - threshold) / (alphaAt(inside) - alphaAt(outside));
            const float x = glm::mix(toImage(0, inside), toImage(0, outside), share);
            include({x, 1.0F - toImage(1, y - 1)});
            include({x, 1.0F - toImage(1, y + 1)});
        };
        if (const auto [left, right] = spanOf(last.x, [&](int x) { return alphaAt(x) >= threshold; });
            left <= right) {
            includeEnd(left, left - 1);
            includeEnd(right, right + 1);
        }
    }
}

void Silhouette::includeSquares(const Grid<std::uint8_t>& alpha, float threshold) {
    for (int y = 0; y < alpha.size.y; ++y) {
        const auto [left, right] =
            spanOf(alpha.size.x - 1, [&](int x) { return static_cast<float>(alpha.at(x, y)) >= threshold; });
        for (int i = 0; left <= right && i < 4; ++i) {
            include(glm::vec2(i < 2 ? left : right + 1, alpha.size.y - y - i % 2) / glm::vec2(alpha.size));
        }
    }
}

glm::vec2 Silhouette::corner(std::size_t first, std::size_t second) const {
    if (extents_[first] == nowhere) {
        return glm::vec2(0.5F);
    }
    const glm::vec2 a = direction(first);
    const glm::vec2 b = direction(second);
    assert(cross(a, b) > 0.0F); // Less than half a turn apart.
    return glm::vec2(extents_[first] * b.y - extents_[second] * a.y,
                     extents_[second] * a.x - extents_[first] * b.x) /
           cross(a, b);
}

std::array<glm::vec2, 8> Silhouette::octagon() const {
    std::array<glm::vec2, 8> corners{};
    for (std::size_t i = 0; i < corners.size(); ++i) {
        corners[i] = corner(i * directions / 8, (i + 1) % 8 * directions / 8);
    }
    return corners;
}

// Each line d . p <= h(d) bounds x at a height y, and within a slab its bound is loosest at the top or the
// bottom.
Silhouette::Slabs Silhouette::slabs() const {
    constexpr std::array edges{0.0F, 0.07F, 0.16F, 0.3F, 0.55F, 1.0F};
    const float top = extents_[directions / 4];
    const float bottom = -extents_[3 * directions / 4];
    Slabs slabs{};
    for (std::size_t i = 0; top != nowhere && i < slabs.size(); ++i) {
        glm::vec4& slab =
            slabs[i] = {0.0F, glm::mix(top, bottom, edges[i + 1]), 1.0F, glm::mix(top, bottom, edges[i])};
        for (std::size_t side = 0; side < directions; ++side) {
            if (const glm::vec2 d = direction(side); std::abs(d.x) > 0.01F) {
                const float bound = (extents_[side] - std::min(d.y * slab.y, d.y * slab.w)) / d.x;
                slab.x = d.x < 0.0F ? std::max(slab.x, bound) : slab.x;
                slab.z = d.x > 0.0F ? std::min(slab.z, bound) : slab.z;
            }
        }
    }
    return slabs;
}

std::array<glm::vec2, 3> Silhouette::triangle() const {
    constexpr std::size_t halfTurn = directions / 2;
    std::array<glm::vec2, 3> best{};
    float bestArea = std::numeric_limits<float>::max();
    // Three sides close a triangle when each turns less than half a turn from the one before.
    for (std::size_t a = 0; a < halfTurn; ++a) {
        for (std::size_t b = a + 1; b < a + halfTurn; ++b) {
            const glm::vec2 first = corner(a, b);
            for (std::size_t c = a + halfTurn + 1; c < std::min(b + halfTurn, directions); ++c) {
                const std::array corners{first, corner(b, c), corner(c, a)};
                const float area = cross(corners[1] - first, corners[2] - first);
                if (area < bestArea) {
                    best = corners;
                    bestArea = area;
                }
            }
        }
    }
    return best;
}

// Pixels are shaded in blocks, so those along an octagon's five inner edges are shaded twice. At a size s
// that wastes about `seamPixels` * s of them, and saves the difference in area times s^2. A cone saves
// nothing.
float Silhouette::triangleUpTo() const {
    constexpr float seamPixels = 12.0F;
    constexpr float least = 64.0F; // Below this the five more triangles are what costs.
    return std::max(seamPixels / std::max(areaOf(triangle()) - areaOf(octagon()), 1e-4F), least);
}

} // namespace billboard::detail
