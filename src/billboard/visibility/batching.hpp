#pragma once

#include "billboard/visibility/draw_lists.hpp"

// The batch stage: from sorted items to the vertices of one draw call. A vertex is one word: see Shape.
namespace billboard::detail {

/// In billboards. A batch's vertices stay in the processor's cache while they are written.
constexpr std::size_t batchSize = 16'384;
/// An octagon is three quads that share a corner.
constexpr std::uint32_t verticesPerOctagon = 12;
/// A batch ends after the label that takes it past this.
constexpr std::size_t mostPartsPerBatch = batchSize;

/// How a batch's vertices are joined. Among quads, a triangle repeats its first corner.
enum class Topology : std::uint8_t { points, lines, triangles, quads };

/// The run that `items` start with, which is no longer than a batch. Runs of points are long, to keep draw
/// calls few.
Run firstRun(std::span<const DrawItem> items, bool mayHoldImpostors, bool allowsPoints);

/// The same for whole pages, which must also share a shape.
Run firstRunOfPages(std::span<const DrawItem> pages, bool solid, bool allowsPoints);
std::size_t billboardsIn(std::span<const DrawItem> pages);

struct BatchOptions {
    bool triangles = false; ///< Otherwise those are drawn as quads, as the next are.
    bool octagons = false;
    bool wires = false;
    std::optional<std::uint32_t> firstSlot{}; ///< If set, the items' records are streamed in order from here.
    std::uint32_t firstPart = 0;
    /// If there are particles: for each entry of the page cache, the slot on the GPU of its first row.
    std::span<const std::uint32_t> slotsOfEntries{};
};

struct Batch {
    Topology topology = Topology::quads;
    std::size_t items = 0; ///< How many of the run it takes.
    std::size_t outlines = 0;
    std::span<const std::uint32_t> vertices{};
    std::span<const Part> parts{};
    std::uint32_t verticesPerRow = 0; ///< If not zero, `vertices` has one word for each whole page.
};

class BatchWriter {
public:
    /// Takes the whole run, unless its parts fill a batch first. The result lasts until the next call.
    Batch write(const DrawLists& lists, const Run& run, const BatchOptions& options);
    Batch writePages(const Run& run, bool solid, const BatchOptions& options);

private:
    Batch writePoints(const Run& run, const BatchOptions& options);
    Batch writeTriangles(const Run& run, const BatchOptions& options);
    Batch writeQuads(const DrawLists& lists, const Run& run, const BatchOptions& options);
    /// Returns the first of those that are drawn. The ones before it hold data for them.
    std::size_t addParts(const DrawLists& lists, DrawItem item, std::uint32_t slot, std::uint32_t firstPart);
    std::span<const std::uint32_t> edgesOf(std::span<const std::uint32_t> quads);

    std::vector<std::uint32_t> vertices_;
    std::vector<std::uint32_t> edges_;
    std::vector<Part> parts_;
};

} // namespace billboard::detail
