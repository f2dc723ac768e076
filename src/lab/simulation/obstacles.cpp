#include "lab/simulation/obstacles.hpp"

#include <cmath>
#include <utility>

namespace lab {
namespace {

constexpr double squareSide = 8.0;
constexpr double stepLength = 0.3;
/// A faster or longer-lived shot passes through the trees beyond this.
constexpr double farthestTree = 600.0;
constexpr double trunkTop = 0.15;  ///< Of the height.
constexpr double trunkWidth = 0.2; ///< Of the radius.

std::int64_t squareAt(double along) {
    return static_cast<std::int64_t>(std::floor(along / squareSide));
}
std::int64_t squareKey(std::int64_t x, std::int64_t z) {
    return x % (1 << 24) * (1 << 25) + z % (1 << 24);
}

} // namespace

void Obstacles::addTree(const glm::dvec3& foot, float radius, float height) {
    radius = std::min(radius, static_cast<float>(4.0 * squareSide));
    for (std::int64_t z = squareAt(foot.z - radius); z <= squareAt(foot.z + radius); ++z) {
        for (std::int64_t x = squareAt(foot.x - radius); x <= squareAt(foot.x + radius); ++x) {
            trees_.emplace(squareKey(x, z), Tree{foot, radius, height});
        }
    }
}

Obstacles::Hit Obstacles::firstHit(const glm::dvec3& start, const glm::dvec3& direction, double range) const {
    const double ground = terrain_.distanceAlong(start, direction, range);
    const int steps =
        trees_.empty() ? 0 : static_cast<int>(std::min({ground, range, farthestTree}) / stepLength);
    std::optional<std::int64_t> square;
    auto inSquare = std::pair(trees_.end(), trees_.end());
    for (int step = 1; step <= steps; ++step) {
        const glm::dvec3 point = start + direction * (step * stepLength);
        if (const std::int64_t key = squareKey(squareAt(point.x), squareAt(point.z));
            std::exchange(square, key) != key) {
            inSquare = trees_.equal_range(key);
        }
        for (auto entry = inSquare.first; entry != inSquare.second; ++entry) {
            const Tree& tree = entry->second;
            const glm::dvec3 offset = point - tree.foot;
            const double up = offset.y / tree.height;
            const double radius = tree.radius * (up < trunkTop ? trunkWidth : (1.0 - up) / (1.0 - trunkTop));
            if (up >= 0.0 && up < 1.0 && offset.x * offset.x + offset.z * offset.z < radius * radius) {
                return {step * stepLength, false};
            }
        }
    }
    return {ground, true};
}

} // namespace lab
