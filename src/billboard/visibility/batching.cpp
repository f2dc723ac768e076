#include "billboard/visibility/batching.hpp"

#include <numeric>

namespace billboard::detail {
namespace {

constexpr std::size_t shortestRun = 1024;
constexpr std::size_t indicesPerQuad = 6;
constexpr std::size_t indicesPerOctagon = 18;

template <std::uint32_t Corners>
std::uint32_t* writeFan(std::uint32_t* out, std::uint32_t first) {
    for (std::uint32_t corner = 1; corner + 1 < Corners; ++corner) {
        *out++ = first;
        *out++ = first + corner;
        *out++ = first + corner + 1;
    }
    return out;
}

Primitive sharedPrimitive(std::span<const DrawItem> items) {
    std::uint32_t bits = primitiveMask;
    for (const DrawItem& item : items.first(std::min(items.size(), shortestRun))) {
        bits &= item.firstIndex;
    }
    return static_cast<Primitive>(bits);
}

/// Reading a label takes two cache misses in a row: its sprite, and then the glyphs that the sprite points
/// to. So this prefetches the sprite of the item 12 ahead, and the glyphs of the item 6 ahead.
void prefetchLabels(const DrawLists& lists, std::span<const DrawItem> coming) {
    constexpr std::size_t ahead = 6;
    if (coming.size() > 2 * ahead && coming[2 * ahead].shape() == Shape::part) {
        const Sprite& sprite = lists.spriteAt(coming[2 * ahead].slot());
        prefetch(&sprite.lettering);
        prefetch(&sprite.pictures);
    }
    if (coming.size() > ahead && coming[ahead].shape() == Shape::part) {
        if (const Sprite& sprite = lists.spriteAt(coming[ahead].slot()); sprite.lettering) {
            prefetchAll(std::span(sprite.lettering->glyphs));
            prefetchAll(std::span(sprite.pictures));
        }
    }
}

} // namespace

Run firstRun(std::span<const DrawItem> items, bool mayHoldImpostors, bool allowsPoints) {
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
    // A run ends with its batch, so that the items are still in the cache when they are written.
    while (length < std::min(items.size(), batchSize) &&
           sharedPrimitive(items.subspan(length)) == primitive) {
        length += shortestRun;
    }
    return {items.first(std::min(length, items.size())), primitive};
}

Batch BatchWriter::write(const DrawLists& lists, const Run& run, const BatchOptions& options) {
    assert(run.items.size() <= batchSize);
    if (run.primitive == Primitive::triangles) {
        Batch batch = writeTriangles(lists, run, options);
        batch.indices = options.wires ? edgesOf(batch.indices) : batch.indices;
        return batch;
    }
    // A point's index is its bare slot. Indices that share their low bits may collide in a vertex cache,
    // and SwiftShader was slower with them.
    std::uint32_t* const out = ensureSize(indices_, batchSize).data();
    const std::size_t count = run.items.size();
    if (options.firstSlot) {
        std::iota(out, out + count, *options.firstSlot);
    } else {
        ranges::transform(run.items, out, [](DrawItem item) { return item.slot(); });
    }
    return {count, {out, count}};
}

Batch BatchWriter::writeTriangles(const DrawLists& lists, const Run& run, const BatchOptions& options) {
    Batch batch;
    parts_.clear();
    std::uint32_t* end = ensureSize(indices_, run.items.size() * indicesPerOctagon).data();
    for (; batch.items < run.items.size() && parts_.size() < batchSize; ++batch.items) {
        const DrawItem item = run.items[batch.items];
        const Shape shape = item.shape();
        const std::uint32_t slot =
            options.firstSlot ? *options.firstSlot + static_cast<std::uint32_t>(batch.items) : item.slot();
        if (shape == Shape::part || (shape == Shape::impostor && lists.fadeOf(item) < 1.0F)) {
            prefetchLabels(lists, run.items.subspan(batch.items));
            const std::size_t first = parts_.size();
            addParts(lists, item,
                     {.slot = static_cast<std::int32_t>(slot),
                      .fade = lists.fadeOf(item),
                      .outline = 0.0F,
                      .unused = 0.0F,
                      .box = {0.0F, 0.0F, 1.0F, 1.0F},
                      .rect = glm::vec4(0.0F)});
            const auto used = static_cast<std::size_t>(end - indices_.data());
            end = ensureSize(indices_, run.items.size() * indicesPerOctagon + parts_.size() * indicesPerQuad)
                      .data() +
                  used;
            for (std::size_t part = first; part < parts_.size(); ++part) {
                end = writeFan<4>(
                    end, firstIndexOf(options.firstPart + static_cast<std::uint32_t>(part), Shape::part));
            }
        } else if (options.fitted && shape == Shape::triangle) {
            end = writeFan<3>(end, firstIndexOf(slot, Shape::triangle));
            ++batch.outlines;
        } else if (options.fitted && shape == Shape::octagon) {
            end = writeFan<8>(end, firstIndexOf(slot, Shape::octagon));
            ++batch.outlines;
        } else if (shape == Shape::ribbon) {
            end = writeFan<4>(end, firstIndexOf(item.slot(), Shape::ribbon));
        } else {
            end = writeFan<4>(end, firstIndexOf(slot, shape == Shape::glow ? Shape::glow : Shape::quad));
        }
    }
    batch.indices = std::span(indices_).first(static_cast<std::size_t>(end - indices_.data()));
    batch.parts = parts_;
    return batch;
}

// All of a label's outlines go under all of its fills, so that no glyph's outline covers its neighbour.
void BatchWriter::addParts(const DrawLists& lists, DrawItem item, Part part) {
    const Sprite& sprite = lists.spriteAt(item.slot());
    if (!sprite.lettering || item.shape() == Shape::impostor) {
        parts_.push_back(part);
        return;
    }
    const Lettering& lettering = *sprite.lettering;
    const std::size_t glyphs = lettering.glyphs.size();
    const std::size_t firstFill = parts_.size() + (lettering.outline > 0.0F ? glyphs : 0);
    const std::size_t firstOutline = parts_.size();
    parts_.resize(firstFill + glyphs);
    for (std::size_t i = 0; i < glyphs; ++i) {
        const glm::vec4 box = lettering.glyphs[i].box;
        const glm::vec4 rect = rectOf(*sprite.pictures[i]);
        // With no outline these are one part, and the fill is what stays.
        parts_[firstOutline + i] = {part.slot, part.fade, lettering.outline, 0.0F, box, rect};
        parts_[firstFill + i] = {part.slot, part.fade, 0.0F, 0.0F, box, rect};
    }
}

std::span<const std::uint32_t> BatchWriter::edgesOf(std::span<const std::uint32_t> triangles) {
    const std::span<std::uint32_t> edges = ensureSize(edges_, 2 * triangles.size());
    for (std::size_t i = 0; i < triangles.size(); ++i) {
        edges[2 * i] = triangles[i];
        edges[2 * i + 1] = triangles[i % 3 == 2 ? i - 2 : i + 1];
    }
    return edges;
}

} // namespace billboard::detail
