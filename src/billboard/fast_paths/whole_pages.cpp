#include "billboard/fast_paths/whole_pages.hpp"

#include "billboard/fast_paths/shapes.hpp"
#include "billboard/visibility/ordering.hpp"

namespace billboard::detail {
namespace {

/// Every caster is a solid.
Layer listedLayerOf(const DrawLists& lists, Layer own) {
    return lists.desc.shadowCasters && own != Layer::impostor ? Layer::cutout : own;
}

/// Whether far fades, or the fog that hides flat impostors, leave nothing of the page in this layer.
bool isTooFar(const DrawLists& lists, const GatheredPage& gathered, const PageSummary& summary, Layer layer) {
    const float farthest =
        std::min(summary.farFade, layer == Layer::impostor ? lists.impostorRange() : never);
    if (farthest == never || lists.desc.shadowCasters) {
        return false;
    }
    const glm::dvec3 eye = lists.space.viewpoint.eye;
    return glm::distance(eye, glm::clamp(eye, gathered.box->low, gathered.box->high)) > 1.0001 * farthest;
}

} // namespace

ByLayer<bool> layersByPage(const DrawLists& lists) {
    const DrawOptions& options = lists.desc.options;
    if (!options.cullByPage || !allowsWholePages(options.diagnostics)) {
        return {};
    }
    if (lists.desc.shadowCasters) {
        return {{true, true, true, false}};
    }
    const bool needsNoOrder =
        options.transparency == Transparency::weighted || isAllAdditive(lists.usage[Layer::blended]);
    return {{!options.sortSolids, !options.sortSolids, needsNoOrder, false}};
}

bool addWholePage(const DrawLists& lists, const GatheredPage& gathered, Visible& out) {
    const PageSummary& summary = lists.cache->summary(gathered.entry);
    const bool casting = lists.desc.shadowCasters;
    const std::uint32_t lastSlot = gathered.entry * pageSize + summary.count - 1;
    ByLayer<std::size_t> rows{};
    std::size_t taken = 0;
    for (const Layer layer : allLayers) {
        const std::size_t count =
            lists.byPage[layer] ? (casting ? summary.castersByPage : summary.byPage)[layer] : 0;
        rows[listedLayerOf(lists, layer)] += count;
        taken += count;
    }
    for (const Layer layer : allLayers) {
        if (rows[layer] == 0 || isTooFar(lists, gathered, summary, layer)) {
            continue;
        }
        const std::uint32_t shape = layer == Layer::impostor ? static_cast<std::uint32_t>(Shape::impostor)
                                    : casting                ? static_cast<std::uint32_t>(Shape::quad)
                                              : shapeOfPage(lists, summary, *gathered.box).forAll;
        out.wholePages[layer].push({static_cast<std::uint32_t>(rows[layer]), lastSlot << cornerBits | shape});
        out.billboards += rows[layer];
        out.byPage += rows[layer];
        out.impostors += layer == Layer::impostor ? rows[layer] : 0;
    }
    return taken < (casting ? summary.casters : summary.shown);
}

void listRowsOfWholePages(DrawLists& lists) {
    PageVisibility visibility;
    for (const Layer layer : allLayers) {
        ItemList& out = lists.rowsOfWholePages[layer];
        out.size = 0;
        for (const DrawItem whole : lists.wholePages(layer)) {
            const std::uint32_t entry = whole.slot() / pageSize;
            const CachedPage& page = lists.cache->entry(entry);
            cullRows(lists, {entry, lists.desc.options.diagnostics.culling ? ~0U : 0U}, visibility);
            for (std::uint32_t row = 0; row < page.count; ++row) {
                const Listing listing = page.listings[row];
                const bool casts = lists.desc.shadowCasters;
                if (visibility.visible[row] == 0 || !isDrawnByPage(lists, listing) ||
                    listedLayerOf(lists, listing.layer) != layer || (casts && !listing.castsShadow) ||
                    (layer == Layer::impostor && !casts &&
                     lists.fogHidesImpostor(lists.space.positionOf(page, row)))) {
                    continue;
                }
                const std::uint32_t slot = entry * pageSize + row;
                out.push({0, firstIndexOf(slot, layer == Layer::impostor ? Shape::impostor : Shape::quad)});
                if (layer == Layer::impostor && !lists.fades.empty()) {
                    lists.fades[slot] = {0, 255};
                }
            }
        }
    }
}

} // namespace billboard::detail
