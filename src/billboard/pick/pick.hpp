#pragma once

#include "billboard/facing/cpu_facing.hpp"
#include "billboard/visibility/view_builder.hpp"

namespace billboard::detail {

/// What picking must know of a view's last submit.
struct SubmittedPass {
    Camera camera;
    DrawOptions options;
    glm::vec2 viewport{1.0F};
    bool flipsY = false;
    bool linearLight = false; ///< Of the texels that it read.
};

/// What stands in for it before any submit.
SubmittedPass likelyPassOf(const DrawLists& lists);

/// Casts a ray through a pixel, and tests it against the sprites' own images. As PreparedView::pickAll.
std::vector<PickedBillboard> pickAll(const ViewBuilder& view, const CpuFacing& facing,
                                     const SubmittedPass& pass, glm::vec2 pixel, const PickFilter& filter);

/// As PreparedView::pickWithin. `box` is left, bottom, right and top.
std::vector<PickedBillboard> pickWithin(const ViewBuilder& view, const CpuFacing& facing,
                                        const SubmittedPass& pass, const glm::vec4& box,
                                        const PickFilter& filter);

} // namespace billboard::detail
