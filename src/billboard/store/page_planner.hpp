#pragma once

#include <glm/common.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace billboard::detail {

/// Billboards are culled a page at a time, and pages a group at a time.
constexpr std::uint32_t pageSize = 128;
constexpr std::uint32_t pagesPerGroup = 64;

/// Orders items in place so that each page and each group of them is a small cell: the leaves of a k-d tree.
/// The work can be spread over several frames, so that none of them is much slower than the others. An item
/// is anything with a GLM vector called `position`.
class PagePlanner {
public:
    void start(std::size_t count) { pending_.assign(1, {0, count}); }
    void cancel() { pending_.clear(); }
    [[nodiscard]] bool busy() const { return !pending_.empty(); }

    /// Splits cells at the median of their longest side, on a boundary of groups or else of pages, until it
    /// has gone through about `budget` items.
    template <class Item>
    void advance(std::span<Item> items, std::size_t budget) {
        constexpr std::size_t groupSize = std::size_t{pageSize} * pagesPerGroup;
        for (std::size_t spent = 0; !pending_.empty() && spent < budget;) {
            const Cell cell = pending_.back();
            pending_.pop_back();
            if (cell.count > pageSize) {
                const std::span<Item> inCell = items.subspan(cell.first, cell.count);
                const std::size_t unit = cell.count > groupSize ? groupSize : pageSize;
                const std::size_t half = (cell.count + unit - 1) / unit / 2 * unit;
                splitAt(inCell, half, longestAxis(inCell));
                pending_.push_back({cell.first + half, cell.count - half});
                pending_.push_back({cell.first, half});
                spent += cell.count;
            }
        }
    }

private:
    struct Cell {
        std::size_t first;
        std::size_t count;
    };

    /// GLM's own subscript is a switch.
    template <class Item>
    static auto along(const Item& item, int axis) {
        return (&item.position.x)[axis];
    }

    /// Strides of the golden ratio, which no pattern in the order of adding lines up with.
    template <class Item>
    static const Item& sampleOf(std::span<Item> items, std::uint32_t number) {
        const std::uint32_t share = number * 0x9E3779B9U;
        return items[static_cast<std::size_t>(std::uint64_t{share} * items.size() >> 32U)];
    }

    template <class Item>
    static int longestAxis(std::span<Item> items) {
        constexpr std::uint32_t samples = 48;
        auto low = items[0].position;
        auto high = low;
        for (std::uint32_t i = 1; i < samples; ++i) {
            low = glm::min(low, sampleOf(items, i).position);
            high = glm::max(high, sampleOf(items, i).position);
        }
        const auto sides = high - low;
        const int shorter = sides.z >= sides.y ? 2 : 1;
        return sides.x >= std::max(sides.y, sides.z) ? 0 : shorter;
    }

    /// A value that would come near `place` if the items were sorted, judged from a few of them.
    template <std::uint32_t Count, class Item>
    static auto pivotFor(std::span<Item> items, std::size_t place, int axis) {
        std::array<decltype(along(items[0], axis)), Count> samples{};
        for (std::uint32_t i = 0; i < Count; ++i) {
            samples[i] = along(sampleOf(items, i + 1), axis);
        }
        const auto aim = samples.begin() +
                         static_cast<std::ptrdiff_t>(std::max<std::size_t>(place * Count / items.size(), 1));
        std::nth_element(samples.begin(), aim, samples.end());
        return *aim;
    }

    /// Moves those below `pivot` to the front, and returns how many. As in BlockQuicksort (Edelkamp and
    /// Weiss, 2016), it first notes which of a block at each end are misplaced, which needs no branch, and
    /// then swaps only those.
    template <class Item, class Value>
    static std::size_t partition(std::span<Item> items, int axis, Value pivot) {
        constexpr std::size_t block = 64;
        std::array<std::array<std::uint32_t, block>, 2> misplaced{};
        std::array<std::size_t, 2> counts{};
        std::size_t low = 0;
        std::size_t high = items.size();
        while (low < high) {
            const std::size_t length = std::min(block, (high - low + 1) / 2);
            if (counts[0] == 0) {
                for (const std::size_t end = low + length; low < end; ++low) {
                    misplaced[0][counts[0]] = static_cast<std::uint32_t>(low);
                    counts[0] += along(items[low], axis) < pivot ? 0U : 1U;
                }
            } else {
                for (const std::size_t end = high - length; high > end; --high) {
                    misplaced[1][counts[1]] = static_cast<std::uint32_t>(high - 1);
                    counts[1] += along(items[high - 1], axis) < pivot ? 1U : 0U;
                }
            }
            while (counts[0] > 0 && counts[1] > 0) {
                std::swap(items[misplaced[0][--counts[0]]], items[misplaced[1][--counts[1]]]);
            }
        }
        // What is left over on one side goes to the boundary, the nearest first.
        while (counts[0] > 0) {
            std::swap(items[misplaced[0][--counts[0]]], items[--low]);
        }
        while (counts[1] > 0) {
            std::swap(items[misplaced[1][--counts[1]]], items[low++]);
        }
        return low;
    }

    /// As std::nth_element, but with few branches to mispredict.
    template <class Item>
    static void splitAt(std::span<Item> items, std::size_t place, int axis) {
        constexpr std::size_t fewItems = 8;
        while (items.size() > fewItems) {
            const auto pivot =
                items.size() > 512 ? pivotFor<15>(items, place, axis) : pivotFor<3>(items, place, axis);
            const std::size_t below = partition(items, axis, pivot);
            if (below == place) {
                return;
            }
            if (below == 0) { // Many are equal.
                break;
            }
            items = place < below ? items.first(below) : items.subspan(below);
            place -= place < below ? 0 : below;
        }
        std::nth_element(items.begin(), items.begin() + static_cast<std::ptrdiff_t>(place), items.end(),
                         [axis](const Item& a, const Item& b) { return along(a, axis) < along(b, axis); });
    }

    std::vector<Cell> pending_;
};

} // namespace billboard::detail
