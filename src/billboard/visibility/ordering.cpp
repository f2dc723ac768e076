#include "billboard/visibility/ordering.hpp"

namespace billboard::detail {
namespace {

/// Among more cutouts at one depth than this, finding which touch would cost more than drawing them again.
constexpr std::size_t mostComparedInPairs = 64;

/// Calls `visit` with each run of two or more items that have one key.
template <class Item, class Visit>
void forEachTie(std::span<Item> items, const Visit& visit) {
    for (std::size_t end = 1; end < items.size(); ++end) {
        if (items[end].key == items[end - 1].key) {
            const std::size_t first = end - 1;
            while (end < items.size() && items[end].key == items[first].key) {
                ++end;
            }
            visit(items.subspan(first, end - first));
        }
    }
}

void breakTie(const DrawLists& lists, std::span<DrawItem> tied, std::span<DrawItem> scratch) {
    const auto earlier = [&](DrawItem a, DrawItem b) { return tieBreakOf(lists, a) < tieBreakOf(lists, b); };
    if (tied.size() == 2) {
        const std::size_t first = earlier(tied[1], tied[0]) ? 1 : 0;
        const std::array both{tied[first], tied[1 - first]};
        ranges::copy(both, tied.begin());
        return;
    }
    if (tied.size() <= mostComparedInPairs) {
        std::sort(tied.begin(), tied.end(), earlier);
        return;
    }
    // A flat scene ties everything. Two stable sorts take the tie-break's low half and then its high half.
    const std::uint32_t key = tied.front().key;
    for (const unsigned shift : {0U, 32U}) {
        for (DrawItem& item : tied) {
            item.key = static_cast<std::uint32_t>(tieBreakOf(lists, item) >> shift);
        }
        radixSort(tied, scratch);
    }
    for (DrawItem& item : tied) {
        item.key = key;
    }
}

// In a large crowd one item in ten has the same key as another, and reading its id is a cache miss. So each
// tie waits in a short queue while its ids are prefetched.
void breakTies(const DrawLists& lists, std::span<DrawItem> items, std::span<DrawItem> scratch) {
    std::array<std::span<DrawItem>, 16> queue{};
    std::size_t next = 0;
    const auto replace = [&](std::span<DrawItem>& waiting, std::span<DrawItem> tied) {
        if (!waiting.empty()) {
            breakTie(lists, waiting, scratch);
        }
        waiting = tied;
    };
    forEachTie(items, [&](std::span<DrawItem> tied) {
        for (const DrawItem item : tied.first(2)) {
            if (!item.isRibbon()) {
                prefetch(&lists.cache->idAt(item.slot()));
            }
        }
        replace(queue[next++ % queue.size()], tied);
    });
    for (std::span<DrawItem>& waiting : queue) {
        replace(waiting, {});
    }
}

bool mayTouch(const DrawLists& lists, DrawItem a, DrawItem b) {
    if (a.isRibbon() || b.isRibbon()) {
        return a.isRibbon() != b.isRibbon();
    }
    const CachedPage& first = lists.pageOf(a);
    const CachedPage& second = lists.pageOf(b);
    const std::uint32_t rowA = DrawLists::rowOf(a);
    const std::uint32_t rowB = DrawLists::rowOf(b);
    return first.reachesInPixels(rowA) || second.reachesInPixels(rowB) ||
           glm::distance(lists.positionOf(a), lists.positionOf(b)) < first.reach[rowA] + second.reach[rowB];
}

bool isDecal(const DrawLists& lists, DrawItem item) {
    return item.isRibbon() ? lists.ribbons.quads[item.slot()].isFlat
                           : lists.listingOf(item).isFixed && item.shape() != Shape::impostor;
}

glm::vec3 farthestCornerOf(const DrawLists& lists, DrawItem decal) {
    const auto nearness = [&](const glm::vec3& point) {
        return glm::dot(glm::vec3(lists.axes.nearness), point);
    };
    if (decal.isRibbon()) {
        const std::span<const RibbonVertex> quad =
            std::span(lists.ribbons.vertices).subspan(std::size_t{decal.slot()} * 4, 4);
        return ranges::min_element(quad, {},
                                   [&](const RibbonVertex& vertex) { return nearness(vertex.position); })
            ->position;
    }
    glm::vec3 corner = lists.positionOf(decal);
    const std::optional<Billboard> billboard = lists.pageOf(decal).current(DrawLists::rowOf(decal));
    if (billboard && billboard->sizeUnit == SizeUnit::world) {
        const glm::mat4 sides = modelMatrix(glm::vec3(0.0F), billboard->size, billboard->spin,
                                            faceEye(*billboard, lists.space.viewpoint));
        for (const int side : {0, 1}) {
            corner += glm::vec3(sides[side]) *
                      ((nearness(sides[side]) < 0.0F ? 1.0F : 0.0F) - billboard->anchor[side]);
        }
    }
    return corner;
}

} // namespace

std::uint32_t keyOf(const DrawLists& lists, DrawItem item, Layer layer) {
    const Listing listing = item.isRibbon() ? Listing{} : lists.listingOf(item);
    const ParticleSource* const particles = item.isRibbon() ? nullptr : lists.pageOf(item).source.particles;
    if (item.shape() == Shape::emitter || (particles != nullptr && particles->sortedAt && !isSolid(layer))) {
        return keyOf(lists, particles->sortedAt.value_or(glm::vec3(0.0F)), listing, layer);
    }
    return keyOf(lists,
                 !isSolid(layer) && isDecal(lists, item) ? farthestCornerOf(lists, item)
                                                         : lists.positionOf(item),
                 listing, layer);
}

std::uint64_t tieBreakOf(const DrawLists& lists, DrawItem item) {
    constexpr std::uint64_t orderZero = 128;
    if (item.isRibbon()) { // Ribbons count as added last of all.
        return orderZero << tieBreakOrderShift | (2 * firstTransientSerial + item.slot()) << 1U;
    }
    // Not reading a listing saves a cache miss for each tie.
    const auto order = static_cast<std::uint64_t>(std::int64_t{orderZero} +
                                                  (lists.usesOrder ? lists.listingOf(item).order : 0));
    return order << tieBreakOrderShift | serialOf(lists.cache->idAt(item.slot())) << 1U |
           (item.shape() == Shape::glow ? 1U : 0U);
}

void sortItems(const DrawLists& lists, std::span<DrawItem> items, std::vector<DrawItem>& scratch,
               bool inOrderOfAdding) {
    radixSort(items, ensureSize(scratch, items.size()), lists.desc.parallelFor,
              [&](std::span<DrawItem> sorted, std::span<DrawItem> spare) {
                  if (!inOrderOfAdding) {
                      breakTies(lists, sorted, spare);
                  }
              });
}

void sortByOrder(const DrawLists& lists, std::span<DrawItem> items, std::vector<DrawItem>& scratch) {
    for (DrawItem& item : items) {
        item.key = static_cast<std::uint32_t>(tieBreakOf(lists, item) >> tieBreakOrderShift);
    }
    radixSort(items, ensureSize(scratch, items.size()), lists.desc.parallelFor);
}

void putInPageOrder(const DrawLists& lists, std::span<DrawItem> items, std::vector<DrawItem>& scratch) {
    for (DrawItem& item : items) {
        item.key = !item.isRibbon() && lists.listingOf(item).byPage ? 0 : 1;
    }
    radixSort(items, ensureSize(scratch, items.size()), lists.desc.parallelFor);
}

std::uint32_t coplanarKeyOf(const DrawLists& lists, DrawItem item) {
    if (!lists.usage[Layer::cutout].features.has(Feature::cutoutDecal)) {
        return 0;
    }
    if (!isDecal(lists, item)) {
        return ~keyOf(lists, item, Layer::cutout);
    }
    const glm::vec3 corner = farthestCornerOf(lists, item);
    return sortKeyOf(evaluate(lists.axes.nearness, corner.x, corner.y, corner.z));
}

void findCoplanar(DrawLists& lists, bool sorted, std::vector<DrawItem>& scratch) {
    lists.coplanar.clear();
    const bool hasDecals = lists.usage[Layer::cutout].features.has(Feature::cutoutDecal);
    forEachTie(
        sorted ? lists.items(Layer::cutout) : std::span<const DrawItem>(),
        [&](std::span<const DrawItem> tied) {
            for (std::size_t i = 1; i < tied.size(); ++i) {
                if (!(hasDecals && isDecal(lists, tied[i])) &&
                    (tied.size() > mostComparedInPairs || ranges::any_of(tied.first(i), [&](DrawItem under) {
                         return mayTouch(lists, under, tied[i]);
                     }))) {
                    lists.coplanar.push_back(tied[i]);
                }
            }
        });
    if (hasDecals) { // Any of them may lie in the host's ground, or in another.
        ranges::copy_if(lists.items(Layer::cutout), std::back_inserter(lists.coplanar),
                        [&](DrawItem item) { return isDecal(lists, item); });
        for (DrawItem& item : lists.coplanar) {
            item.key = coplanarKeyOf(lists, item);
        }
        if (lists.coplanar.size() > 1) {
            sortItems(lists, lists.coplanar, scratch, false);
            if (lists.usesOrder) {
                sortByOrder(lists, lists.coplanar, scratch);
            }
        }
    }
}

} // namespace billboard::detail
