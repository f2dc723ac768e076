#pragma once

#include "billboard/camera.hpp"
#include "billboard/core/paged_store.hpp"

#include <array>

namespace billboard::detail {

enum class Overlap : std::uint8_t { outside, partly, inside };

/// What a camera sees, in coordinates that start at a floating origin.
struct Frustum {
    Frustum(const Camera& camera, const glm::dvec3& floatingOrigin, int viewportHeight);

    /// `extraPixels` is how much further than their size says the billboards may be widened.
    [[nodiscard]] Overlap overlap(const Bounds& bounds, float extraPixels) const;

    glm::dvec3 origin;
    std::array<glm::dvec4, 6> planes{}; ///< Unit normals, pointing in.
    glm::dvec4 pixelSize{};             ///< Dot with a point, w = 1: the height of a pixel there.
    double pixelGrowth = 0.0;           ///< How much that grows with each unit of depth.
};

/// The view matrix for positions measured from `origin`.
glm::dmat4 viewFromRelative(const Camera& camera, const glm::dvec3& origin);

} // namespace billboard::detail
