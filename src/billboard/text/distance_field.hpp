#pragma once

#include "support/image/grid.hpp"

#include <cstdint>

namespace billboard::detail {

/// Along each side of a field's texel. It is odd, so that one sample lies at the texel's centre.
constexpr int samplesPerTexel = 3;

/// The signed distance field of a shape, as Glyph::field has it, with `spread` texels more on every side.
/// `coverage` is the shape anti-aliased at samplesPerTexel, and must be clear along its border. `spread` is
/// at least 4.
Grid<std::uint8_t> distanceFieldOf(const Grid<std::uint8_t>& coverage, int spread);

} // namespace billboard::detail
