#pragma once

#include "billboard/pick/pick.hpp"

namespace billboard {

struct PreparedView::Impl {
    /// Makes the lists ready for picking. Nothing if they cannot be read.
    std::optional<detail::SubmittedPass> passToPickIn();

    detail::ViewBuilder builder;
    detail::CpuFacing cpuFacing;
    /// A renderer keeps the view's vertices on the GPU while this lives. It counts the view's prepares.
    std::shared_ptr<std::uint64_t> prepares = std::make_shared<std::uint64_t>(0);
    double prepareMs = 0.0;
    std::optional<detail::SubmittedPass> submitted; ///< Since the last prepare.
    /// The sorted tags of those drawn only as impostors. `corners` finds them when it first needs them.
    std::optional<std::vector<std::uint32_t>> impostorTags;
};

} // namespace billboard
