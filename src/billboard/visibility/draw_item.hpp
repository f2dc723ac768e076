#pragma once

#include "billboard/atlas/frame_entry.hpp"
#include "billboard/visibility/tasks.hpp"
#include "support/standard.hpp"

#include <span>

namespace billboard::detail {

/// A small, unspun billboard that lies in the screen's plane can be one point, which is one vertex and no
/// triangle. One so small that it reads a mipmap of a single colour needs no texture in its fragments
/// either. The values are bit masks, so the AND of several items' is the cheapest that can draw them all.
enum class Primitive : std::uint8_t { triangles = 0, points = 1, oneColorPoints = 3 };
constexpr std::uint32_t primitiveMask = 3;

/// A whole number that sorts as the float does.
inline std::uint32_t sortKeyOf(float value) {
    const auto bits = bitCast<std::int32_t>(value + 0.0F); // Minus zero becomes zero.
    return static_cast<std::uint32_t>(bits) ^ (static_cast<std::uint32_t>(bits >> 31) | 0x8000'0000U);
}

constexpr std::uint32_t firstIndexOf(std::uint32_t number, Shape shape) {
    return number << cornerBits | static_cast<std::uint32_t>(shape);
}

/// One billboard, or one quad of a ribbon, in a list.
struct DrawItem {
    std::uint32_t key;        ///< Lowest is drawn first.
    std::uint32_t firstIndex; ///< With the cheapest Primitive that can draw it in the two spare low bits.

    /// Its slot in the page cache and the record pool, or a ribbon quad's number.
    [[nodiscard]] std::uint32_t slot() const { return firstIndex >> cornerBits; }
    [[nodiscard]] Shape shape() const {
        return static_cast<Shape>(firstIndex & ((1U << cornerBits) - 1U) & ~primitiveMask);
    }
    [[nodiscard]] bool isRibbon() const { return shape() == Shape::ribbon; }
};

/// Grows a buffer that is kept between frames, with room to spare so that steady frames never allocate.
template <class T>
std::span<T> ensureSize(std::vector<T>& buffer, std::size_t size) {
    if (buffer.capacity() < size) {
        buffer.reserve(size + size / 4);
    }
    if (buffer.size() < size) {
        buffer.resize(size);
    }
    return std::span(buffer).first(size);
}

/// A list that can be written past its end, which lets culling append without a branch.
struct ItemList {
    std::vector<DrawItem> buffer;
    std::size_t size = 0;

    [[nodiscard]] std::span<DrawItem> items() { return std::span(buffer).first(size); }
    [[nodiscard]] std::span<const DrawItem> items() const { return std::span(buffer).first(size); }
    std::span<DrawItem> roomFor(std::size_t more) { return ensureSize(buffer, size + more).subspan(size); }
    void push(DrawItem item) {
        roomFor(1)[0] = item;
        ++size;
    }
    void append(std::span<const DrawItem> more) {
        ranges::copy(more, roomFor(more.size()).begin());
        size += more.size();
    }
};

/// Called with each sorted piece of a list while that is still in the processor's cache, and with scratch
/// space at least as long. Items with equal keys are always in one piece.
using PieceVisitor = std::function<void(std::span<DrawItem> sorted, std::span<DrawItem> scratch)>;

/// A stable sort by key. `scratch` must be at least as long as `items`.
void radixSort(std::span<DrawItem> items, std::span<DrawItem> scratch, const ParallelFor& threads = {},
               const PieceVisitor& visit = {});

/// Neighbours in the order that are drawn with one program.
struct Run {
    std::span<const DrawItem> items{};
    Primitive primitive = Primitive::triangles;
};

} // namespace billboard::detail
