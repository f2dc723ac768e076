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

/// Casts a ray through a pixel, and tests it against the sprites' own images.
std::optional<PickedBillboard> pick(const ViewBuilder& view, const CpuFacing& facing,
                                    const SubmittedPass& pass, glm::vec2 pixel);

} // namespace billboard::detail
