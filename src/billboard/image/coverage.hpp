#pragma once

#include "support/grid.hpp"

namespace billboard::detail {

constexpr float cutoutThreshold = 0.5F;

/// The share of an image that passes the alpha test.
float coverageOf(const Grid<float>& alpha);

/// Adjusts a mipmap's alpha so that, once filtered, about `wanted` of it passes the alpha test.
void restoreCoverage(Grid<float>& alpha, float wanted);

} // namespace billboard::detail
