#pragma once

#include "billboard/store/page_cache.hpp"
#include "billboard/visibility/draw_item.hpp"
#include "billboard/visibility/ribbons.hpp"
#include "billboard/visibility/view_space.hpp"
#include "billboard/visibility/viewed_emitter.hpp"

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
    /// See fast_paths/whole_pages.hpp. Each item has its page's last slot, and as its key the number of
    /// billboards.
    ByLayer<ItemList> wholePages;
    ByLayer<std::size_t> stayed{}; ///< How many are on the last frame's lists, and have yet to be merged in.
    ItemList
        specks; ///< Blended billboards that draw nothing: see fast_paths/specks.hpp. They count as drawn.
    std::vector<std::uint32_t> entries; ///< Of the page cache, that hold any of them.
    std::vector<std::uint32_t>
        decluttering; ///< The slots of those that have yet to be decluttered and listed.
    std::size_t billboards = 0;
    std::size_t impostors = 0;
    std::size_t byPage = 0;

    void clear() {
        for (const Layer layer : allLayers) {
            layers[layer].size = wholePages[layer].size = stayed[layer] = 0;
        }
        entries.clear();
        decluttering.clear();
        specks.size = billboards = impostors = byPage = 0;
    }
};

/// What is in a view, in the order to draw it. All techniques and passes share these lists. Only ViewBuilder
/// writes them, and it sorts them again for a pass that needs another order.
struct DrawLists {
    PageCache* cache = nullptr;
    std::uint64_t version = 0; ///< Changes whenever the items or their order may have.
    ViewDesc desc;
    ViewSpace space;
    Viewpoint earlier; ///< The viewpoint of a moment ago, from which levels of detail dissolve.
    ByLayer<Usage> usage{};
    bool usesOrder = false; ///< Some billboard has an `order`.
    ByLayer<bool>
        byPage{}; ///< The layers whose billboards are drawn with their whole pages, if they permit that.
    Visible visible;
    ByLayer<ItemList>
        rowsOfWholePages; ///< Those that are in view. Only ViewBuilder::listEveryBillboard fills it.
    /// By slot, for items of Shape::part and Shape::impostor. Empty if nothing in the view can fade.
    std::vector<Fade> fades;
    RibbonMesh ribbons;
    std::vector<ViewedEmitter> emitters;
    std::size_t particles = 0; ///< Of `stats.total`.
    SortAxes axes;
    std::vector<DrawItem>
        coplanar; ///< The cutouts that may lie in the plane of something earlier, bottom first.
    DrawStats stats;
    std::optional<std::size_t> firstInvalid; ///< An index into the transient billboards.

    [[nodiscard]] std::span<const DrawItem> items(Layer layer) const { return visible.layers[layer].items(); }
    [[nodiscard]] std::span<const DrawItem> wholePages(Layer layer) const {
        return visible.wholePages[layer].items();
    }
    [[nodiscard]] bool empty() const {
        return visible.specks.size == 0 && visible.byPage == 0 &&
               ranges::all_of(visible.layers, [](const ItemList& list) { return list.size == 0; });
    }

    /// Calls `visit` with each item that counts as drawn in this layer, specks included.
    template <class Visit>
    void forEachItem(Layer layer, const Visit& visit) const {
        ranges::for_each(layer == Layer::blended ? visible.specks.items() : std::span<const DrawItem>(),
                         visit);
        ranges::for_each(rowsOfWholePages[layer].items(), visit);
        for (const DrawItem item : items(layer)) {
            if (item.shape() != Shape::emitter) {
                visit(item);
            }
        }
    }

    [[nodiscard]] Features featuresInUse() const {
        Features all;
        for (const Usage& one : usage) {
            all |= one.features;
        }
        return all;
    }

    /// Beyond this, fog has hidden a flat impostor.
    [[nodiscard]] float impostorRange() const {
        const DrawOptions& options = desc.options;
        const bool hides =
            options.quality == Quality::fast && options.diagnostics.culling && options.fog.density > 1e-30F;
        return hides ? glsl::FOG_DEPTH_HIDING / options.fog.density : never;
    }
    [[nodiscard]] bool fogHidesImpostor(const glm::vec3& position) const {
        return impostorRange() != never && glm::distance(position, space.eye) >= impostorRange();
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

    /// The sprite whose blend mode it has.
    [[nodiscard]] const Sprite& drawnSpriteOf(DrawItem item) const {
        if (item.isRibbon()) {
            return cache->sprites.at(ribbons.quads[item.slot()].sprite);
        }
        const Sprite& own = spriteAt(item.slot());
        const std::optional<SpriteId> linked = own.linked();
        return linked && (item.shape() == Shape::glow || item.shape() == Shape::impostor)
                   ? cache->sprites.at(*linked)
                   : own;
    }
    [[nodiscard]] bool multiplies(DrawItem item) const {
        return drawnSpriteOf(item).options.blend == Blend::multiply;
    }

    // For any item but a ribbon's.
    [[nodiscard]] const CachedPage& pageOf(DrawItem item) const {
        assert(!item.isRibbon());
        return cache->entry(item.slot() / pageSize);
    }
    [[nodiscard]] static std::uint32_t rowOf(DrawItem item) { return item.slot() % pageSize; }
    [[nodiscard]] const ViewedEmitter& emitterOf(const CachedPage& page) const {
        return emitters[page.source.particles->index];
    }
    [[nodiscard]] Listing listingOf(DrawItem item) const { return pageOf(item).listings[rowOf(item)]; }
    [[nodiscard]] const Sprite& spriteAt(std::uint32_t slot) const {
        return cache->sprites.at(cache->entry(slot / pageSize).sprites[slot % pageSize]);
    }
    [[nodiscard]] Billboard billboardOf(DrawItem item) const { return pageOf(item).source.at(rowOf(item)); }
    /// As it is now. Nothing if it, or a sprite that it needs, has been removed since the view was prepared.
    [[nodiscard]] std::optional<Billboard> drawableOf(DrawItem item) const {
        const std::optional<Billboard> billboard = pageOf(item).current(rowOf(item));
        const bool drawable = billboard && cache->sprites.contains(billboard->sprite) &&
                              !removedSpriteOf(*billboard, cache->sprites);
        return drawable ? billboard : std::nullopt;
    }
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
