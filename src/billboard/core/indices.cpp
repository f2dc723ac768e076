#include "billboard/core/draw_item.hpp"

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

} // namespace

std::span<const std::uint32_t> writeIndices(std::span<const DrawItem> items, std::span<std::uint32_t> out) {
    std::uint32_t* end = out.data();
    for (const DrawItem item : items) {
        if (item.shape() == Shape::triangle) {
            end = writeFan<3>(end, item.firstIndex);
        } else if (item.shape() == Shape::octagon) {
            end = writeFan<8>(end, item.firstIndex);
        } else {
            end = writeFan<4>(end, item.firstIndex);
        }
    }
    return {out.data(), end};
}

} // namespace billboard::detail
