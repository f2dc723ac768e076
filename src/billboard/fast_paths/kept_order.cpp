#include "billboard/fast_paths/kept_order.hpp"

#include "billboard/fast_paths/shapes.hpp"
#include "billboard/visibility/ordering.hpp"

namespace billboard::detail {
namespace {

/// Beside a row's Shape and Primitive.
constexpr std::uint8_t listedBit = 1U << cornerBits;

/// Whether the row is one item, which only its visibility and its shape decide.
bool isPlain(const Listing& listing) {
    return !listing.needsSprite && !listing.declutter;
}

} // namespace

void KeptOrder::takeLists(DrawLists& lists) {
    for (const Layer layer : allLayers) {
        if (layers_[layer]) {
            std::swap(earlier_[layer], lists.visible.layers[layer]);
        }
    }
}

void KeptOrder::begin(const DrawLists& lists, ByLayer<bool> layers, bool continues) {
    frame_ += continues && layers == layers_ ? 1U : 2U; // Skipping a frame outdates every memory.
    layers_ = layers;
    if (isOn()) {
        ensureSize(memories_, lists.cache->entryCount());
        ranges::fill(ensureSize(staying_, lists.cache->entryCount()), RowBits{});
    }
}

bool KeptOrder::remembers(const DrawLists& lists, std::uint32_t entry) const {
    return memories_[entry].frame + 1 == frame_ && memories_[entry].reads == lists.cache->readsOf(entry);
}

void KeptOrder::keepAll(std::uint32_t entry, Visible& out) {
    Memory& memory = memories_[entry];
    memory.frame = frame_;
    staying_[entry] = memory.listed;
    for (const Layer layer : allLayers) {
        out.stayed[layer] += memory.counts[layer];
        out.billboards += memory.counts[layer];
    }
}

bool KeptOrder::keepsWholePage(const DrawLists& lists, const GatheredPage& gathered, Visible& out) {
    const std::uint8_t shapeOfAll = memories_[gathered.entry].shapeOfAll;
    if (gathered.planes.any() || shapeOfAll == 0 || !remembers(lists, gathered.entry)) {
        return false;
    }
    const PageSummary& summary = lists.cache->summary(gathered.entry);
    const PageShape shape = shapeOfPage(lists, summary, *gathered.box);
    const bool same =
        shape.isEachRows && (shape.forAll | listedBit) == shapeOfAll && summary.farFade == never;
    if (same) {
        keepAll(gathered.entry, out);
    }
    return same;
}

void KeptOrder::keepRows(const DrawLists& lists, std::uint32_t entry, PageVisibility& visibility,
                         Visible& out) {
    const CachedPage& page = lists.cache->entry(entry);
    const std::uint32_t count = page.count;
    const auto mayStay = [&](const Listing& listing) { return isPlain(listing) && layers_[listing.layer]; };
    if (page.uniform && !mayStay(page.listings[0])) {
        return;
    }
    CachedPage::Column<std::uint8_t> shapes{};
    for (std::uint32_t row = 0; row < count; ++row) { // This one vectorises.
        shapes[row] =
            static_cast<std::uint8_t>((visibility.shape[row] | listedBit) & (0U - visibility.visible[row]));
    }
    for (std::uint32_t row = 0; !page.uniform && row < count; ++row) {
        shapes[row] = shapes[row] != 0 && mayStay(page.listings[row]) ? shapes[row] : 0;
    }

    Memory& memory = memories_[entry];
    const bool known = remembers(lists, entry);
    if (known && shapes == memory.shapes) {
        for (std::uint32_t row = 0; row < count; ++row) {
            visibility.visible[row] &= shapes[row] == 0 ? 1U : 0U;
        }
        return keepAll(entry, out);
    }
    Memory now{
        .frame = frame_, .reads = lists.cache->readsOf(entry), .shapeOfAll = shapes[0], .shapes = shapes};
    for (std::uint32_t row = 0; row < count; ++row) {
        now.shapeOfAll = shapes[row] == shapes[0] ? now.shapeOfAll : 0;
        if (shapes[row] == 0) {
            continue;
        }
        const Layer layer = page.listings[row].layer;
        const std::uint32_t stays = known && shapes[row] == memory.shapes[row] ? 1U : 0U;
        ++now.counts[layer];
        now.listed[row / 64] |= std::uint64_t{1} << row % 64;
        staying_[entry][row / 64] |= std::uint64_t{stays} << row % 64;
        visibility.visible[row] ^= stays;
        out.stayed[layer] += stays;
        out.billboards += stays;
    }
    memory = now;
}

// From the back and in place, so that each item moves once.
void KeptOrder::merge(DrawLists& lists, Layer layer) {
    ItemList& list = lists.visible.layers[layer];
    const std::size_t stayed = lists.visible.stayed[layer];
    if (stayed == 0) {
        return;
    }
    if (list.size == 0 && stayed == earlier_[layer].size) {
        return std::swap(list, earlier_[layer]);
    }
    std::size_t added = list.size;
    list.roomFor(stayed);
    list.size += stayed;
    DrawItem* const first = list.buffer.data();
    DrawItem* out = first + list.size;
    const DrawItem* earlier = earlier_[layer].buffer.data() + earlier_[layer].size;
    const RowBits* const staying = staying_.data();
    const auto stays = [=](DrawItem item) {
        const std::uint32_t slot = item.slot();
        return !item.isRibbon() && (staying[slot / pageSize][slot % pageSize / 64] >> slot % 64 & 1U) != 0;
    };
    while (out != first + added) {
        const DrawItem item = *--earlier;
        if (!stays(item)) {
            continue;
        }
        while (added > 0 && first[added - 1].key >= item.key &&
               (first[added - 1].key > item.key ||
                tieBreakOf(lists, first[added - 1]) > tieBreakOf(lists, item))) {
            *--out = first[--added];
        }
        *--out = item;
    }
}

} // namespace billboard::detail
