#pragma once

#include "billboard/store/cached_page.hpp"
#include "billboard/view.hpp"
#include "billboard/visibility/frustum.hpp"

namespace billboard::detail {

/// Dot with a point, w = 1: how near it is, for sorting. It stays the same while the camera slides a little.
struct SortAxes {
    glm::vec4 nearness{0.0F};
    glm::vec4 levelNearness{0.0F}; ///< For upright cutouts, whose heights do not count.

    bool operator==(const SortAxes&) const = default;
    [[nodiscard]] const glm::vec4& of(const Listing& listing) const {
        return listing.upright ? levelNearness : nearness;
    }
};

/// A view's camera, in floats that are measured from a point near it and so stay precise anywhere in the
/// world.
struct ViewSpace {
    ViewSpace() = default;
    /// The height must be set.
    ViewSpace(const ViewDesc& desc, float pixelAspect);

    [[nodiscard]] SortAxes sortAxesFor(const Camera& viewer, SortOrder order) const;
    [[nodiscard]] glm::dmat4 clipFromWorld(const Camera& viewer) const {
        return glm::dmat4(viewer.clipFromView) * viewFromRelative(viewer, origin);
    }
    [[nodiscard]] bool hasFloatingOrigin() const { return splitOrigin.high != glm::vec3(0.0F); }
    /// From the halves of a SplitPoint, as positionOf in shaders/fetch.glsl.
    [[nodiscard]] glm::vec3 positionOf(const glm::vec3& high, const glm::vec3& low) const {
        return hasFloatingOrigin() ? (high - splitOrigin.high) + (low - splitOrigin.low) : high;
    }
    [[nodiscard]] glm::vec3 positionOf(const CachedPage& page, std::uint32_t row) const {
        return positionOf({page.x[row], page.y[row], page.z[row]},
                          {page.lowX[row], page.lowY[row], page.lowZ[row]});
    }
    [[nodiscard]] float pixelSizeAt(const glm::dvec3& point) const {
        return static_cast<float>(glm::dot(frustum.pixelSize, glm::dvec4(point, 1.0)));
    }

    Viewpoint viewpoint; ///< What billboards face. Its eye is in the host's world.
    glm::dvec3 origin{0.0};
    SplitPoint splitOrigin{origin};
    glm::vec3 eye{0.0F};
    Frustum frustum;
};

/// The one way to evaluate a plane, so that a point gives the same bits in every loop.
inline float evaluate(const glm::vec4& plane, float x, float y, float z) {
    return plane.x * x + plane.y * y + plane.z * z + plane.w;
}

} // namespace billboard::detail
