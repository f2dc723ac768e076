#pragma once

#include "billboard/pick/pick.hpp"

namespace billboard {

struct PreparedView::Impl {
    detail::ViewBuilder builder;
    detail::CpuFacing cpuFacing;
    double prepareMs = 0.0;
    std::optional<detail::SubmittedPass> submitted; ///< Since the last prepare.
};

} // namespace billboard
