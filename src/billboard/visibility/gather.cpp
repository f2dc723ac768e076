#include "billboard/visibility/gather.hpp"

#include "billboard/error.hpp"
#include "billboard/store/measures.hpp"

#include <utility>

namespace billboard::detail {
namespace {

constexpr std::size_t pagesAhead = 16;

using KindCounts = std::array<std::size_t, 4>;

void addCounts(const KindCounts& kinds, DrawStats& stats) {
    stats.spherical += kinds[static_cast<std::size_t>(Kind::spherical)];
    stats.cylindrical += kinds[static_cast<std::size_t>(Kind::cylindrical)];
    stats.axial += kinds[static_cast<std::size_t>(Kind::axial)];
    stats.fixed += kinds[static_cast<std::size_t>(Kind::fixed)];
    stats.total += kinds[0] + kinds[1] + kinds[2] + kinds[3];
}

void countKinds(const CachedPage& page, KindCounts& kinds) {
    std::size_t others = 0;
    for (const Billboard& billboard : page.source.transient.subspan(page.source.first, page.count)) {
        if (billboard.kind != Kind::spherical) {
            ++kinds[static_cast<std::size_t>(std::min(billboard.kind, Kind::fixed))];
            ++others;
        }
    }
    kinds[static_cast<std::size_t>(Kind::spherical)] += page.count - others;
}

/// A billboard whose sprite is gone is an error only where it would have shown.
void refuseRemovedSpritesInView(const CachedPage& page, const DrawLists& lists) {
    for (std::uint32_t row = 0; page.lacksSprites && row < page.count; ++row) {
        const Billboard b = page.source.at(row);
        const std::optional<SpriteId> removed = removedSpriteOf(b, lists.cache->sprites);
        if (!removed || !isValid(b)) {
            continue;
        }
        if (!lists.space.frustum.overlap(boundsOf(b), {}).outside) {
            const std::string name =
                page.source.store != nullptr
                    ? "the billboard with id " + std::to_string(static_cast<std::uint64_t>(page.ids[row]))
                    : "transient billboard " + std::to_string(page.source.first + row);
            throw Error(ErrorCode::invalidArgument,
                        "sprite " + std::to_string(static_cast<std::size_t>(*removed)) +
                            " has been removed, but " + name + " is in view and needs it");
        }
    }
}

} // namespace

void addCount(Kind kind, std::size_t count, DrawStats& stats) {
    KindCounts kinds{};
    kinds[static_cast<std::size_t>(kind)] = count;
    addCounts(kinds, stats);
}

void Gatherer::addSet(const PagedStore& store, DrawLists& lists) {
    PageCache& cache = *lists.cache;
    const auto overlap = [&](const Bounds& bounds) {
        if (bounds.low.x > bounds.high.x) {
            return Overlap{.outside = true};
        }
        Overreach extra = cache.sprites.overreach(bounds.spriteBits);
        extra.pixels /=
            blendedScaleOf(lists.desc.options); // minPixels may count in the smaller picture's pixels.
        return lists.desc.options.diagnostics.culling ? lists.space.frustum.overlap(bounds, extra)
                                                      : Overlap{};
    };
    PageCache::SetPages& known = cache.pagesOf(store);
    const std::span<const Page> pages = store.pages();
    for (std::uint32_t first = 0; first < pages.size(); first += pagesPerGroup) {
        const Overlap group = overlap(store.groups()[first / pagesPerGroup]);
        const std::size_t end = std::min<std::size_t>(first + pagesPerGroup, pages.size());
        for (std::uint32_t page = first; !group.outside && page < end; ++page) {
            prefetchAll(pages.subspan(std::min<std::size_t>(page + pagesAhead, pages.size() - 1), 1));
            if (const Overlap own = group.crossed.none() ? group : overlap(pages[page].bounds);
                !own.outside) {
                pinned_.push_back(cache.pin(known, store, page));
                pages_.push_back({pinned_.back(), own.crossed, &pages[page].bounds});
                if (cache.sprites.changes() > 0) { // Otherwise the page itself need not be read.
                    refuseRemovedSpritesInView(cache.entry(pinned_.back()), lists);
                }
            }
        }
    }
    merge(lists.usage, cache.usageOf(known, store));
    addCounts(store.countByKind(), lists.stats);
}

void Gatherer::addTransient(DrawLists& lists) {
    PageCache& cache = *lists.cache;
    const std::span<const Billboard> transient = lists.desc.transient;
    const std::size_t pageCount = (transient.size() + pageSize - 1) / pageSize;
    while (transientEntries_.size() < pageCount) {
        transientEntries_.push_back(cache.pinTransient());
    }
    transientPages_ = pageCount;
    const std::span<const std::uint32_t> entries = std::span(transientEntries_).first(pageCount);
    constexpr std::size_t fewestPerTask =
        16'384; // Reading and packing cost ten times what the other stages do.
    const std::size_t tasks = taskCount(lists.desc.parallelFor, transient.size(), fewestPerTask);
    // With threads, records are packed here too, while each page is in some core's cache.
    const std::span<Record> packed = ensureSize(packed_, tasks > 1 ? transient.size() : 0);
    std::array<ByLayer<Usage>, mostTasks> usage{};
    std::array<KindCounts, mostTasks> kinds{};
    runTasks(lists.desc.parallelFor, tasks, [&](std::size_t task) {
        for (const std::uint32_t& entry : pieceOf(entries, task, tasks)) {
            const auto first = static_cast<std::uint32_t>(&entry - entries.data()) * pageSize;
            CachedPage& page = cache.entry(entry);
            page.source = {.transient = transient, .packed = packed, .first = first};
            page.count =
                static_cast<std::uint32_t>(std::min<std::size_t>(pageSize, transient.size() - first));
            page.read(Rows().set(), cache.sprites);
            merge(usage[task], page.usage);
            if (!packed.empty()) {
                page.pack(0, packed.subspan(first, page.count), cache.sprites);
            }
            countKinds(page, kinds[task]);
        }
    });
    for (std::size_t task = 0; task < tasks; ++task) {
        merge(lists.usage, usage[task]);
        addCounts(kinds[task], lists.stats);
    }
    lists.firstInvalid.reset();
    for (const std::uint32_t entry : entries) {
        const CachedPage& page = cache.entry(entry);
        refuseRemovedSpritesInView(page, lists);
        for (std::uint32_t row = 0; !page.allShow && row < page.count; ++row) {
            if (page.reach[row] < 0.0F && !isValid(transient[page.source.first + row]) &&
                lists.stats.invalid++ == 0) {
                lists.firstInvalid = page.source.first + row;
            }
        }
        pages_.push_back({entry, lists.desc.options.diagnostics.culling ? ~0U : 0U});
    }
}

void Gatherer::clear(PageCache& cache) {
    for (const std::uint32_t entry : pinned_) {
        cache.unpin(entry);
    }
    pinned_.clear();
    pages_.clear();
}

void Gatherer::leave(PageCache& cache) {
    clear(cache);
    for (const std::uint32_t entry : std::exchange(transientEntries_, {})) {
        cache.unpin(entry);
    }
}

} // namespace billboard::detail
