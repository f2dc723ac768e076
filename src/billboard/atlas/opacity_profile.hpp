#pragma once

#include "billboard/sprite.hpp"
#include "support/image/grid.hpp"

#include <algorithm>
#include <array>

namespace billboard::detail {

/// The least alpha that any of a sprite's frames has within each distance of its centre, which no spin
/// changes. Distances are in half widths of the image.
class OpacityProfile {
public:
    /// Rings have equal areas, so a squared distance finds its own. The last is for all beyond a distance
    /// of 1.
    static constexpr std::size_t lastRing = 128;
    using Rings = std::array<float, lastRing + 1>;

    static std::size_t ringOf(float squaredDistance) {
        return static_cast<std::size_t>(
            static_cast<int>(std::min(float{lastRing}, squaredDistance * lastRing)));
    }

    OpacityProfile();

    void include(const Grid<Color>& frame);
    void include(const OpacityProfile& other);

    /// A lower bound on a filtered sample's alpha. Move the sample's point outward by `margin` along each
    /// axis, find its ring, add `ringsOut`, and look that ring up in `least`.
    struct Bound {
        const Rings& least;
        float margin;
        std::size_t ringsOut;
    };
    /// For the image drawn at this size on screen.
    [[nodiscard]] Bound boundAt(glm::vec2 pixels, Filter filter) const;

private:
    void findHull();

    Rings least_{};
    Rings hull_{};           ///< The greatest convex function under `least_`.
    float hullShare_ = 0.0F; ///< Of the area under `least_`.
    float fewestTexels_ = 1e9F;
    glm::vec2 mostTexels_{1.0F};
};

} // namespace billboard::detail
