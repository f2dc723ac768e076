#pragma once

#include "billboard/atlas/frame_entry.hpp"

#include <span>

namespace billboard::detail {

/// An octagon's six triangles.
constexpr std::size_t mostIndicesPerItem = 18;

/// A small, unspun billboard that lies in the screen's plane can be one point, which is one vertex and no
/// triangle. One so small that it reads a mipmap of a single colour needs no texture in its fragments
/// either. These are masks: each has the bits of those that can stand in for it.
enum class Primitive : std::uint8_t { triangles = 0, points = 1, flatPoints = 3 };
constexpr std::uint32_t primitiveMask = 3;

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

/// The part of an image to draw, from 0 to 1: left, bottom, right and top.
using Crop = glm::vec4;
inline const Crop uncropped{0.0F, 0.0F, 1.0F, 1.0F};

/// Neighbours in the order that are drawn with one primitive.
struct Run {
    std::span<const DrawItem> items{};
    Primitive primitive = Primitive::triangles;
    std::span<const Crop> crops{}; ///< None, or one for each item. Only a quad's may be less than whole.
};

/// The run that `items` start with, using nothing cheaper than `cheapest`. Runs are long, to keep draw calls
/// few.
Run firstRun(std::span<const DrawItem> items, Primitive cheapest);

struct Indices {
    std::span<const std::uint32_t> all;
    std::size_t outlines = 0; ///< Items that got a fitted shape.
};

/// Writes each item's point or triangles into `out`. Unless `fitted`, every shape is a quad.
Indices writeIndices(const Run& run, bool fitted, bool dropSpecks, std::span<std::uint32_t> out);

/// The three edges of each triangle.
std::span<const std::uint32_t> writeEdges(std::span<const std::uint32_t> triangles,
                                          std::vector<std::uint32_t>& out);

} // namespace billboard::detail
