#include "billboard/visibility/draw_item.hpp"

#include "support/standard.hpp"

#include <algorithm>

namespace billboard::detail {
namespace {

template <std::uint32_t Corners>
std::uint32_t* writeFan(std::uint32_t* out, std::uint32_t first) {
    for (std::uint32_t corner = 1; corner + 1 < Corners; ++corner) {
        *out++ = first;
        *out++ = first + corner;
        *out++ = first + corner + 1;
    }
    return out;
}

constexpr std::size_t shortestRun = 1024;

Primitive sharedPrimitive(std::span<const DrawItem> items, Primitive cheapest) {
    auto bits = static_cast<std::uint32_t>(cheapest);
    for (const DrawItem& item : items.first(std::min(items.size(), shortestRun))) {
        bits &= item.firstIndex;
    }
    return static_cast<Primitive>(bits);
}

} // namespace

Run firstRun(std::span<const DrawItem> items, Primitive cheapest) {
    if (cheapest == Primitive::triangles || items.size() < shortestRun / 4) {
        return {items, Primitive::triangles};
    }
    const Primitive primitive = sharedPrimitive(items, cheapest);
    std::size_t length = shortestRun;
    while (length < items.size() && sharedPrimitive(items.subspan(length), cheapest) == primitive) {
        length += shortestRun;
    }
    return {items.first(std::min(length, items.size())), primitive};
}

std::span<const std::uint32_t> writeIndices(const Run& run, std::span<std::uint32_t> out) {
    if (run.primitive != Primitive::triangles) {
        ranges::transform(run.items, out.begin(), &DrawItem::firstIndex);
        return out.first(run.items.size());
    }
    std::uint32_t* end = out.data();
    for (const DrawItem item : run.items) {
        const std::uint32_t first = item.firstIndex & ~primitiveMask;
        if (item.shape() == Shape::triangle) {
            end = writeFan<3>(end, first);
        } else if (item.shape() == Shape::octagon) {
            end = writeFan<8>(end, first);
        } else {
            end = writeFan<4>(end, first);
        }
    }
    return {out.data(), end};
}

} // namespace billboard::detail
