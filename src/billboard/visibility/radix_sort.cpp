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
constexpr std::uint32_t buckets = 1U << bucketBits;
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

    [[nodiscard]] unsigned bits() const { return static_cast<unsigned>(std::bit_width(highest - lowest)); }
};

KeyRange rangeOf(std::span<const DrawItem> items, std::size_t stride = 1) {
    KeyRange range;
    for (std::size_t i = 0; i < items.size(); i += stride) {
        range = {std::min(range.lowest, items[i].key), std::max(range.highest, items[i].key)};
    }
    return range;
}

/// The highest digit within a range that was judged from a few keys. Outliers join the bucket at either end.
struct Bucket {
    KeyRange range;
    unsigned shift;

    [[nodiscard]] std::uint32_t of(DrawItem item) const {
        return (std::min(std::max(item.key, range.lowest), range.highest) - range.lowest) >> shift;
    }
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
    constexpr std::size_t groupSize = 4;
    std::size_t first = 0;
    for (; first + groupSize <= items.size(); first += groupSize) {
        use(&items[first], std::make_index_sequence<groupSize>());
    }
    for (; first < items.size(); ++first) {
        use(&items[first], std::make_index_sequence<1>());
    }
}

template <class DigitOrBucket>
void count(std::span<const DrawItem> items, const DigitOrBucket digit, std::uint32_t* counts) {
    inGroups(
        items, [=]<std::size_t... I>(const DrawItem* group, std::index_sequence<I...>) {
            const std::array digits{digit.of(group[I])...};
            (++counts[digits[I]], ...);
        });
}

/// There are too many buckets for their write positions to stay in the cache, so those are prefetched.
template <class DigitOrBucket>
void scatter(std::span<const DrawItem> from, DrawItem* to, const DigitOrBucket digit, std::uint32_t* next) {
    inGroups(
        from, [=]<std::size_t... I>(const DrawItem* group, std::index_sequence<I...>) {
            const std::array digits{digit.of(group[I])...};
            const std::array places{next[digits[I]]++...};
            ((to[places[I]] = group[I]), ...);
            if constexpr (std::is_same_v<DigitOrBucket, Bucket>) {
                (prefetch(to + places[I], 2 * cacheLine), ...);
            }
        });
}

/// Sorts `from`, whose keys are in the range. The result is in `home`, which is `from` or `to`.
void sortByDigits(std::span<DrawItem> from, std::span<DrawItem> to, KeyRange range,
                  std::span<DrawItem> home) {
    if (from.size() <= fewItems) {
        insertionSort(from);
        range = {0, 0}; // No digit is left to sort by, so only the copy below remains.
    }
    const unsigned bits = range.bits();
    const unsigned widest = std::clamp(static_cast<unsigned>(std::bit_width(from.size())), 8U, mostDigitBits);
    const unsigned passes = (bits + widest - 1) / widest;
    std::array<std::uint32_t, 1U << mostDigitBits> next;
    for (unsigned pass = 0; pass < passes; ++pass) {
        const unsigned width = (bits + passes - 1) / passes;
        const Digit digit{range.lowest, pass * width, (1U << width) - 1U};
        std::fill_n(next.begin(), digit.mask + 1, 0U);
        count(from, digit, next.data());
        std::exclusive_scan(next.data(), next.data() + digit.mask + 1, next.data(), 0U);
        scatter(from, to.data(), digit, next.data());
        std::swap(from, to);
    }
    if (from.data() != home.data()) {
        std::copy(from.begin(), from.end(), home.begin());
    }
}

void sortInBuckets(std::span<DrawItem> items, std::span<DrawItem> scratch, const ParallelFor& threads,
                   const PieceVisitor& visit) {
    const std::size_t tasks = taskCount(threads, items.size());
    constexpr std::size_t samples = 1024;
    const KeyRange usual = rangeOf(items, items.size() / samples);
    const Bucket top{usual, std::max(usual.bits(), bucketBits) - bucketBits};

    // Deal. Within a bucket, each task's items follow those of the task before, which keeps the sort stable.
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
        scatter(pieceOf(items, task, tasks), scratch.data(), top, next[task].data());
    });

    // Sort each bucket back into its place.
    const std::uint32_t last = top.of({usual.highest, 0});
    runTasks(threads, tasks, [&](std::size_t task) {
        for (std::uint32_t bucket = 0; bucket <= last; ++bucket) {
            if (std::uint64_t{starts[bucket]} * tasks / items.size() != task) {
                continue; // Each task takes neighbours, which hold an even share of the items.
            }
            const std::span<DrawItem> home =
                items.subspan(starts[bucket], starts[bucket + 1] - starts[bucket]);
            const std::span<DrawItem> dealt = scratch.subspan(starts[bucket], home.size());
            const std::uint32_t lowest = usual.lowest + (bucket << top.shift);
            const bool holdsOutliers = bucket == 0 || bucket == last;
            prefetchAll(home);
            sortByDigits(dealt, home,
                         holdsOutliers ? rangeOf(dealt) : KeyRange{lowest, lowest + (1U << top.shift) - 1},
                         home);
            if (visit) {
                visit(home, dealt);
            }
        }
    });
}

} // namespace

void radixSort(std::span<DrawItem> items, std::span<DrawItem> scratch, const ParallelFor& threads,
               const PieceVisitor& visit) {
    assert(scratch.size() >= items.size());
    if (items.size() > mostInCache) {
        return sortInBuckets(items, scratch, threads, visit);
    }
    sortByDigits(items, scratch.first(items.size()), rangeOf(items), items);
    if (visit) {
        visit(items, scratch);
    }
}

} // namespace billboard::detail
