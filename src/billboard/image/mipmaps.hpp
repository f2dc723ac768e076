#pragma once

#include "billboard/sprite.hpp"
#include "support/grid.hpp"

namespace billboard::detail {

struct TexelOptions {
    bool linearLight = true;
    bool premultiply = true;
    bool keepCoverage = true;

    bool operator==(const TexelOptions&) const = default;
};

/// One frame's levels as the GPU stores them, from full size down to one texel. Each is half the one
/// before, rounded down, and averages exactly the area that it covers.
/// With no `alpha`, the channels are four numbers and no colour: a shader reads them back as they are.
std::vector<Grid<Color>> buildMipmaps(const Grid<Color>& frame, std::optional<Alpha> alpha,
                                      TexelOptions options);

Grid<float> alphaOf(const Grid<Color>& level);

} // namespace billboard::detail
