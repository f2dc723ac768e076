#pragma once

#include "billboard/store/page_cache.hpp"
#include "billboard/visibility/draw_item.hpp"
#include "billboard/visibility/ribbons.hpp"
#include "billboard/visibility/view_space.hpp"

#include <cassert>

namespace billboard::detail {

/// How much of a billboard shows as a card, and as an impostor, from 0 to 255.
struct Fade {
    std::uint8_t card = 255;
    std::uint8_t impostor = 255;
};

/// What culling finds.
struct Visible {
    ByLayer<ItemList> layers;
    ItemList
        specks; ///< Blended billboards that draw nothing: see fast_paths/specks.hpp. They count as drawn.
    std::vector<std::uint32_t> entries; ///< Of the page cache, that hold any of them.
    std::vector<std::uint32_t>
        decluttering; ///< The slots of those that have yet to be decluttered and listed.
    std::size_t billboards = 0;
    std::size_t impostors = 0;

    void clear() {
        for (ItemList& list : layers) {
            list.size = 0;
        }
        entries.clear();
        decluttering.clear();
        specks.size = billboards = impostors = 0;
    }
};

/// What is in a view, in the order to draw it. All techniques and passes share these lists. Only ViewBuilder
/// writes them, and it sorts them again for a pass that needs another order.
struct DrawLists {
    PageCache* cache = nullptr;
    ViewDesc desc;
    ViewSpace space;
    Viewpoint earlier; ///< The viewpoint of a moment ago, from which levels of detail dissolve.
    ByLayer<Usage> usage{};
    bool usesOrder = false; ///< Some billboard has an `order`.
    Visible visible;
    /// By slot, for items of Shape::part and Shape::impostor. Empty if nothing in the view can fade.
    std::vector<Fade> fades;
    RibbonMesh ribbons;
    SortAxes axes;
    std::vector<DrawItem> coplanar; ///< The cutouts that lie in one plane with an earlier one, bottom first.
    DrawStats stats;

    [[nodiscard]] std::span<const DrawItem> items(Layer layer) const { return visible.layers[layer].items(); }
    [[nodiscard]] bool empty() const {
        return visible.specks.size == 0 &&
               ranges::all_of(visible.layers, [](const ItemList& list) { return list.size == 0; });
    }

    /// Calls `visit` with each item that counts as drawn in this layer, specks included.
    template <class Visit>
    void forEachItem(Layer layer, const Visit& visit) const {
        ranges::for_each(layer == Layer::blended ? visible.specks.items() : std::span<const DrawItem>(),
                         visit);
        ranges::for_each(items(layer), visit);
    }

    /// Of the view's own picture, in pixels.
    [[nodiscard]] glm::vec2 screenSize() const {
        const glm::mat4& projection = desc.camera.clipFromView;
        const float aspect = std::abs(projection[1][1] / projection[0][0]) / space.frustum.pixelAspect;
        return static_cast<float>(desc.height) * glm::vec2(aspect, 1.0F);
    }

    [[nodiscard]] glm::vec3 positionOf(DrawItem item) const {
        return item.isRibbon() ? ribbons.quads[item.slot()].centre
                               : space.positionOf(pageOf(item), rowOf(item));
    }

    // For any item but a ribbon's.
    [[nodiscard]] const CachedPage& pageOf(DrawItem item) const {
        assert(!item.isRibbon());
        return cache->entry(item.slot() / pageSize);
    }
    [[nodiscard]] static std::uint32_t rowOf(DrawItem item) { return item.slot() % pageSize; }
    [[nodiscard]] const Sprite& spriteAt(std::uint32_t slot) const {
        return cache->sprites.at(cache->entry(slot / pageSize).sprites[slot % pageSize]);
    }
    [[nodiscard]] Billboard billboardOf(DrawItem item) const { return pageOf(item).source.at(rowOf(item)); }
    [[nodiscard]] float fadeOf(DrawItem item) const {
        const bool impostor = item.shape() == Shape::impostor;
        const Fade fade =
            (impostor || item.shape() == Shape::part) && !fades.empty() ? fades[item.slot()] : Fade{};
        return static_cast<float>(impostor ? fade.impostor : fade.card) / 255.0F;
    }
};

inline float blendedScaleOf(const DrawOptions& options) {
    constexpr float smallest = 0.25F;
    return options.blendedScale < 1.0F ? std::max(options.blendedScale, smallest) : 1.0F;
}

} // namespace billboard::detail
