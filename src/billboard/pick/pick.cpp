#include "billboard/pick/pick.hpp"

#include "billboard/pick/ray.hpp"
#include "billboard/visibility/ordering.hpp"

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
    if (page.source.store == nullptr) {
        return {.transient = page.source.first + row, .depth = hit.depth, .tag = tagOf(page.serial(row))};
    }
    return {.id = page.ids[row],
            .set = view.setOf(*page.source.store),
            .depth = hit.depth,
            .tag = tagOf(page.serial(row))};
}

} // namespace

std::optional<PickedBillboard> pick(const ViewBuilder& view, const CpuFacing& facing,
                                    const SubmittedPass& pass, glm::vec2 pixel) {
    if (!view.canBeRead() || glm::clamp(pixel, glm::vec2(0.0F), pass.viewport) != pixel) {
        return std::nullopt;
    }
    const DrawLists& lists = view.lists();
    const auto sameDepth = [](const Hit& a, const Hit& b) {
        return std::abs(a.testedDepth - b.testedDepth) <= 1e-5 * std::abs(a.testedDepth);
    };
    std::optional<Hit> solid;
    std::optional<Hit> front;
    for (const Layer layer : allLayers) {
        // The lists may not be sorted, so this compares what they would be sorted by.
        const auto drawOrder = [&](DrawItem item) {
            return std::tuple(tieBreakOf(lists, item) >> tieBreakOrderShift, keyOf(lists, item, layer),
                              tieBreakOf(lists, item));
        };
        std::optional<Hit> last;
        for (const Hit& hit : hitsOn(layer, lists, facing, pass, pixel)) {
            const bool level = solid && sameDepth(hit, *solid);
            const bool nearer = !solid || (!level && hit.testedDepth < solid->testedDepth);
            if (isSolid(layer)) {
                solid = nearer || (level && tieBreakOf(lists, hit.item) > tieBreakOf(lists, solid->item))
                            ? hit
                            : solid;
            } else if ((layer == Layer::onTop || nearer || level) &&
                       (!last || drawOrder(hit.item) > drawOrder(last->item))) {
                last = hit;
            }
        }
        front = last ? last : front;
    }
    front = front ? front : solid;
    return front ? std::optional(describe(view, *front)) : std::nullopt;
}

} // namespace billboard::detail
