#include "billboard/visibility/cull.hpp"

#include "billboard/fast_paths/shapes.hpp"
#include "billboard/fast_paths/specks.hpp"
#include "billboard/fast_paths/whole_pages.hpp"

// The loops that every page runs have no branch, so that compilers vectorise them for any processor.
namespace billboard::detail {
namespace {

void testPlanes(const CachedPage& page, const PagePositions at, const Frustum& frustum,
                const PageFloats& pixel, std::bitset<6> planes, float blendedScale, PageVisibility& out) {
    const auto growth = static_cast<float>(frustum.pixelGrowth);
    const float wider = std::max(frustum.pixelAspect, 1.0F);
    PageFloats widened;
    const PageFloats& reach = page.usesPixels ? widened : page.reach;
    if (page.usesPixels) {
        for (std::size_t i = 0; i < at.count; ++i) {
            const float own = page.reach[i] + page.extents->pixelReach[i] * pixel[i] * wider;
            widened[i] = own + page.extents->widening[i] * (wider / blendedScale) * (pixel[i] + own * growth);
        }
    }
    for (std::size_t side = 0; side < planes.size(); ++side) {
        if (planes[side]) {
            const glm::vec4 plane(frustum.planes[side]);
            for (std::size_t i = 0; i < at.count; ++i) {
                out.visible[i] &= at.evaluate(plane, i) + reach[i] >= 0.0F ? 1U : 0U;
            }
        }
    }
}

void testFarFades(const DrawLists& lists, const CachedPage& page, PageVisibility& out) {
    for (std::uint32_t row = 0; row < page.count; ++row) {
        const float range = page.extents->farFade[row];
        if (out.visible[row] != 0 && range != never) {
            out.visible[row] =
                glm::distance(lists.space.positionOf(page, row), lists.space.eye) > range ? 0U : 1U;
        }
    }
}

/// Without `specks`, it takes no fast path.
void cull(const DrawLists& lists, const GatheredPage& gathered, PageVisibility& out, ItemList* specks) {
    const CachedPage& page = lists.cache->entry(gathered.entry);
    const Frustum& frustum = lists.space.frustum;

    // Make positions relative to the floating origin. If that is zero, use the page's columns as they are.
    const std::size_t count = page.count;
    std::array<PageFloats, 3> moved;
    const bool floating = lists.space.hasFloatingOrigin();
    const SplitPoint origin = lists.space.splitOrigin;
    for (std::size_t i = 0; floating && i < count; ++i) {
        moved[0][i] = (page.x[i] - origin.high.x) + (page.lowX[i] - origin.low.x);
        moved[1][i] = (page.y[i] - origin.high.y) + (page.lowY[i] - origin.low.y);
        moved[2][i] = (page.z[i] - origin.high.z) + (page.lowZ[i] - origin.low.z);
    }
    const PagePositions at = floating ? PagePositions{moved[0], moved[1], moved[2], count}
                                      : PagePositions{page.x, page.y, page.z, count};

    // Find each one's pixel size and sort key, and test it against the planes that the page crosses.
    const glm::vec4 pixelSize(frustum.pixelSize);
    const glm::vec4 nearness = lists.axes.of(page.listings[0]);
    PageFloats pixel;
    for (std::size_t i = 0; i < at.count; ++i) {
        const float size = at.evaluate(pixelSize, i);
        pixel[i] = size > 0.0F ? size : 0.0F;
    }
    for (std::size_t i = 0; i < at.count; ++i) {
        out.key[i] = sortKeyOf(at.evaluate(nearness, i));
    }
    out.visible.fill(1U);
    for (std::size_t i = 0; !page.allShow && i < at.count; ++i) {
        out.visible[i] = page.reach[i] >= 0.0F ? 1U : 0U;
    }
    if (gathered.planes.any()) {
        testPlanes(page, at, frustum, pixel, gathered.planes, blendedScaleOf(lists.desc.options), out);
    }
    if (page.features.has(Feature::farFade) && !lists.desc.shadowCasters) {
        testFarFades(lists, page, out);
    }

    // The fast paths.
    const bool byPage = specks != nullptr && ranges::count(lists.byPage, true) > 0;
    for (std::size_t i = 0; byPage && i < at.count; ++i) {
        out.visible[i] &= isDrawnByPage(lists, page.listings[i]) ? 0U : 1U;
    }
    if (specks == nullptr || !lists.desc.options.diagnostics.fastPaths || lists.desc.shadowCasters) {
        out.shape.fill(static_cast<std::uint32_t>(Shape::quad));
        return;
    }
    chooseShapes(page, frustum, pixel, lists.desc.options, out);
    dropSpecks(lists, gathered.entry, at, pixel, out, *specks);
}

} // namespace

void cullPage(const DrawLists& lists, const GatheredPage& gathered, PageVisibility& out, ItemList& specks) {
    cull(lists, gathered, out, &specks);
}

void cullRows(const DrawLists& lists, const GatheredPage& gathered, PageVisibility& out) {
    cull(lists, gathered, out, nullptr);
}

} // namespace billboard::detail
