#include "lab/model/polygon.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <numeric>

namespace lab {

// Ear clipping (Meisters, 1975): cut off a convex corner whose triangle holds no other corner, and repeat.
std::vector<std::uint32_t> triangulate(std::span<const glm::vec3> corners, std::int64_t& effort) {
    const auto at = [&](std::uint32_t corner) { return glm::dvec3(corners[corner]); };
    glm::dvec3 normal(0.0);
    for (std::uint32_t i = 1; i + 1 < corners.size(); ++i) {
        normal += glm::cross(at(i) - at(0), at(i + 1) - at(0));
    }
    const auto turn = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        return glm::dot(glm::cross(at(b) - at(a), at(c) - at(a)), normal);
    };

    std::vector<std::uint32_t> left(corners.size());
    std::iota(left.begin(), left.end(), 0);
    std::vector<std::uint32_t> triangles;
    std::size_t misses = 0;
    for (std::size_t i = 1; left.size() >= 3 && effort > 0; i %= left.size()) {
        const std::uint32_t a = left[(i + left.size() - 1) % left.size()];
        const std::uint32_t b = left[i];
        const std::uint32_t c = left[(i + 1) % left.size()];
        const auto isInside = [&](std::uint32_t p) {
            --effort;
            // The two sides of a bridge to a hole share their corners.
            return at(p) != at(a) && at(p) != at(b) && at(p) != at(c) && turn(c, a, p) >= 0.0 &&
                   turn(a, b, p) >= 0.0 && turn(b, c, p) >= 0.0;
        };
        --effort;
        // A polygon that crosses itself may have no ear.
        if (misses == left.size() ||
            (turn(a, b, c) >= 0.0 && std::none_of(left.begin(), left.end(), isInside))) {
            triangles.insert(triangles.end(), {a, b, c});
            left.erase(left.begin() + static_cast<std::ptrdiff_t>(i));
            misses = 0;
        } else {
            ++misses;
            ++i;
        }
    }
    return triangles;
}

} // namespace lab
