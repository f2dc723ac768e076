#pragma once

#include "billboard/pick/pick.hpp"
#include "billboard/view/view_checks.hpp"
#include "support/stopwatch.hpp"

namespace billboard {

struct PreparedView::Impl {
    /// `getReady` runs once `desc` is known to be usable. It must analyse new sprites.
    template <class GetReady>
    DrawStats prepare(const std::shared_ptr<detail::PageCache>& cache, const ViewDesc& desc,
                      const GetReady& getReady) try {
        ++*prepares;
        submitted.reset();
        impostorTags.reset();
        prepareMs = 0.0;
        detail::requireUsable(desc);
        {
            const detail::Stopwatch preparing(prepareMs);
            getReady();
            builder.build(cache, desc);
        }
        cpuFacing.beginPass(builder.lists().space.viewpoint, desc.options);
        return stats();
    } catch (...) {
        builder.clear();
        throw;
    }

    void requirePreparedBy(const detail::PageCache& cache) const {
        if (!builder.builtFrom(cache)) {
            throw Error(ErrorCode::invalidArgument,
                        "the view has not been prepared by this renderer: prepare it first");
        }
    }

    [[nodiscard]] DrawStats stats() const {
        DrawStats counted = builder.lists().stats;
        counted.prepareMs = prepareMs;
        return counted;
    }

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
