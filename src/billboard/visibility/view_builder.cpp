#include "billboard/visibility/view_builder.hpp"

#include "billboard/error.hpp"
#include "billboard/fast_paths/specks.hpp"
#include "billboard/fast_paths/whole_pages.hpp"
#include "billboard/visibility/ordering.hpp"

#include <tuple>
#include <utility>

namespace billboard::detail {
namespace {

/// Fewer are sorted again in less time than it takes to remember their order.
constexpr std::size_t fewestPagesToKeepOrder = 16;

/// All of a view that its lists depend on, but for its billboards.
auto listKeyOf(const ViewDesc& d) {
    const DrawOptions& o = d.options;
    return std::tie(d.camera, d.height, d.margin, d.ignoreRoll, d.shadowCasters, o.technique, o.facing,
                    o.filter, o.transparency, o.fog.density, o.diagnostics, o.blendedScale, o.quality, o.sort,
                    o.sortSolids, o.cullByPage, o.wind);
}

bool samePlace(const Viewpoint& a, const Viewpoint& b) {
    return a.orthographic ? a.back == b.back : a.eye == b.eye;
}

} // namespace

BlendedOrder blendedOrderFor(const DrawOptions& options, bool weighted) {
    if (weighted) {
        return BlendedOrder::onTop;
    }
    const bool adds = options.diagnostics.shading == Shading::textured;
    return adds && options.diagnostics.fastPaths ? BlendedOrder::butAdditive : BlendedOrder::all;
}

ViewBuilder::~ViewBuilder() {
    leaveCache();
}

void ViewBuilder::leaveCache() {
    if (cache_) {
        gatherer_.leave(*cache_);
        particleGatherer_.leave(*cache_);
    }
}

void ViewBuilder::takeEmitters(const ViewDesc& desc) {
    lists_.emitters.resize(desc.emitters.size());
    for (std::uint32_t i = 0; i < desc.emitters.size(); ++i) {
        lists_.emitters[i].index = i;
        lists_.emitters[i].state = EmitterState::of(*desc.emitters[i]);
        lists_.emitters[i].state->schedule.show(desc.options.time);
    }
}

void ViewBuilder::clear() {
    built_ = false;
    ++lists_.version;
    if (cache_) {
        gatherer_.clear(*cache_);
    }
    lists_.visible.clear();
    for (ItemList& rows : lists_.rowsOfWholePages) {
        rows.size = 0;
    }
    listsEveryBillboard_ = false;
    lists_.coplanar.clear();
    lists_.stats = {};
}

void ViewBuilder::build(const std::shared_ptr<PageCache>& cache, const ViewDesc& desc) try {
    if (cache != cache_) {
        clear();
        leaveCache();
        cache_ = cache;
        lists_.cache = cache.get();
    }
    const bool sameView = canReuse(desc);
    lists_.desc = desc;
    lists_.desc.sets = {};
    lists_.desc.emitters = {};
    takeEmitters(desc);
    if (!sameView) {
        members_.clear();
        for (BillboardSet* const set : desc.sets) {
            PagedStore& store = PagedStore::of(*set);
            members_.push_back({set, &store, store.status(), 0});
        }
    }
    refreshSets();
    awaitsFirstPass_ = true;
    if (sameView && !isStale()) {
        lists_.stats.fastPaths.reused = lists_.stats.drawn;
    } else {
        runStages(desc.fadeStep, expected_);
    }
} catch (...) {
    clear();
    throw;
}

bool ViewBuilder::canReuse(const ViewDesc& desc) const {
    const ViewDesc& last = lists_.desc;
    const Features used = lists_.featuresInUse();
    const bool flatImpostors =
        used.has(Feature::impostor) && (desc.options.quality == Quality::fast || desc.shadowCasters);
    const bool dissolving =
        (flatImpostors || used.has(Feature::handover)) && !samePlace(lists_.space.viewpoint, lists_.earlier);
    // A flipbook whose frames have their own shapes changes its box with time, as does what sways, and what
    // the host covers may change too.
    const bool boxesMove = used.has(Feature::declutter) &&
                           (used.has(Feature::ownShapes) || (used.has(Feature::sway) && desc.options.wind) ||
                            desc.isCovered || last.isCovered);
    const bool sameParticles =
        (desc.emitters.empty() || desc.options.time == last.options.time) &&
        std::equal(desc.emitters.begin(), desc.emitters.end(), lists_.emitters.begin(), lists_.emitters.end(),
                   [](const Emitter* given, const ViewedEmitter& known) {
                       return EmitterState::of(*given) == known.state;
                   });
    return built_ && sameParticles && desc.options.diagnostics.fastPaths &&
           listKeyOf(desc) == listKeyOf(last) && !dissolving && !boxesMove && !declutterer_.isFading() &&
           (desc.fadeStep >= 1.0F) == (last.fadeStep >= 1.0F) && desc.transient.empty() &&
           last.transient.empty() && desc.ribbons.empty() && last.ribbons.empty() &&
           std::equal(desc.sets.begin(), desc.sets.end(), members_.begin(), members_.end(),
                      [](BillboardSet* set, const Member& member) {
                          return set == member.set && member.status->alive &&
                                 &PagedStore::of(*set) == member.store;
                      });
}

bool ViewBuilder::isStale() const {
    return spriteChanges_ != cache_->sprites.changes() ||
           ranges::any_of(
               lists_.emitters,
               [](const ViewedEmitter& one) { return one.changes != one.state->schedule.changes(); }) ||
           ranges::any_of(members_, [](const Member& m) { return m.changes != m.status->changes; });
}

bool ViewBuilder::canBeRead() const {
    return built_ && ranges::all_of(members_, [](const Member& m) {
               return m.status->alive && m.changes == m.status->changesSeen;
           });
}

bool ViewBuilder::makeReadable() {
    if (built_ && !canBeRead() && ranges::all_of(members_, [](const Member& m) { return m.status->alive; })) {
        catchUp(pixelAspect_, expected_);
    }
    return canBeRead();
}

BillboardSet* ViewBuilder::setOf(const PagedStore& store) const {
    return ranges::find(members_, &store, &Member::store)->set;
}

void ViewBuilder::refreshSets() {
    for (const Member& member : members_) {
        member.store->refresh(this);
    }
}

void ViewBuilder::catchUp(float pixelAspect, PassHabits habits) try {
    if (ranges::any_of(members_, [](const Member& member) { return !member.status->alive; })) {
        throw Error(ErrorCode::invalidArgument,
                    "one of the view's sets has been destroyed: prepare it again");
    }
    pixelAspect_ = pixelAspect;
    const bool reshaped = pixelAspect != lists_.space.frustum.pixelAspect && pixelAspect > 0.0F &&
                          lists_.featuresInUse().intersects({Feature::pixelSize, Feature::declutter});
    bool misjudgedPages = lists_.visible.byPage > 0 && !habits.drawsPages;
    if (std::exchange(awaitsFirstPass_, false)) {
        misjudgedPages |= (lists_.desc.options.cullByPage || !lists_.emitters.empty()) && habits.drawsPages &&
                          !expected_.drawsPages;
        expected_ = habits;
    }
    if (reshaped || (listsHoldSpecks_ && !habits.drawsSpecks) || misjudgedPages || isStale()) {
        refreshSets();
        // Fades have had this frame's step.
        runStages(lists_.desc.fadeStep >= 1.0F ? 1.0F : 0.0F, habits);
    }
} catch (...) {
    clear();
    throw;
}

// Eases `earlier` toward the present viewpoint, for level-of-detail cross-fades. The share grows while the
// eye rests, so that the two meet one fade's time after the eye stops.
void ViewBuilder::followEye(const Viewpoint& now, float step) {
    restedFor_ = samePlace(now, lists_.space.viewpoint) ? restedFor_ : 0.0F;
    if (!std::exchange(hasSeenEye_, true) || step + restedFor_ >= 0.999F) {
        lists_.earlier = now;
        return;
    }
    const float share = step / (1.0F - restedFor_);
    lists_.earlier.eye = glm::mix(lists_.earlier.eye, now.eye, double{share});
    lists_.earlier.back = glm::mix(lists_.earlier.back, now.back, share);
    restedFor_ += step;
}

void ViewBuilder::runStages(float fadeStep, PassHabits habits) {
    const bool wasBuilt = built_;
    keptOrder_.takeLists(lists_);
    clear();
    const ViewDesc& desc = lists_.desc;
    const ViewSpace space(desc, pixelAspect_);
    followEye(space.viewpoint, fadeStep);
    const SortAxes axes =
        space.sortAxesFor(desc.options.diagnostics.observer.value_or(desc.camera), desc.options.sort);
    const bool sameKeys = std::exchange(keyedFor_, desc.options.transparency) == desc.options.transparency &&
                          wasBuilt && axes == lists_.axes && space.origin == lists_.space.origin;
    lists_.space = space;
    lists_.axes = axes;
    lists_.usage = {};
    spriteChanges_ = cache_->sprites.changes();

    // Gather.
    cache_->beginView();
    for (Member& member : members_) {
        member.changes = member.status->changes;
        gatherer_.addSet(*member.store, lists_);
    }
    const bool onlyTransient = gatherer_.pages().empty();
    gatherer_.addTransient(lists_);

    buildRibbons(desc, space, cache_->sprites, ribbonPath_, lists_.ribbons);
    merge(lists_.usage, lists_.ribbons.usage);
    lists_.stats.invalid += lists_.ribbons.invalid.size();
    ParticleGatherer::cull(lists_);
    gatherer_.insert(particleGatherer_.gather(lists_, habits.drawsPages));

    // Cull and list.
    const bool canFade =
        !desc.shadowCasters && lists_.featuresInUse().intersects({Feature::handover, Feature::declutter});
    lists_.fades.resize(canFade ? cache_->entryCount() * pageSize : 0);
    blendedOrder_ = blendedOrderFor(desc.options, desc.options.transparency == Transparency::weighted);
    lists_.byPage = habits.drawsPages ? layersByPage(lists_) : ByLayer<bool>{};
    beginKeptOrder(sameKeys);
    listPages(lists_, gatherer_.pages(), keptOrder_, otherTasks_);
    listsHoldSpecks_ = habits.drawsSpecks && restoreSpecks(lists_);
    Lister lister(lists_, lists_.visible);
    declutterer_.run(lists_, fadeStep, lister);
    lists_.stats.drawn = lists_.visible.billboards;
    lists_.stats.impostors = lists_.visible.impostors;
    lists_.stats.fastPaths.byPage = lists_.visible.byPage;
    for (std::uint32_t number = 0; number < lists_.ribbons.quads.size(); ++number) {
        const Layer layer = lists_.ribbons.quads[number].layer;
        const DrawItem item{0, firstIndexOf(number, Shape::ribbon)};
        lists_.visible.layers[layer].push({keyOf(lists_, item, layer), item.firstIndex});
    }

    // Sort. Particles and transient billboards alone are listed in the order of adding, which a stable sort
    // keeps.
    lists_.usesOrder = lists_.featuresInUse().has(Feature::order);
    sort(onlyTransient && lists_.visible.decluttering.empty());
    built_ = true;
}

bool ViewBuilder::needsSorting(Layer layer) const {
    if (lists_.desc.shadowCasters || isSolid(layer)) {
        return !lists_.desc.shadowCasters && lists_.desc.options.sortSolids;
    }
    return blendedOrder_ == BlendedOrder::all ||
           (!isAllAdditive(lists_.usage[layer]) &&
            (layer == Layer::onTop || blendedOrder_ != BlendedOrder::onTop));
}

// A camera that is turning pays nothing for this: it starts only once the keys have stayed the same for a
// frame.
void ViewBuilder::beginKeptOrder(bool sameKeys) {
    ByLayer<bool> layers{};
    if (sameKeys && lists_.desc.options.diagnostics.fastPaths &&
        gatherer_.pages().size() >= fewestPagesToKeepOrder) {
        for (const Layer layer : allLayers) { // Sorting by `order` loses the keys.
            layers[layer] =
                needsSorting(layer) && (isSolid(layer) || !lists_.usage[layer].features.has(Feature::order));
        }
    }
    keptOrder_.begin(lists_, layers, sameKeys);
}

void ViewBuilder::sort(bool inOrderOfAdding) {
    for (const Layer layer : allLayers) {
        const Features used = lists_.usage[layer].features;
        const std::span<DrawItem> items = lists_.visible.layers[layer].items();
        const bool ordered = used.has(Feature::order);
        if (!needsSorting(layer)) {
            if (isSolid(layer) && !lists_.desc.shadowCasters && !permit<FastPath::wholePage>(used)) {
                putInPageOrder(lists_, items, scratch_);
            }
        } else if (items.size() > 1) {
            sortItems(lists_, items, scratch_, inOrderOfAdding && !ordered);
            if (ordered && !isSolid(layer)) {
                sortByOrder(lists_, items, scratch_);
            }
        }
        keptOrder_.merge(lists_, layer);
        lists_.stats.fastPaths.keptOrder += std::exchange(lists_.visible.stayed[layer], 0);
    }
    if (!lists_.desc.shadowCasters) {
        findCoplanar(lists_, needsSorting(Layer::cutout), scratch_);
    }
}

void ViewBuilder::listEveryBillboard() {
    if (canBeRead() && !std::exchange(listsEveryBillboard_, true)) {
        listRowsOfWholePages(lists_);
        particleGatherer_.listRowsOfWholeEmitters(lists_);
    }
}

void ViewBuilder::sortFor(const Camera& viewer, BlendedOrder needed, bool drawsSpecks) {
    const bool specksMissing = drawsSpecks && restoreSpecks(lists_);
    listsHoldSpecks_ |= specksMissing;
    const SortAxes axes = lists_.space.sortAxesFor(viewer, lists_.desc.options.sort);
    if (glm::distance(glm::vec3(axes.nearness), glm::vec3(lists_.axes.nearness)) < 1e-6F &&
        needed <= blendedOrder_ && !specksMissing) {
        return;
    }
    ++lists_.version;
    lists_.axes = axes;
    blendedOrder_ = std::max(blendedOrder_, needed);
    for (const Layer layer : allLayers) {
        for (DrawItem& item : lists_.visible.layers[layer].items()) {
            item.key = keyOf(lists_, item, layer);
        }
    }
    sort(false);
}

std::span<const DrawItem> ViewBuilder::paintersOrder(std::span<const Layer> layers) {
    if (ranges::all_of(layers,
                       [&](Layer layer) { return layer == Layer::blended || lists_.items(layer).empty(); })) {
        return layers.back() == Layer::blended ? lists_.items(Layer::blended) : std::span<const DrawItem>();
    }
    painted_.size = 0;
    bool ordered = false;
    for (const Layer layer : layers) {
        painted_.append(lists_.items(layer));
        ordered |= lists_.usage[layer].features.has(Feature::order);
    }
    for (DrawItem& item : painted_.items()) { // Solid billboards are keyed as blended ones are.
        item.key = keyOf(lists_, item, Layer::blended);
    }
    sortItems(lists_, painted_.items(), scratch_, false);
    if (ordered) {
        sortByOrder(lists_, painted_.items(), scratch_);
    }
    return painted_.items();
}

} // namespace billboard::detail
