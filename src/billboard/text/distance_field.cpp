#include "billboard/text/distance_field.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <array>
#include <cmath>

// Marching squares traces the shape's edge through its coverage, which has no false edge where a font's
// contours overlap. Texels beside the edge measure to its segments. The others take the nearest of their
// neighbours' nearest points, as in Danielsson's distance transform (1980). So the time follows the area, and
// not the outline's detail.
namespace billboard::detail {
namespace {

constexpr float halfCovered = 127.5F;
/// In texels. Beyond this, a neighbour's nearest point is as good as a texel's own.
constexpr float measuredReach = 3.0F;

struct Nearest {
    glm::vec2 point{1e6F}; ///< On the edge. A texel's centre is at its own index.
    float squaredDistance = 1e12F;

    void consider(glm::vec2 texel, glm::vec2 candidate) {
        const glm::vec2 offset = candidate - texel;
        if (const float squared = offset.x * offset.x + offset.y * offset.y; squared < squaredDistance) {
            *this = {candidate, squared};
        }
    }
};

void measureTo(glm::vec2 start, glm::vec2 end, Grid<Nearest>& field) {
    const glm::vec2 along = end - start;
    const glm::vec2 perLength = along / std::max(glm::dot(along, along), 1e-12F);
    const glm::ivec2 first(glm::ceil(0.5F * (start + end) - measuredReach));
    const glm::ivec2 last(0.5F * (start + end) + measuredReach);
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            const glm::vec2 texel(x, y);
            field.at(x, y).consider(
                texel, start + along * std::clamp(glm::dot(texel - start, perLength), 0.0F, 1.0F));
        }
    }
}

void traceEdge(const Grid<std::uint8_t>& coverage, int spread, Grid<Nearest>& field) {
    const std::array<glm::ivec2, 4> corners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
    const auto traceSquare = [&](glm::ivec2 square) {
        std::array<glm::vec2, 4> crossings{};
        std::size_t count = 0;
        for (std::size_t side = 0; side < corners.size(); ++side) {
            const glm::ivec2 from = square + corners[side];
            const glm::ivec2 to = square + corners[(side + 1) % corners.size()];
            const float here = static_cast<float>(coverage.at(from.x, from.y)) - halfCovered;
            const float there = static_cast<float>(coverage.at(to.x, to.y)) - halfCovered;
            if (here * there < 0.0F) {
                const glm::vec2 sample = glm::mix(glm::vec2(from), glm::vec2(to), here / (here - there));
                crossings[count++] =
                    (sample + 0.5F) / float{samplesPerTexel} - 0.5F + static_cast<float>(spread);
            }
        }
        for (std::size_t i = 0; i < count; i += 2) {
            measureTo(crossings[i], crossings[i + 1], field);
        }
    };
    for (int y = 0; y + 1 < coverage.size.y; ++y) {
        const std::uint8_t* const row = &coverage.at(0, y);
        const std::uint8_t* const next = &coverage.at(0, y + 1);
        for (int x = 0; x + 1 < coverage.size.x; ++x) { // The top bit says whether a sample is inside.
            if (((row[x] ^ row[x + 1]) | (row[x] ^ next[x]) | (row[x] ^ next[x + 1])) >= 128) {
                traceSquare({x, y});
            }
        }
    }
}

/// Down the rows if `step` is 1, and up them if it is -1.
void spreadNearest(Grid<Nearest>& field, int step) {
    const int width = field.size.x;
    for (int y = step > 0 ? 1 : field.size.y - 2; y >= 0 && y < field.size.y; y += step) {
        Nearest* const row = &field.at(0, y);
        const Nearest* const before = &field.at(0, y - step);
        for (int x = 0; x < width; ++x) {
            for (const Nearest* const neighbour :
                 {before + std::max(x - 1, 0), before + x, before + std::min(x + 1, width - 1)}) {
                row[x].consider(glm::vec2(x, y), neighbour->point);
            }
        }
        for (int x = 1; x < width; ++x) {
            row[x].consider(glm::vec2(x, y), row[x - 1].point);
        }
        for (int x = width - 2; x >= 0; --x) {
            row[x].consider(glm::vec2(x, y), row[x + 1].point);
        }
    }
}

} // namespace

Grid<std::uint8_t> distanceFieldOf(const Grid<std::uint8_t>& coverage, int spread) {
    Grid<Nearest> nearest(coverage.size / samplesPerTexel + 2 * spread);
    traceEdge(coverage, spread, nearest);
    spreadNearest(nearest, 1);
    spreadNearest(nearest, -1);

    Grid<std::uint8_t> field(nearest.size);
    const float perTexel = halfCovered / static_cast<float>(spread);
    for (int y = 0; y < field.size.y; ++y) {
        for (int x = 0; x < field.size.x; ++x) {
            const glm::ivec2 centre = (glm::ivec2(x, y) - spread) * samplesPerTexel + samplesPerTexel / 2;
            const bool inside = centre.x >= 0 && centre.y >= 0 && centre.x < coverage.size.x &&
                                centre.y < coverage.size.y && coverage.at(centre.x, centre.y) >= 128;
            const float distance =
                std::min(std::sqrt(nearest.at(x, y).squaredDistance) * perTexel, halfCovered);
            field.at(x, y) = static_cast<std::uint8_t>(128.0F + (inside ? distance : -distance));
        }
    }
    return field;
}

} // namespace billboard::detail
