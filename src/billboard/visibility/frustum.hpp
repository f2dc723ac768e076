#pragma once

#include "billboard/atlas/sprite_table.hpp"
#include "billboard/common/projection.hpp"
#include "billboard/store/paged_store.hpp"

#include <array>
#include <bitset>

namespace billboard::detail {

/// How a box lies in a frustum.
struct Overlap {
    bool outside = false;
    std::bitset<6> crossed{}; ///< The planes that what is in it must still be tested against.
};

/// A pixel's width over its height in the world, or exactly 1 if it is nearly square.
float pixelAspectOf(const Camera& camera, glm::ivec2 viewport);

/// What a camera sees, in coordinates that start at a floating origin.
struct Frustum {
    Frustum() = default;
    Frustum(const Camera& camera, const glm::dvec3& floatingOrigin, int viewportHeight, double margin = 0.0,
            float aspectOfPixels = 1.0F);

    [[nodiscard]] Overlap overlap(const Bounds& bounds, Overreach extra) const;

    static constexpr std::size_t nearPlane = 4;

    glm::dvec3 origin{0.0};
    std::array<glm::dvec4, 6> planes{}; ///< Unit normals, pointing in.
    glm::dvec4 pixelSize{};             ///< Dot with a point, w = 1: the height of a pixel there.
    double pixelGrowth = 0.0;           ///< How much that grows with each unit of depth.
    /// Dot with a point and divide by the pixel size there: its x and y in pixels from the viewport's centre.
    std::array<glm::dvec4, 2> fromMiddle{};
    glm::ivec2 viewportSize{0}; ///< If its pixels are square. The width is zero if that is no whole number.
    float pixelAspect = 1.0F;   ///< A pixel's width over its height, in the world.
};

} // namespace billboard::detail
