#include "lab/simulation/obstacles.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lab {
namespace {

constexpr double smallestSquare = 8.0;
constexpr double stepLength = 0.3;
/// A faster or longer-lived shot passes through the trees beyond this.
constexpr double farthestTree = 600.0;
constexpr double trunkTop = 0.15;  ///< Of the height.
constexpr double trunkWidth = 0.2; ///< Of the radius.

double sideOf(std::size_t grid) {
    return smallestSquare * static_cast<double>(std::size_t{1} << grid);
}
std::int64_t squareAt(double along, std::size_t grid) {
    return static_cast<std::int64_t>(std::floor(along / sideOf(grid)));
}
std::int64_t squareKey(std::int64_t x, std::int64_t z) {
    return x % (1 << 24) * (1 << 25) + z % (1 << 24);
}

} // namespace

void Obstacles::addTree(const glm::dvec3& foot, float radius, float height) {
    radius = std::min(radius, static_cast<float>(0.5 * sideOf(grids_.size() - 1)));
    std::size_t grid = 0;
    while (sideOf(grid) < 2.0 * radius) {
        ++grid;
    }
    for (std::int64_t z = squareAt(foot.z - radius, grid); z <= squareAt(foot.z + radius, grid); ++z) {
        for (std::int64_t x = squareAt(foot.x - radius, grid); x <= squareAt(foot.x + radius, grid); ++x) {
            grids_[grid].emplace(squareKey(x, z), Tree{foot, radius, height});
        }
    }
}

std::size_t Obstacles::entryCount() const {
    return grids_[0].size() + grids_[1].size() + grids_[2].size() + grids_[3].size();
}

bool Obstacles::Tree::holds(const glm::dvec3& point) const {
    const glm::dvec3 offset = point - foot;
    const double up = offset.y / height;
    const double there = radius * (up < trunkTop ? trunkWidth : (1.0 - up) / (1.0 - trunkTop));
    return up >= 0.0 && up < 1.0 && offset.x * offset.x + offset.z * offset.z < there * there;
}

Obstacles::Hit Obstacles::firstHit(const glm::dvec3& start, const glm::dvec3& direction, double range) const {
    Hit first{terrain_.distanceAlong(start, direction, range), true};
    for (std::size_t grid = 0; grid < grids_.size(); ++grid) {
        const auto& trees = grids_[grid];
        const int steps =
            trees.empty() ? 0
                          : static_cast<int>(std::min({first.distance, range, farthestTree}) / stepLength);
        std::optional<std::int64_t> square;
        auto inSquare = std::pair(trees.end(), trees.end());
        for (int step = 1; step <= steps; ++step) {
            const glm::dvec3 point = start + direction * (step * stepLength);
            if (const std::int64_t key = squareKey(squareAt(point.x, grid), squareAt(point.z, grid));
                std::exchange(square, key) != key) {
                inSquare = trees.equal_range(key);
            }
            if (std::any_of(inSquare.first, inSquare.second,
                            [&](const auto& entry) { return entry.second.holds(point); })) {
                first = {step * stepLength, false};
                break;
            }
        }
    }
    return first;
}

} // namespace lab
