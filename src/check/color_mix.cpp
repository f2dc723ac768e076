// Gilbert, Johnson and Keerthi's test (1988): two convex shapes meet if their difference holds the origin.
#include "check/color_mix.hpp"

#include <algorithm>
#include <optional>

namespace check {
namespace {

using Simplex = std::vector<glm::dvec3>; ///< Up to four corners.

/// The origin's projection onto the simplex, if it falls inside.
std::optional<glm::dvec3> footOn(const Simplex& corners) {
    const auto sideCount = static_cast<int>(corners.size()) - 1;
    glm::dmat3 sides(0.0);
    for (int i = 0; i < sideCount; ++i) {
        sides[i] = corners[static_cast<std::size_t>(i)] - corners.back();
    }
    glm::dmat3 products = glm::transpose(sides) * sides;
    for (int i = sideCount; i < 3; ++i) {
        products[i][i] = 1.0;
    }
    const glm::dvec3 weights = glm::inverse(products) * (-corners.back() * sides);
    const bool inside =
        weights.x >= 0.0 && weights.y >= 0.0 && weights.z >= 0.0 && weights.x + weights.y + weights.z <= 1.0;
    return inside ? std::optional(corners.back() + sides * weights) : std::nullopt;
}

/// Returns the point that is nearest the origin, and keeps only the corners round it. The last corner is the
/// newest, and is one of them.
glm::dvec3 shrinkToNearest(Simplex& corners) {
    glm::dvec3 nearest = corners.back();
    Simplex kept{nearest};
    for (unsigned subset = 1; subset < 1U << (corners.size() - 1); ++subset) {
        Simplex face;
        for (std::size_t i = 0; i < corners.size(); ++i) {
            if ((subset >> i & 1U) != 0 || i + 1 == corners.size()) {
                face.push_back(corners[i]);
            }
        }
        if (const std::optional<glm::dvec3> foot = footOn(face);
            foot && glm::length(*foot) < glm::length(nearest)) {
            nearest = *foot;
            kept = face;
        }
    }
    corners = kept;
    return nearest;
}

} // namespace

bool ColorMix::reaches(const glm::dvec3& low, const glm::dvec3& high) {
    constexpr int mostSteps = 32;
    constexpr double touching = 1e-6;
    Simplex corners;
    for (int step = 0; step < mostSteps && !colors_.empty() && corners.size() < 4; ++step) {
        const glm::dvec3 color =
            *std::min_element(colors_.begin(), colors_.end(), [&](const glm::dvec3& a, const glm::dvec3& b) {
                return glm::dot(a - b, parting_) < 0.0;
            });
        const glm::dvec3 corner = color - glm::mix(low, high, glm::greaterThan(parting_, glm::dvec3(0.0)));
        if (glm::dot(corner, parting_) > 0.0) {
            return false;
        }
        corners.push_back(corner);
        const glm::dvec3 nearest = shrinkToNearest(corners);
        if (glm::length(nearest) < touching) {
            return true;
        }
        parting_ = nearest;
    }
    return false;
}

} // namespace check
