#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace billboard::detail {

/// There is no vertex buffer. An index is a billboard's slot in the record buffer times 32, plus the
/// number of a corner, and the shader takes it apart again. Each shape is numbered by its first corner;
/// the glow is the quad plus 16.
enum class Shape : std::uint8_t { triangle = 0, quad = 4, octagon = 8, glow = 20 };
constexpr std::uint32_t cornerBits = 5;
constexpr std::size_t mostIndicesPerItem = 18;

/// A small, unspun billboard that lies in the screen's plane can be one point, which is one vertex and no
/// triangle. One so small that it reads a mipmap of a single colour needs no texture in its fragments
/// either. These are masks: each has the bits of those that can stand in for it.
enum class Primitive : std::uint8_t { triangles = 0, points = 1, flatPoints = 3 };
constexpr std::uint32_t primitiveMask = 3;

/// In pixels. A driver that cannot draw points this large gets triangles.
constexpr float largestPoint = 128.0F;

struct DrawItem {
    float key;                ///< Lowest is drawn first.
    std::uint32_t firstIndex; ///< With the cheapest Primitive that can draw it in the two spare low bits.

    [[nodiscard]] std::uint32_t slot() const { return firstIndex >> cornerBits; }
    [[nodiscard]] Shape shape() const {
        return static_cast<Shape>(firstIndex & ((1U << cornerBits) - 1U) & ~primitiveMask);
    }
};

constexpr std::uint32_t firstIndexOf(std::uint32_t slot, Shape shape) {
    return slot << cornerBits | static_cast<std::uint32_t>(shape);
}

/// Grows a buffer that is kept between frames, with room to spare so that steady frames never allocate.
template <class T>
std::span<T> ensureSize(std::vector<T>& buffer, std::size_t size) {
    if (buffer.size() < size) {
        buffer.resize(size + size / 4);
    }
    return std::span(buffer).first(size);
}

/// A stable sort by key. The keys must be finite, and `scratch` at least as long as `items`.
void radixSort(std::span<DrawItem> items, std::span<DrawItem> scratch);

/// Neighbours in the order that are drawn with one primitive.
struct Run {
    std::span<const DrawItem> items;
    Primitive primitive;
};

/// The run that `items` start with, using nothing cheaper than `cheapest`. Runs are long, to keep draw calls
/// few.
Run firstRun(std::span<const DrawItem> items, Primitive cheapest);

/// Writes each item's point or triangles, and returns the part of `out` that they fill.
std::span<const std::uint32_t> writeIndices(const Run& run, std::span<std::uint32_t> out);

} // namespace billboard::detail
