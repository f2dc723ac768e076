// The part of DrawLists that puts them in order: by `order`, then depth, then when each was added.
#include "billboard/visibility/draw_lists.hpp"

namespace billboard::detail {
namespace {

/// A float holds whole numbers exactly up to here.
constexpr std::uint64_t exactRange = std::uint64_t{1} << 24U;
/// Among more cutouts at one depth than this, finding which touch would cost more than drawing them again.
constexpr std::size_t mostComparedInPairs = 64;

} // namespace

// By depth, not distance: of two quads that face the screen, the shallower is wholly in front. An upright
// cutout's depth is measured level, so that those in one plane tie whatever their heights.
void DrawLists::aimAt(const Camera& viewer) {
    const glm::dvec4 nearness = glm::transpose(viewFromRelative(viewer, origin_))[2];
    const glm::dvec3 up = viewpoint_.worldUp;
    const glm::dvec3 level = glm::dvec3(nearness) - up * glm::dot(up, glm::dvec3(nearness));
    cullOptions_.nearness = nearness;
    cullOptions_.levelNearness =
        glm::length(level) < 1e-3 ? nearness : glm::dvec4(level, -glm::dot(level, viewpoint_.eye - origin_));
}

float DrawLists::keyOf(const CachedPage& page, std::uint32_t row, Layer layer) const {
    if (layer >= Layer::blended && desc_.options.transparency == Transparency::unsorted) {
        return 0.0F; // The tie gives the order of adding.
    }
    const float nearness = nearnessOf(page, row, cullOptions_);
    return layer <= Layer::impostor ? -nearness : nearness;
}

bool DrawLists::needsOrder(Layer layer) const {
    return !desc_.shadowCasters && (layer != Layer::blended || sortsBlended_);
}

void DrawLists::sortFor(const Camera& viewer, bool weighted) {
    const glm::vec3 before = cullOptions_.nearness;
    aimAt(viewer);
    if (glm::distance(before, glm::vec3(cullOptions_.nearness)) < 1e-6F && (weighted || sortsBlended_)) {
        return;
    }
    sortsBlended_ |= !weighted;
    for (const Layer layer : allLayers) {
        List& list = listFor(layer);
        for (DrawItem& item : std::span(list.items).first(list.size)) {
            item.key = keyOf(pageOf(item), rowOf(item), layer);
        }
    }
    sort(false);
}

// Transient billboards alone are listed in the order of adding, which a stable sort keeps.
void DrawLists::sort(bool inOrderOfAdding) {
    stacked_.clear();
    for (const Layer layer : allLayers) {
        const std::span<DrawItem> items =
            std::span(listFor(layer).items).first(needsOrder(layer) ? listFor(layer).size : 0);
        radixSort(items, ensureSize(scratch_, items.size()));

        const bool tiesSettled = inOrderOfAdding && layer >= Layer::blended;
        const auto sameKey = [](DrawItem a, DrawItem b) { return a.key == b.key; };
        for (auto first = tiesSettled ? items.end() : std::adjacent_find(items.begin(), items.end(), sameKey);
             first != items.end();) {
            const auto end = std::find_if_not(first, items.end(),
                                              [key = first->key](DrawItem item) { return item.key == key; });
            const std::span<DrawItem> tied = items.subspan(static_cast<std::size_t>(first - items.begin()),
                                                           static_cast<std::size_t>(end - first));
            breakTies(tied);
            if (layer == Layer::cutout) {
                noteStack(tied);
            }
            first = std::adjacent_find(end, items.end(), sameKey);
        }
        if (layer >= Layer::blended && usage(layer).ordered) {
            for (DrawItem& item : items) {
                item.key = pageOf(item).traits[rowOf(item)].order;
            }
            radixSort(items, scratch_);
        }
    }
}

void DrawLists::breakTies(std::span<DrawItem> tied) {
    const float key = tied.front().key;
    const auto rank = [&](DrawItem item) {
        const CachedPage& page = pageOf(item);
        const auto order = static_cast<std::uint64_t>(page.traits[rowOf(item)].order + 128);
        return order << 42U | page.serial(rowOf(item)) << 1U | (item.shape() == Shape::glow ? 1U : 0U);
    };
    if (tied.size() == 2) {
        return rank(tied[1]) < rank(tied[0]) ? std::swap(tied[0], tied[1]) : void();
    }
    if (tied.size() <= mostComparedInPairs) {
        std::sort(tied.begin(), tied.end(), [&](DrawItem a, DrawItem b) { return rank(a) < rank(b); });
        return;
    }
    // A flat scene ties everything. Stable sorts by 24 bits at a time, lowest first, skipping those that all
    // share.
    std::uint64_t varying = 0;
    for (const std::uint64_t first = rank(tied.front()); const DrawItem item : tied) {
        varying |= rank(item) ^ first;
    }
    for (unsigned shift = 0; shift < 64; shift += 24) {
        if ((varying >> shift) % exactRange != 0) {
            for (DrawItem& item : tied) {
                item.key = static_cast<float>(static_cast<std::int32_t>((rank(item) >> shift) % exactRange));
            }
            radixSort(tied, scratch_);
        }
    }
    for (DrawItem& item : tied) {
        item.key = key;
    }
}

void DrawLists::noteStack(std::span<const DrawItem> tied) {
    const auto touch = [&](DrawItem a, DrawItem b) {
        const CachedPage& first = pageOf(a);
        const CachedPage& second = pageOf(b);
        const float apart = glm::distance(positionOf(first, rowOf(a), cullOptions_),
                                          positionOf(second, rowOf(b), cullOptions_));
        return first.pixelReach[rowOf(a)] + second.pixelReach[rowOf(b)] > 0.0F ||
               apart < first.reach[rowOf(a)] + second.reach[rowOf(b)];
    };
    for (std::size_t i = 1; i < tied.size(); ++i) {
        if (tied.size() > mostComparedInPairs ||
            ranges::any_of(tied.first(i), [&](DrawItem under) { return touch(under, tied[i]); })) {
            stacked_.push_back(tied[i]);
        }
    }
}

} // namespace billboard::detail
