#include "billboard/visibility/draw_item.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace billboard::detail {
namespace {

constexpr unsigned mostDigitBits = 11;
constexpr std::size_t fewItems = 48;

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

/// Even slices of the keys' range, numbered by two digits: four to sixteen slices for each item.
class Slices {
public:
    explicit Slices(std::span<const DrawItem> items)
        : digitBits_(
              std::min((static_cast<unsigned>(std::bit_width(items.size())) + 3U) / 2U, mostDigitBits)) {
        // Two of each, to halve the chain of dependent comparisons.
        std::array<float, 2> low{items.back().key, items.back().key};
        std::array<float, 2> high = low;
        for (std::size_t i = 0; i + 1 < items.size(); i += 2) {
            low = {std::min(low[0], items[i].key), std::min(low[1], items[i + 1].key)};
            high = {std::max(high[0], items[i].key), std::max(high[1], items[i + 1].key)};
        }
        lowest_ = std::min(low[0], low[1]);
        const float range = std::max(high[0], high[1]) - lowest_;
        scale_ = range > 1e-30F ? static_cast<float>((1U << 2 * digitBits_) - 2U) / range : 0.0F;
    }

    [[nodiscard]] bool allEqual() const { return scale_ == 0.0F; }
    [[nodiscard]] std::uint32_t of(DrawItem item) const {
        return static_cast<std::uint32_t>(static_cast<std::int32_t>((item.key - lowest_) * scale_));
    }
    [[nodiscard]] unsigned digitBits() const { return digitBits_; }
    [[nodiscard]] std::uint32_t digit(std::uint32_t number, unsigned shift) const {
        return number >> shift & ((1U << digitBits_) - 1U);
    }

private:
    unsigned digitBits_;
    float lowest_ = 0.0F;
    float scale_ = 0.0F;
};

/// Calls `use` with a few items at a time and their slices. Working those out first, together, keeps the
/// counters from waiting on float arithmetic.
template <class Use>
void inGroups(std::span<const DrawItem> items, const Slices slices, const Use& use) {
    constexpr std::size_t groupSize = 8;
    std::size_t first = 0;
    for (; first + groupSize <= items.size(); first += groupSize) {
        std::array<std::uint32_t, groupSize> numbers{};
        for (std::size_t i = 0; i < groupSize; ++i) {
            numbers[i] = slices.of(items[first + i]);
        }
        use(&items[first], numbers);
    }
    for (; first < items.size(); ++first) {
        use(&items[first], std::array{slices.of(items[first])});
    }
}

using Counters = std::array<std::uint32_t, 1U << mostDigitBits>;

void scatter(std::span<const DrawItem> from, std::span<DrawItem> to, const Slices slices, unsigned shift,
             Counters& next) {
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
    inGroups(from, slices, [&](const DrawItem* group, auto places) {
        std::array<DrawItem, std::tuple_size_v<decltype(places)>> held{};
        std::copy_n(group, held.size(), held.begin());
        for (std::uint32_t& place : places) {
            place = next[slices.digit(place, shift)]++;
        }
        for (std::size_t i = 0; i < held.size(); ++i) {
            to[places[i]] = held[i];
        }
    });
}

void sortBySlice(std::span<DrawItem> items, std::span<DrawItem> scratch, const Slices slices) {
    Counters low{};
    Counters high{};
    inGroups(items, slices, [&](const DrawItem* /*group*/, auto numbers) {
        for (const std::uint32_t number : numbers) {
            ++low[slices.digit(number, 0)];
            ++high[slices.digit(number, slices.digitBits())];
        }
    });
    scatter(items, scratch, slices, 0, low);
    scatter(scratch.first(items.size()), items, slices, slices.digitBits(), high);
}

} // namespace

// Two radix passes put the items in order of slice, where a float's own bits would take three. The few that
// share a slice are then sorted among themselves, so the order is exact however the keys are spread.
void radixSort(std::span<DrawItem> items, std::span<DrawItem> scratch) {
    if (items.size() <= fewItems) {
        insertionSort(items);
        return;
    }
    const Slices slices(items);
    if (slices.allEqual()) {
        return;
    }
    sortBySlice(items, scratch, slices);
    for (std::size_t end = 1; end < items.size(); ++end) {
        if (items[end].key < items[end - 1].key) {
            const std::uint32_t slice = slices.of(items[end]);
            std::size_t first = end - 1;
            while (first > 0 && slices.of(items[first - 1]) == slice) {
                --first;
            }
            while (end < items.size() && slices.of(items[end]) == slice) {
                ++end;
            }
            radixSort(items.subspan(first, end - first), scratch);
        }
    }
}

} // namespace billboard::detail
