#pragma once

#include "billboard/image.hpp"
#include "support/grid.hpp"

namespace billboard::detail {

struct Rect {
    glm::ivec2 origin{0}; ///< Top left.
    glm::ivec2 size{0};
};

struct TexelOptions {
    bool linearLight = true;
    bool premultiply = true;
    bool keepCoverage = true;

    bool operator==(const TexelOptions&) const = default;
};

/// One frame's levels as the GPU stores them, from full size down to one texel. Each is half the one
/// before, rounded down, and averages exactly the area that it covers.
std::vector<Grid<Color>> buildMipmaps(const Image& image, Rect frame, TexelOptions options);

Grid<float> alphaOf(const Grid<Color>& level);

} // namespace billboard::detail
