#include "billboard/visibility/batching.hpp"

#include "billboard/visibility/placer.hpp"

namespace billboard::detail {
namespace {

constexpr std::size_t shortestRun = 1024;
constexpr std::uint32_t verticesPerQuad = 4;

/// Corners of a shape, from its first vertex.
template <std::uint32_t... Corners>
std::uint32_t* writeCorners(std::uint32_t* out, std::uint32_t first) {
    ((*out++ = first + Corners), ...);
    return out;
}

std::uint32_t* writeQuad(std::uint32_t* out, std::uint32_t first) {
    return writeCorners<0, 1, 2, 3>(out, first);
}

std::uint32_t pooledSlotOf(DrawItem item, const BatchOptions& options) {
    return options.slotsOfEntries.empty() || item.isRibbon()
               ? item.slot()
               : options.slotsOfEntries[item.slot() / pageSize] + item.slot() % pageSize;
}

/// Where the shaders find the record of a run's item.
std::uint32_t slotOf(const Run& run, std::size_t index, const BatchOptions& options) {
    return options.firstSlot ? *options.firstSlot + static_cast<std::uint32_t>(index)
                             : pooledSlotOf(run.items[index], options);
}

bool allAreTriangles(std::span<const DrawItem> items) {
    static_assert(Shape::triangle == Shape{});
    std::uint32_t bits = 0;
    for (const DrawItem& item : items) {
        bits |= item.firstIndex;
    }
    return DrawItem{0, bits}.shape() == Shape::triangle;
}

Primitive sharedPrimitive(std::span<const DrawItem> items) {
    std::uint32_t bits = primitiveMask;
    for (const DrawItem& item : items.first(std::min(items.size(), shortestRun))) {
        bits &= item.firstIndex;
    }
    return static_cast<Primitive>(bits);
}

/// The cheapest shape that can draw all of these pages. A cutout's triangle and octagon are both right at any
/// size.
Shape sharedShape(std::span<const DrawItem> pages, bool solid) {
    const auto any = [&](Shape shape) { return ranges::find(pages, shape, &DrawItem::shape) != pages.end(); };
    if (ranges::all_of(pages, [&](DrawItem page) { return page.shape() == pages[0].shape(); })) {
        return pages[0].shape();
    }
    return solid && !any(Shape::quad) ? Shape::octagon : Shape::quad;
}

/// Reading a label takes two cache misses in a row: its sprite, and then the glyphs that the sprite points
/// to. So this prefetches the sprite of the item 12 ahead, and the glyphs of the item 6 ahead.
void prefetchLabels(const DrawLists& lists, std::span<const DrawItem> coming) {
    constexpr std::size_t ahead = 6;
    if (coming.size() > 2 * ahead && coming[2 * ahead].shape() == Shape::part) {
        const Sprite& sprite = lists.spriteAt(coming[2 * ahead].slot());
        prefetch(&sprite.lettering);
        prefetch(&sprite.letterCells);
        prefetch(&sprite.pictures);
    }
    if (coming.size() > ahead && coming[ahead].shape() == Shape::part) {
        if (const Sprite& sprite = lists.spriteAt(coming[ahead].slot()); sprite.lettering) {
            prefetchAll(std::span(sprite.lettering->glyphs));
            prefetchAll(std::span(sprite.pictures));
            prefetchAll(std::span(sprite.letterCells.cells));
            prefetchAll(std::span(sprite.letterCells.glyphs));
        }
    }
}

} // namespace

Run firstRun(std::span<const DrawItem> items, bool mayHoldImpostors, bool allowsPoints) {
    items = items.first(std::min(items.size(), batchSize));
    if (mayHoldImpostors) {
        const auto isImpostor = [](DrawItem item) { return item.shape() == Shape::impostor; };
        const auto end = std::find_if(items.begin(), items.end(), [&](DrawItem item) {
            return isImpostor(item) != isImpostor(items[0]);
        });
        return {items.first(static_cast<std::size_t>(end - items.begin()))};
    }
    if (!allowsPoints || items.size() < shortestRun / 4) {
        return {items};
    }
    const Primitive primitive = sharedPrimitive(items);
    std::size_t length = shortestRun;
    while (length < items.size() && sharedPrimitive(items.subspan(length)) == primitive) {
        length += shortestRun;
    }
    return {items.first(std::min(length, items.size())), primitive};
}

Run firstRunOfPages(std::span<const DrawItem> pages, bool solid, bool allowsPoints) {
    constexpr std::size_t fewestPages = shortestRun / pageSize;
    pages = pages.first(std::min(pages.size(), batchSize / pageSize));
    const auto kindFrom = [&](std::size_t first) {
        const std::span<const DrawItem> some =
            pages.subspan(first, std::min(fewestPages, pages.size() - first));
        const Primitive primitive = allowsPoints ? sharedPrimitive(some) : Primitive::triangles;
        return std::pair(primitive, primitive == Primitive::triangles ? sharedShape(some, solid) : Shape{});
    };
    const auto kind = kindFrom(0);
    std::size_t length = fewestPages;
    while (length < pages.size() && kindFrom(length) == kind) {
        length += fewestPages;
    }
    return {pages.first(std::min(length, pages.size())), kind.first};
}

std::size_t billboardsIn(std::span<const DrawItem> pages) {
    std::size_t count = 0;
    for (const DrawItem page : pages) {
        count += page.key;
    }
    return count;
}

Batch BatchWriter::writePages(const Run& run, bool solid, const BatchOptions& options) {
    const bool points = run.primitive != Primitive::triangles;
    const Shape shared = points ? Shape::quad : sharedShape(run.items, solid);
    const bool fitted =
        (shared == Shape::triangle && options.triangles) || (shared == Shape::octagon && options.octagons);
    const Shape shape = fitted ? shared : Shape::quad;
    const std::span<std::uint32_t> out = ensureSize(vertices_, run.items.size());
    ranges::transform(run.items, out.begin(),
                      [=](DrawItem page) { return firstIndexOf(page.slot(), shape); });
    Batch batch{Topology::quads, out.size(), shape == Shape::quad ? 0 : billboardsIn(run.items), out};
    if (points || shape == Shape::triangle) {
        batch.topology = points ? Topology::points : Topology::triangles;
        batch.verticesPerRow = points ? 1 : 3;
    } else {
        batch.verticesPerRow = shape == Shape::octagon ? verticesPerOctagon : verticesPerQuad;
    }
    return batch;
}

Batch BatchWriter::write(const DrawLists& lists, const Run& run, const BatchOptions& options) {
    assert(run.items.size() <= batchSize);
    if (run.primitive != Primitive::triangles) {
        return writePoints(run, options);
    }
    if (options.triangles && !options.wires && allAreTriangles(run.items)) {
        return writeTriangles(run, options);
    }
    Batch batch = writeQuads(lists, run, options);
    if (options.wires) {
        batch.topology = Topology::lines;
        batch.vertices = edgesOf(batch.vertices);
    }
    return batch;
}

Batch BatchWriter::writePoints(const Run& run, const BatchOptions& options) {
    const std::span<std::uint32_t> out = ensureSize(vertices_, run.items.size());
    if (options.firstSlot) {
        for (std::size_t i = 0; i < out.size(); ++i) {
            out[i] = firstIndexOf(slotOf(run, i, options), Shape{});
        }
    } else if (const std::uint32_t* const slots = options.slotsOfEntries.data()) {
        ranges::transform(run.items, out.begin(), [=](DrawItem item) {
            return firstIndexOf(slots[item.slot() / pageSize] + item.slot() % pageSize, Shape{});
        });
    } else { // This one vectorises.
        ranges::transform(run.items, out.begin(),
                          [](DrawItem item) { return firstIndexOf(item.slot(), Shape{}); });
    }
    return {Topology::points, out.size(), 0, out};
}

Batch BatchWriter::writeTriangles(const Run& run, const BatchOptions& options) {
    const std::span<std::uint32_t> out = ensureSize(vertices_, 3 * run.items.size());
    for (std::size_t i = 0; i < run.items.size(); ++i) {
        writeCorners<0, 1, 2>(&out[3 * i], firstIndexOf(slotOf(run, i, options), Shape::triangle));
    }
    return {Topology::triangles, run.items.size(), run.items.size(), out};
}

Batch BatchWriter::writeQuads(const DrawLists& lists, const Run& run, const BatchOptions& options) {
    Batch batch;
    parts_.clear();
    const bool anyExtras = lists.featuresInUse().intersects(extraFeatures);
    std::uint32_t* end = ensureSize(vertices_, run.items.size() * verticesPerOctagon).data();
    for (; batch.items < run.items.size() && parts_.size() < mostPartsPerBatch; ++batch.items) {
        const DrawItem item = run.items[batch.items];
        const Shape shape = item.shape();
        const std::uint32_t slot = slotOf(run, batch.items, options);
        if (shape == Shape::part || (shape == Shape::impostor && lists.fadeOf(item) < 1.0F) ||
            (anyExtras && !item.isRibbon() && lists.listingOf(item).hasExtras)) {
            prefetchLabels(lists, run.items.subspan(batch.items));
            const std::size_t first = addParts(lists, item, slot, options.firstPart);
            const auto used = static_cast<std::size_t>(end - vertices_.data());
            end =
                ensureSize(vertices_, run.items.size() * verticesPerOctagon + parts_.size() * verticesPerQuad)
                    .data() +
                used;
            for (std::size_t part = first; part < parts_.size(); ++part) {
                end = writeQuad(
                    end, firstIndexOf(options.firstPart + static_cast<std::uint32_t>(part), Shape::part));
            }
        } else if (options.triangles && shape == Shape::triangle) {
            end = writeCorners<0, 1, 2, 0>(end, firstIndexOf(slot, Shape::triangle));
            ++batch.outlines;
        } else if (options.octagons && shape == Shape::octagon) {
            end = writeCorners<0, 1, 2, 3, 0, 3, 4, 5, 0, 5, 6, 7>(end, firstIndexOf(slot, Shape::octagon));
            ++batch.outlines;
        } else if (shape == Shape::ribbon) {
            end = writeQuad(end, firstIndexOf(item.slot(), Shape::ribbon));
        } else {
            end = writeQuad(end, firstIndexOf(slot, shape == Shape::glow ? Shape::glow : Shape::quad));
        }
    }
    batch.vertices = std::span(vertices_).first(static_cast<std::size_t>(end - vertices_.data()));
    batch.parts = parts_;
    return batch;
}

std::size_t BatchWriter::addParts(const DrawLists& lists, DrawItem item, std::uint32_t slot,
                                  std::uint32_t firstPart) {
    Part part{static_cast<std::int32_t>(slot), lists.fadeOf(item), 0.0F, -1, wholeFrame, glm::vec4(0.0F)};
    if (lists.listingOf(item).hasExtras) {
        part.extras = static_cast<std::int32_t>(firstPart + parts_.size());
        parts_.push_back(bitCast<Part>(extrasOf(lists.billboardOf(item), item.shape() == Shape::glow)));
    }
    const Sprite& sprite = lists.spriteAt(item.slot());
    if (!sprite.lettering || item.shape() != Shape::part) {
        parts_.push_back(part);
        return parts_.size() - 1;
    }
    const Lettering& lettering = *sprite.lettering;
    const auto firstGlyph = static_cast<std::uint32_t>(firstPart + parts_.size());
    for (const std::uint32_t glyph : sprite.letterCells.glyphs) {
        parts_.push_back({0, 0.0F, 0.0F, -1, lettering.glyphs[glyph].box, rectOf(*sprite.pictures[glyph])});
    }
    for (const LetterCells::Cell& cell : sprite.letterCells.cells) {
        parts_.push_back({part.slot, part.fade, lettering.outline, part.extras, cell.box,
                          glm::vec4(firstGlyph + cell.first, cell.count, 0, 0)});
    }
    return parts_.size() - sprite.letterCells.cells.size();
}

std::span<const std::uint32_t> BatchWriter::edgesOf(std::span<const std::uint32_t> quads) {
    constexpr std::array<std::size_t, 10> ends{0, 1, 1, 2, 2, 3, 3, 0, 0, 2};
    const std::span<std::uint32_t> edges = ensureSize(edges_, quads.size() / verticesPerQuad * ends.size());
    for (std::size_t i = 0; i < edges.size(); ++i) {
        edges[i] = quads[i / ends.size() * verticesPerQuad + ends[i % ends.size()]];
    }
    return edges;
}

} // namespace billboard::detail
