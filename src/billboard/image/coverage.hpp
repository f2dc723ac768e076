#pragma once

#include "support/image/grid.hpp"

namespace billboard::detail {

/// Adjusts a mipmap's alpha so that, once filtered, about `wanted` of it passes an alpha test at `cut`.
void restoreCoverage(Grid<float>& alpha, float wanted, float cut);

} // namespace billboard::detail
