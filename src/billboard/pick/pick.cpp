#include "billboard/pick/pick.hpp"

#include "billboard/pick/ray.hpp"
#include "billboard/pick/rectangle.hpp"
#include "billboard/visibility/ordering.hpp"

#include <set>
#include <tuple>

namespace billboard::detail {
namespace {

PickedBillboard describe(const ViewBuilder& view, const Hit& hit) {
    const DrawLists& lists = view.lists();
    if (hit.item.isRibbon()) {
        return {.ribbon = lists.ribbons.quads[hit.item.slot()].ribbon, .depth = hit.depth};
    }
    const CachedPage& page = lists.pageOf(hit.item);
    const std::uint32_t row = DrawLists::rowOf(hit.item);
    if (page.source.particles != nullptr) {
        return {.depth = hit.depth, .tag = page.tag(row), .emitter = page.source.particles->index};
    }
    if (page.source.store == nullptr) {
        return {.transient = page.source.first + row, .depth = hit.depth, .tag = page.tag(row)};
    }
    return {
        .id = page.ids[row], .set = view.setOf(*page.source.store), .depth = hit.depth, .tag = page.tag(row)};
}

/// A beam and its glow, or two quads of one ribbon, are one thing to the host. The first of them counts.
std::vector<PickedBillboard> describeEachOnce(const ViewBuilder& view, std::span<const Hit> hits,
                                              const PickFilter& filter) {
    std::vector<PickedBillboard> all;
    std::set<std::pair<std::uint32_t, std::optional<std::size_t>>> seen;
    for (const Hit& hit : hits) {
        const PickedBillboard picked = describe(view, hit);
        if (seen.emplace(picked.tag, picked.ribbon).second && (!filter || filter(picked))) {
            all.push_back(picked);
        }
    }
    return all;
}

bool isBehind(const Hit& hit, const Hit& other) {
    return hit.testedDepth - other.testedDepth > 1e-5 * std::abs(hit.testedDepth);
}

/// By depth. Of those in one plane, the one that is drawn last is in front.
void sortSolidHits(const DrawLists& lists, std::span<Hit> hits) {
    ranges::sort(hits, {}, &Hit::testedDepth);
    for (auto first = hits.begin(); first != hits.end();) {
        const auto end =
            std::find_if(first, hits.end(), [&](const Hit& hit) { return isBehind(hit, *first); });
        ranges::sort(first, end, std::greater{}, [&](const Hit& hit) {
            const std::uint64_t tieBreak = tieBreakOf(lists, hit.item);
            return std::tuple(tieBreak >> tieBreakOrderShift, coplanarKeyOf(lists, hit.item), tieBreak);
        });
        first = end;
    }
}

/// The one that is drawn last comes first. The lists may not be sorted, so this compares what they would be
/// sorted by.
void sortBlendedHits(const DrawLists& lists, Layer layer, std::span<Hit> hits) {
    ranges::sort(hits, std::greater{}, [&](const Hit& hit) {
        const std::uint64_t tieBreak = tieBreakOf(lists, hit.item);
        return std::tuple(tieBreak >> tieBreakOrderShift, keyOf(lists, hit.item, layer), tieBreak);
    });
}

} // namespace

SubmittedPass likelyPassOf(const DrawLists& lists) {
    const DrawOptions& options = lists.desc.options;
    return {.camera = options.diagnostics.observer.value_or(lists.desc.camera),
            .options = options,
            .viewport = lists.screenSize(),
            .linearLight = options.linearLight};
}

std::vector<PickedBillboard> pickAll(const ViewBuilder& view, const CpuFacing& facing,
                                     const SubmittedPass& pass, glm::vec2 pixel, const PickFilter& filter) {
    if (glm::clamp(pixel, glm::vec2(0.0F), pass.viewport) != pixel) {
        return {};
    }
    const DrawLists& lists = view.lists();
    const auto on = [&](Layer layer) { return hitsOn(layer, lists, facing, pass, pixel); };
    std::vector<Hit> solids = on(Layer::cutout);
    ranges::copy(on(Layer::impostor), std::back_inserter(solids));
    sortSolidHits(lists, solids);
    std::vector<Hit> blended = on(Layer::blended);
    sortBlendedHits(lists, Layer::blended, blended);
    std::vector<Hit> ordered = on(Layer::onTop);
    sortBlendedHits(lists, Layer::onTop, ordered);

    // Each blended hit comes just before the first solid that does not hide it.
    const auto solidsBefore = [&](const Hit& hit) {
        return std::partition_point(solids.begin(), solids.end(),
                                    [&](const Hit& solid) { return isBehind(hit, solid); });
    };
    ranges::stable_sort(blended, {}, solidsBefore);
    auto solid = solids.begin();
    for (const Hit& hit : blended) {
        for (; solid < solidsBefore(hit); ++solid) {
            ordered.push_back(*solid);
        }
        ordered.push_back(hit);
    }
    ordered.insert(ordered.end(), solid, solids.end());
    return describeEachOnce(view, ordered, filter);
}

std::vector<PickedBillboard> pickWithin(const ViewBuilder& view, const CpuFacing& facing,
                                        const SubmittedPass& pass, const glm::vec4& box,
                                        const PickFilter& filter) {
    std::vector<Hit> hits = hitsWithin(view.lists(), facing, pass, box);
    ranges::stable_sort(hits, {}, &Hit::depth);
    return describeEachOnce(view, hits, filter);
}

} // namespace billboard::detail
