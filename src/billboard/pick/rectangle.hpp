#pragma once

#include "billboard/pick/ray.hpp"

namespace billboard::detail {

/// Each item whose quad reaches into a box of pixels: left, bottom, right and top.
std::vector<Hit> hitsWithin(const DrawLists& lists, const CpuFacing& facing, const SubmittedPass& pass,
                            const glm::vec4& box);

} // namespace billboard::detail
