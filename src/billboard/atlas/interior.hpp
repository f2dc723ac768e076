#pragma once

#include "support/image/grid.hpp"

#include <array>
#include <cstdint>

namespace billboard::detail {

/// The part of a cutout that is certain to be solid: one stretch of each horizontal band, in image
/// coordinates.
struct Interior {
    static constexpr std::size_t bandCount = 64;

    /// From the bottom: left and right. Empty where left >= right.
    std::array<glm::vec2, bandCount> bands;

    Interior() { bands.fill({0.0F, 1.0F}); }

    /// Shrinks to what is solid in this mipmap too, however it is filtered.
    void intersect(const Grid<std::uint8_t>& alpha, float threshold);
};

} // namespace billboard::detail
