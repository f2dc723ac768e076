#include "billboard/gl/pass_planner.hpp"

#include "support/stopwatch.hpp"

namespace billboard::detail {
namespace {

/// Enough for three techniques side by side, each with its solid and its blended layers.
constexpr std::size_t mostPlansPerView = 8;
constexpr std::size_t viewsSweptPerPass = 8;

/// Whether cutouts with equal keys get the very same depth at every pixel, as in a 2D game, so that the depth
/// test alone lets the later one win. They do if they lie in the screen's plane and the camera looks along a
/// world axis.
bool tiesAreExact(const Pass& pass) {
    const Features used = pass.lists.usage[Layer::cutout].features;
    const Viewpoint& view = pass.lists.space.viewpoint;
    const glm::dmat4 rows = glm::transpose(pass.camera.viewFromWorld);
    const int axes = (rows[2].x != 0.0 ? 1 : 0) + (rows[2].y != 0.0 ? 1 : 0) + (rows[2].z != 0.0 ? 1 : 0);
    const bool inScreenPlane =
        (view.orthographic || !pass.features.intersects({Feature::faceEye, Feature::likeForLike})) &&
        (!used.has(Feature::cylindrical) || glm::dot(view.back, view.worldUp) == 0.0F);
    return pass.permits<FastPath::drawnOnce>() && permit<FastPath::drawnOnce>(used) && axes == 1 &&
           inScreenPlane;
}

std::span<const DrawItem> wholePagesOf(const DrawLists& lists, PassList list) {
    return lists.wholePages(list == PassList::cutouts     ? Layer::cutout
                            : list == PassList::impostors ? Layer::impostor
                            : list == PassList::blended   ? Layer::blended
                                                          : Layer::onTop); // That last has none.
}

PlanKey keyOf(const Pass& pass, bool pooled, std::uint64_t prepares) {
    // Streamed records are made again in every frame, which is what cpu-matrix is there to show.
    return {{pass.lists.version, pooled ? 0 : prepares},
            {pass.features,
             pass.options.technique,
             pass.options.diagnostics.shading,
             {pass.target.viewport.z, pass.target.viewport.w},
             pass.target.depthFormat,
             pass.linearLight,
             pass.options.occlusion,
             pooled,
             settingsOf(pass, PassList::blended).testsSolidDepth ||
                 settingsOf(pass, PassList::labels).testsSolidDepth},
            pass.layers};
}

bool serves(const PassPlan& plan, const PlanKey& key) {
    const bool hasEveryList =
        plan.key.layers == Layers::all && !key.manner.features.has(Feature::noDepthBuffer);
    return plan.whole && plan.key.moment == key.moment && plan.key.manner == key.manner &&
           (plan.key.layers == key.layers || hasEveryList);
}

} // namespace

bool PassPlanner::forgetDestroyedViews() {
    // Going through every view in every pass would be quadratic for a host that has many.
    if (viewsSweptPerPass * ++passesSinceSweep_ < views_.size()) {
        return false;
    }
    passesSinceSweep_ = 0;
    return std::erase_if(views_, [](const auto& known) { return known.second.view.expired(); }) > 0;
}

// Each kind of pass keeps to its own plan from frame to frame, whose buffer may hold the right vertices
// already.
PassPlan& PassPlanner::planToOverwrite(std::list<PassPlan>& plans, const PlanKey& key) {
    auto found = ranges::find_if(plans, [&](const PassPlan& one) {
        return one.key.manner == key.manner && one.key.layers == key.layers;
    });
    if (found == plans.end() && !plans.empty() &&
        (plans.size() == mostPlansPerView ||
         plans.back().key.moment.version + mostPlansPerView < key.moment.version)) {
        found = std::prev(plans.end());
    }
    plans.splice(plans.begin(), plans, found != plans.end() ? found : plans.emplace(plans.end(), tools_));
    return plans.front();
}

PassPlan& PassPlanner::plan(const PassContext& context, ViewBuilder& view,
                            const std::shared_ptr<std::uint64_t>& prepares) {
    const Pass& pass = context.pass;
    const bool pooled = pools(pass);
    if (pooled) { // Even for a plan that is kept, since another view may have shown another time.
        tools_.particles.update(context);
    }
    PlanKey key = keyOf(pass, pooled, *prepares);
    key.moment.particleLayout = pass.lists.particles > 0 ? tools_.particles.layout() : 0;
    ViewPlans& known = views_[prepares.get()];
    known.view = prepares;
    if (const auto found = ranges::find_if(
            known.plans,
            [&](const PassPlan& one) { return serves(one, key) && one.buffer.suits(context.programs); });
        found != known.plans.end()) {
        known.plans.splice(known.plans.begin(), known.plans, found);
        return *found;
    }

    if (pooled) {
        pool_.update(context);
    }
    PassPlan& plan = planToOverwrite(known.plans, key);
    plan.whole = false; // It stays so if anything throws.
    plan.key = key;
    plan.pool = pooled ? &pool_.table() : nullptr;
    plan.buffer.clear(plan.pool);
    std::size_t total = 0;
    for (const PassList list : allPassLists) {
        plan[list] = {};
        if (drawsList(pass, list)) {
            plan[list] = chooseItems(context, view, list);
            plan[list].pages = wholePagesOf(pass.lists, list);
        }
        total += plan[list].size();
    }
    bool fits = plan.buffer.canHold(total);
    for (const PassList list : allPassLists) {
        PlannedList& planned = plan[list];
        planned.firstBatch = plan.buffer.batches().size();
        const ListSettings settings = settingsOf(pass, list);
        plan.buffer.addPages(context, settings, planned.pages);
        for (const std::span<const DrawItem> items : planned.items) {
            fits = fits && (items.empty() || plan.buffer.add(context, settings, items).empty());
        }
        planned.batchCount = plan.buffer.batches().size() - planned.firstBatch;
    }
    plan.buffer.upload(context);
    plan.whole = fits;
    return plan;
}

std::span<const DrawItem> PassPlanner::blendedItems(const Pass& pass, PassList list) {
    const DrawLists& lists = pass.lists;
    const bool labelsApart = drawsList(pass, PassList::labels);
    if (!labelsApart && !drawsList(pass, PassList::multiplied)) {
        return lists.items(Layer::blended);
    }
    std::vector<DrawItem>& share = shares_[static_cast<std::size_t>(list)];
    share.clear();
    ranges::copy_if(lists.items(Layer::blended), std::back_inserter(share), [&](DrawItem item) {
        const bool isLabel = labelsApart && lists.drawnSpriteOf(item).lettering;
        return list == (lists.multiplies(item) ? PassList::multiplied
                        : isLabel              ? PassList::labels
                                               : PassList::blended);
    });
    return share;
}

PlannedList PassPlanner::chooseItems(const PassContext& context, ViewBuilder& view, PassList list) {
    const Pass& pass = context.pass;
    const DrawLists& lists = pass.lists;
    const Stopwatch choosing(context.stats.prepareMs);
    switch (list) {
    case PassList::cutouts:
        if (pass.options.occlusion && pass.permits<FastPath::cutoutHidden>() &&
            CutoutOcclusion::isWorthTrying(lists)) {
            const std::span<const DrawItem> kept =
                cutoutOcclusion_.unhidden(lists, pass.options,
                                          {{pass.target.viewport.z, pass.target.viewport.w},
                                           pass.target.depthFormat == GL_DEPTH_COMPONENT16 ? 16 : 24});
            return {.items = {kept}, .hidden = lists.items(Layer::cutout).size() - kept.size()};
        }
        return {{lists.items(Layer::cutout)}};
    case PassList::coplanar: {
        const Shading shading = pass.options.diagnostics.shading;
        const bool needless =
            shading == Shading::overdraw || shading == Shading::wireframe || tiesAreExact(pass);
        return needless ? PlannedList{} : PlannedList{{lists.coplanar}};
    }
    case PassList::impostors: return {{lists.items(Layer::impostor)}};
    case PassList::multiplied:
    case PassList::labels: return {{blendedItems(pass, list)}};
    case PassList::blended: {
        const std::span<const DrawItem> all = blendedItems(pass, list);
        if (pass.options.occlusion && pass.permits<FastPath::blendedHidden>() && !all.empty() &&
            lists.usage[Layer::blended].features.has(Feature::alphaBlend)) {
            const std::array kept =
                blendedOcclusion_.unhidden(lists, all,
                                           {pass.blendedSize(), pass.options.filter, pass.linearLight,
                                            pass.blendedScale, pass.target.multisampled});
            return {.items = kept, .hidden = all.size() - kept[0].size() - kept[1].size()};
        }
        return {{all}};
    }
    case PassList::painted: return {{view.paintersOrder(paintedLayersOf(pass))}};
    case PassList::onTop: break;
    }
    return {{lists.items(Layer::onTop)}};
}

} // namespace billboard::detail
