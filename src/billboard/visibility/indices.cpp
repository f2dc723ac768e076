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

Indices writeIndices(const Run& run, bool fitted, bool dropSpecks, std::span<std::uint32_t> out) {
    if (run.primitive != Primitive::triangles) {
        std::size_t count = 0;
        for (const DrawItem item : run.items) {
            out[count] = item.firstIndex;
            count += dropSpecks && item.shape() == Shape::speck ? 0U : 1U;
        }
        return {out.first(count)};
    }
    std::uint32_t* end = out.data();
    std::size_t quads = 0;
    for (const DrawItem item : run.items) {
        if (fitted && (item.shape() == Shape::triangle || item.shape() == Shape::speck)) {
            end = writeFan<3>(end, firstIndexOf(item.slot(), Shape::triangle));
        } else if (fitted && item.shape() == Shape::octagon) {
            end = writeFan<8>(end, firstIndexOf(item.slot(), Shape::octagon));
        } else {
            end = writeFan<4>(
                end, firstIndexOf(item.slot(), item.shape() == Shape::glow ? Shape::glow : Shape::quad));
            ++quads;
        }
    }
    return {out.first(static_cast<std::size_t>(end - out.data())), run.items.size() - quads};
}

std::span<const std::uint32_t> writeEdges(std::span<const std::uint32_t> triangles,
                                          std::vector<std::uint32_t>& out) {
    const std::span<std::uint32_t> edges = ensureSize(out, 2 * triangles.size());
    for (std::size_t i = 0; i < triangles.size(); ++i) {
        edges[2 * i] = triangles[i];
        edges[2 * i + 1] = triangles[i % 3 == 2 ? i - 2 : i + 1];
    }
    return edges;
}

} // namespace billboard::detail
