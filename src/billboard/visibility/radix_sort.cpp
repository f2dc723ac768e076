#include "billboard/visibility/draw_item.hpp"

#include "support/prefetch.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <numeric>

// A list that fits the processor's cache is sorted by its lowest digit first. A longer one is first dealt
// into buckets by its highest digit, so that it crosses main memory only once and threads can take a bucket
// each.
namespace billboard::detail {
namespace {

constexpr unsigned mostDigitBits = 11;
constexpr unsigned bucketBits = 9;
constexpr std::size_t fewItems = 48;
constexpr std::size_t mostInCache = 32'768;

void insertionSort(std::span<DrawItem> items) {
    for (std::size_t i = 1; i < items.size(); ++i) {
        const DrawItem item = items[i];
        std::size_t place = i;
        for (; place > 0 && item.key < items[place - 1].key; --place) {
            items[place] = items[place - 1];
        }
        items[place] = item;
    }
}

struct KeyRange {
    std::uint32_t lowest = ~0U;
    std::uint32_t highest = 0;

    void include(std::span<const DrawItem> items) {
        // As signed numbers, for which plain x86-64 has vector comparisons.
        constexpr std::uint32_t sign = 0x8000'0000U;
        auto low = static_cast<std::int32_t>(lowest ^ sign);
        auto high = static_cast<std::int32_t>(highest ^ sign);
        for (const DrawItem item : items) {
            low = std::min(low, static_cast<std::int32_t>(item.key ^ sign));
            high = std::max(high, static_cast<std::int32_t>(item.key ^ sign));
        }
        lowest = static_cast<std::uint32_t>(low) ^ sign;
        highest = static_cast<std::uint32_t>(high) ^ sign;
    }
    [[nodiscard]] unsigned bits() const { return static_cast<unsigned>(std::bit_width(highest - lowest)); }
};

struct Digit {
    std::uint32_t lowest;
    unsigned shift;
    std::uint32_t mask;

    [[nodiscard]] std::uint32_t of(DrawItem item) const { return (item.key - lowest) >> shift & mask; }
};

/// Calls `use` with a few items at a time, and a constant that says how many. Working out a group's digits
/// before any of its stores keeps the processor from waiting to learn whether they overlap.
template <class Use>
void inGroups(std::span<const DrawItem> items, const Use& use) {
    constexpr std::size_t groupSize = 8;
    std::size_t first = 0;
    for (; first + groupSize <= items.size(); first += groupSize) {
        use(&items[first], std::make_index_sequence<groupSize>());
    }
    for (; first < items.size(); ++first) {
        use(&items[first], std::make_index_sequence<1>());
    }
}

void count(std::span<const DrawItem> items, const Digit digit, std::uint32_t* counts) {
    inGroups(
        items, [=]<std::size_t... I>(const DrawItem* group, std::index_sequence<I...>) {
            const std::array digits{digit.of(group[I])...};
            (++counts[digits[I]], ...);
        });
}

/// With `Far`, the places are too many to stay in the cache, so each is asked for before it is reached.
template <bool Far>
void scatter(std::span<const DrawItem> from, DrawItem* to, const Digit digit, std::uint32_t* next) {
    inGroups(
        from, [=]<std::size_t... I>(const DrawItem* group, std::index_sequence<I...>) {
            const std::array digits{digit.of(group[I])...};
            const std::array places{next[digits[I]]++...};
            const std::array held{bitCast<std::uint64_t>(group[I])...};
            ((to[places[I]] = bitCast<DrawItem>(held[I])), ...);
            if constexpr (Far) {
                (prefetch(to + places[I], 2 * cacheLine), ...);
            }
        });
}

/// Returns whichever of the two holds the result. Each key is `lowest` plus a number of at most `bits`.
std::span<DrawItem> sortByDigits(std::span<DrawItem> from, std::span<DrawItem> to, std::uint32_t lowest,
                                 unsigned bits) {
    if (from.size() <= fewItems) {
        insertionSort(from);
        return from;
    }
    const unsigned widest = std::clamp(static_cast<unsigned>(std::bit_width(from.size())), 8U, mostDigitBits);
    const unsigned passes = (bits + widest - 1) / widest;
    std::array<std::uint32_t, 1U << mostDigitBits> next;
    for (unsigned pass = 0; pass < passes; ++pass) {
        const unsigned width = (bits + passes - 1) / passes;
        const Digit digit{lowest, pass * width, (1U << width) - 1U};
        std::fill_n(next.begin(), digit.mask + 1, 0U);
        count(from, digit, next.data());
        std::exclusive_scan(next.data(), next.data() + digit.mask + 1, next.data(), 0U);
        scatter<false>(from, to.data(), digit, next.data());
        std::swap(from, to);
    }
    return from;
}

void sortInBuckets(std::span<DrawItem> items, std::span<DrawItem> scratch, const ParallelFor& threads) {
    constexpr std::uint32_t buckets = 1U << bucketBits;
    const std::size_t tasks = taskCount(threads, items.size());
    KeyRange range;
    range.include(items);
    if (range.bits() == 0) {
        return;
    }

    // Deal. Within a bucket, each task's items follow those of the task before, which keeps the sort stable.
    const Digit top{range.lowest, std::max(range.bits(), bucketBits) - bucketBits, buckets - 1};
    std::array<std::array<std::uint32_t, buckets>, mostTasks> next{};
    runTasks(threads, tasks,
             [&](std::size_t task) { count(pieceOf(items, task, tasks), top, next[task].data()); });
    std::array<std::uint32_t, buckets + 1> starts{};
    for (std::uint32_t bucket = 0, total = 0; bucket < buckets; starts[++bucket] = total) {
        for (std::size_t task = 0; task < tasks; ++task) {
            total += std::exchange(next[task][bucket], total);
        }
    }
    runTasks(threads, tasks, [&](std::size_t task) {
        scatter<true>(pieceOf(items, task, tasks), scratch.data(), top, next[task].data());
    });

    // Sort each bucket back into its place.
    runTasks(threads, tasks, [&](std::size_t task) {
        for (auto bucket = static_cast<std::uint32_t>(task); bucket < buckets;
             bucket += static_cast<std::uint32_t>(tasks)) {
            const std::span<DrawItem> home =
                items.subspan(starts[bucket], starts[bucket + 1] - starts[bucket]);
            prefetchAll(home);
            const std::span<DrawItem> sorted =
                sortByDigits(scratch.subspan(starts[bucket], home.size()), home,
                             range.lowest + (bucket << top.shift), top.shift);
            if (sorted.data() != home.data()) {
                std::copy(sorted.begin(), sorted.end(), home.begin());
            }
        }
    });
}

} // namespace

void radixSort(std::span<DrawItem> items, std::span<DrawItem> scratch, const ParallelFor& threads) {
    assert(scratch.size() >= items.size());
    if (items.size() > mostInCache) {
        return sortInBuckets(items, scratch, threads);
    }
    KeyRange range;
    range.include(items);
    const std::span<DrawItem> sorted =
        sortByDigits(items, scratch.first(items.size()), range.lowest, range.bits());
    if (sorted.data() != items.data()) {
        std::copy(sorted.begin(), sorted.end(), items.begin());
    }
}

} // namespace billboard::detail
