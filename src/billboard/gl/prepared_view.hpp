#pragma once

#include "billboard/pick/pick.hpp"

namespace billboard {

struct PreparedView::Impl {
    detail::ViewBuilder builder;
    detail::CpuFacing cpuFacing;
    double prepareMs = 0.0;
    std::optional<detail::SubmittedPass> submitted; ///< Since the last prepare.
    /// The sorted tags of those drawn only as impostors. `corners` finds them when it first needs them.
    std::optional<std::vector<std::uint32_t>> impostorTags;
};

} // namespace billboard
