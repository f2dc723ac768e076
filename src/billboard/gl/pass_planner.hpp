#pragma once

#include "billboard/fast_paths/blended_occlusion.hpp"
#include "billboard/fast_paths/cutout_occlusion.hpp"
#include "billboard/gl/pass_plan.hpp"
#include "billboard/gl/record_pool.hpp"
#include "billboard/visibility/view_builder.hpp"

#include <list>
#include <unordered_map>

namespace billboard::detail {

/// Does all that comes before a pass's first draw call: occlusion, batching and uploads. It keeps each view's
/// plans, so that a pass like an earlier one uploads nothing.
class PassPlanner {
public:
    explicit PassPlanner(const Gl& gl) : tools_(gl), pool_(tools_.largestTexture) {}

    /// Whether the pass reads its records from the pool.
    [[nodiscard]] bool pools(const Pass& pass) const {
        return pass.options.technique != Technique::cpuMatrix && pool_.canHold(*pass.lists.cache) &&
               tools_.particles.canHold(pass.lists);
    }
    /// Returns whether it deleted any GL object.
    bool forgetDestroyedViews();
    /// `prepares` stands for the view, and counts its prepares. The vertex array must be bound.
    PassPlan& plan(const PassContext& context, ViewBuilder& view,
                   const std::shared_ptr<std::uint64_t>& prepares);

private:
    struct ViewPlans {
        std::weak_ptr<std::uint64_t> view;
        std::list<PassPlan> plans; ///< The one used last comes first.
    };

    PassPlan& planToOverwrite(std::list<PassPlan>& plans, const PlanKey& key);
    /// Those of Layer::blended that this list draws.
    std::span<const DrawItem> blendedItems(const Pass& pass, PassList list);
    PlannedList chooseItems(const PassContext& context, ViewBuilder& view, PassList list);

    BatchTools tools_;
    RecordPool pool_;
    CutoutOcclusion cutoutOcclusion_;
    BlendedOcclusion blendedOcclusion_;
    std::array<std::vector<DrawItem>, allPassLists.size()> shares_; ///< What blendedItems found.
    std::unordered_map<const void*, ViewPlans> views_;
    std::size_t passesSinceSweep_ = 0;
};

} // namespace billboard::detail
