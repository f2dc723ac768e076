#pragma once

#include "check/reference/layout.hpp"

namespace check {

/// Which billboards give way to another. Quads are not snapped, and are grown by `padding` pixels.
std::vector<bool> decluttered(const Stage& stage, double padding);

} // namespace check
