#pragma once

#include "billboard/pick/pick.hpp"

// One pixel's ray against what shaders/placement.glsl placed. The fragment shaders' tests are restated here.
namespace billboard::detail {

struct Hit {
    DrawItem item;
    double depth;
    double testedDepth; ///< As the depth buffer sees it.
};

/// Each of a layer's items that shows at the pixel, if nothing else hides it.
std::vector<Hit> hitsOn(Layer layer, const DrawLists& lists, const CpuFacing& facing,
                        const SubmittedPass& pass, glm::vec2 pixel);

} // namespace billboard::detail
