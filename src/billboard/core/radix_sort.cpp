#include "billboard/core/draw_item.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace billboard::detail {
namespace {

constexpr unsigned mostDigitBits = 11;
using Histogram = std::array<std::uint32_t, 1U << mostDigitBits>;

} // namespace

// Least significant digit first. The order is exact: keys are never rounded, but only the bits in which
// they differ are sorted, which often saves a pass.
std::span<const DrawItem> radixSort(std::span<DrawItem> items, std::span<DrawItem> scratch) {
    std::uint32_t lowest = ~0U;
    std::uint32_t highest = 0;
    for (const DrawItem& item : items) {
        lowest = std::min(lowest, item.key);
        highest = std::max(highest, item.key);
    }
    if (highest <= lowest) {
        return items;
    }
    const auto bits = static_cast<unsigned>(std::bit_width(highest - lowest));
    const unsigned passes = (bits + mostDigitBits - 1) / mostDigitBits;
    const unsigned digitBits = (bits + passes - 1) / passes;
    const auto digit = [=](const DrawItem& item, unsigned pass) {
        return (item.key - lowest) >> (pass * digitBits) & ((1U << digitBits) - 1U);
    };

    std::array<Histogram, 3> next{};
    for (const DrawItem& item : items) {
        ++next[0][digit(item, 0)];
        ++next[1][digit(item, 1)];
        ++next[2][digit(item, 2)];
    }
    for (unsigned pass = 0; pass < passes; ++pass) {
        std::exclusive_scan(next[pass].begin(), next[pass].end(), next[pass].begin(), 0U);
        for (const DrawItem item : items) {
            scratch[next[pass][digit(item, pass)]++] = item;
        }
        std::swap(items, scratch);
    }
    return items;
}

} // namespace billboard::detail
