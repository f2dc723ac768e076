#pragma once

#include "billboard/visibility/draw_lists.hpp"

// The batch stage: from sorted items to the indices of one draw call.
namespace billboard::detail {

/// Small enough to stay in the processor's cache, and for the GPU to start while the next is written.
constexpr std::size_t batchSize = 16'384;

/// The run that `items` start with. Runs of points are long, to keep draw calls few.
Run firstRun(std::span<const DrawItem> items, bool mayHoldImpostors, bool allowsPoints);

struct BatchOptions {
    bool fitted = false; ///< Otherwise every shape is a quad.
    bool wires = false;
    std::optional<std::uint32_t> firstSlot{}; ///< If set, the items' records are streamed in order from here.
    std::uint32_t firstPart = 0;
};

struct Batch {
    std::size_t items = 0; ///< How many of the run it takes.
    std::span<const std::uint32_t> indices{};
    std::span<const Part> parts{};
    std::size_t outlines = 0;
};

class BatchWriter {
public:
    /// Takes the whole run, unless its parts fill a batch first. The result lasts until the next call.
    Batch write(const DrawLists& lists, const Run& run, const BatchOptions& options);

private:
    Batch writeTriangles(const DrawLists& lists, const Run& run, const BatchOptions& options);
    void addParts(const DrawLists& lists, DrawItem item, Part part);
    std::span<const std::uint32_t> edgesOf(std::span<const std::uint32_t> triangles);

    std::vector<std::uint32_t> indices_;
    std::vector<std::uint32_t> edges_;
    std::vector<Part> parts_;
};

} // namespace billboard::detail
