#include "billboard/visibility/cull.hpp"

// No loop here has a branch, so that compilers vectorise it for any processor.
namespace billboard::detail {
namespace {

using Floats = CachedPage::Column<float>;

/// A page's positions, from the view's origin.
struct Positions {
    const Floats& x;
    const Floats& y;
    const Floats& z;
    std::size_t count;
};

float evaluateAt(const glm::vec4& plane, const Positions& at, std::size_t i) {
    return evaluate(plane, at.x[i], at.y[i], at.z[i]);
}

void testPlanes(const CachedPage& page, const Positions at, const Frustum& frustum, const Floats& pixel,
                std::bitset<6> planes, float blendedScale, PageVisibility& out) {
    const auto growth = static_cast<float>(frustum.pixelGrowth);
    const float wider = std::max(frustum.pixelAspect, 1.0F);
    Floats widened;
    const Floats& reach = page.usesPixels ? widened : page.reach;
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
                out.visible[i] &= evaluateAt(plane, at, i) + reach[i] >= 0.0F ? 1U : 0U;
            }
        }
    }
}

void chooseShapes(const CachedPage& page, const Frustum& frustum, const Floats& pixel,
                  const DrawOptions& options, PageVisibility& out) {
    const auto growth = static_cast<float>(frustum.pixelGrowth);
    const Filter filter = options.filter;
    const float scale = blendedScaleOf(options);
    // Bilinear filtering rounds to the nearest mipmap, so it reads a one-colour mipmap half a level sooner.
    const float sooner = filter == Filter::nearest ? 0.0F : filter == Filter::bilinear ? 1.41F : 0.999F;
    // Most pages are far away. If a whole page can be one-colour points, skip its rows' thresholds.
    std::uint32_t unsettled = 0;
    for (std::size_t i = 0; i < page.count; ++i) {
        unsettled |= page.allOneColorFrom < sooner * pixel[i] ? 0U : 1U;
    }
    if (unsettled == 0) {
        out.shape.fill(static_cast<std::uint32_t>(Shape::triangle) |
                       static_cast<std::uint32_t>(Primitive::oneColorPoints));
        return;
    }
    static_assert(Shape::triangle == Shape{});
    // A mask, because GCC turns these conditionals into branches.
    const auto bitsIf = [](bool holds, auto choice) {
        return (0U - static_cast<std::uint32_t>(holds)) & static_cast<std::uint32_t>(choice);
    };
    for (std::size_t i = 0, count = page.count; i < count; ++i) {
        const bool large = page.octagonUpTo[i] * scale > pixel[i] + page.reach[i] * growth;
        const std::uint32_t polygon = bitsIf(large, Shape::octagon) | bitsIf(!large, Shape::quad);
        out.shape[i] = bitsIf(page.triangleFrom[i] >= pixel[i], polygon) |
                       bitsIf(page.pointFrom[i] < pixel[i], Primitive::points) |
                       bitsIf(page.oneColorFrom[i] < sooner * pixel[i], Primitive::oneColorPoints);
    }
}

// Pixel centres are a whole pixel apart, so a smaller billboard may hold none, and then it draws nothing.
void markSpecks(const CachedPage& page, const Positions at, const Frustum& frustum, const Floats& pixel,
                PageVisibility& out) {
    constexpr float slack = 1.0F / 64.0F; // In pixels, for the shader's own rounding.
    std::uint32_t anySmall = 0;
    for (std::size_t i = 0; i < page.count; ++i) {
        anySmall |= page.anyPointFrom * pointUpTo < pixel[i] ? 1U : 0U;
    }
    const std::array<glm::vec4, 2> fromMiddle{frustum.fromMiddle[0], frustum.fromMiddle[1]};
    const glm::vec2 sides(frustum.viewportSize);
    for (std::size_t i = 0, count = anySmall != 0 ? at.count : 0; i < count; ++i) {
        const float perUnit = 1.0F / (pixel[i] + 1e-30F);
        const auto toCentre = [&](const glm::vec4& plane, float side) {
            const float above = evaluateAt(plane, at, i) * perUnit + (0.5F * side + 1.0F);
            const float below = above > 0.0F ? above : 0.0F;
            const float place = below < side + 2.0F ? below : side + 2.0F;
            return std::abs(place - static_cast<float>(static_cast<std::int32_t>(place)) - 0.5F);
        };
        const float across = toCentre(fromMiddle[0], sides.x);
        const float down = toCentre(fromMiddle[1], sides.y);
        const bool misses =
            page.pointFrom[i] * perUnit < ((across > down ? across : down) - slack) * (2.0F / pointUpTo);
        out.shape[i] |= (0U - static_cast<std::uint32_t>(misses)) & static_cast<std::uint32_t>(Shape::speck);
    }
}

} // namespace

void cullPage(const DrawLists& lists, const GatheredPage& gathered, PageVisibility& out) {
    const CachedPage& page = lists.cache->entry(gathered.entry);
    const Frustum& frustum = lists.space.frustum;

    // Make positions relative to the floating origin. If that is zero, use the page's columns as they are.
    const std::size_t count = page.count;
    std::array<Floats, 3> moved;
    const bool floating = lists.space.hasFloatingOrigin();
    const SplitPoint origin = lists.space.splitOrigin;
    for (std::size_t i = 0; floating && i < count; ++i) {
        moved[0][i] = (page.x[i] - origin.high.x) + (page.lowX[i] - origin.low.x);
        moved[1][i] = (page.y[i] - origin.high.y) + (page.lowY[i] - origin.low.y);
        moved[2][i] = (page.z[i] - origin.high.z) + (page.lowZ[i] - origin.low.z);
    }
    const Positions at =
        floating ? Positions{moved[0], moved[1], moved[2], count} : Positions{page.x, page.y, page.z, count};

    // Find each one's pixel size and sort key, and test it against the planes that the page crosses.
    const glm::vec4 pixelSize(frustum.pixelSize);
    const glm::vec4 nearness = lists.axes.of(page.listings[0]);
    Floats pixel;
    for (std::size_t i = 0; i < at.count; ++i) {
        const float size = evaluateAt(pixelSize, at, i);
        pixel[i] = size > 0.0F ? size : 0.0F;
    }
    for (std::size_t i = 0; i < at.count; ++i) {
        out.key[i] = sortKeyOf(evaluateAt(nearness, at, i));
    }
    out.visible.fill(1U);
    for (std::size_t i = 0; !page.allShow && i < at.count; ++i) {
        out.visible[i] = page.reach[i] >= 0.0F ? 1U : 0U;
    }
    if (gathered.planes.any()) {
        testPlanes(page, at, frustum, pixel, gathered.planes, blendedScaleOf(lists.desc.options), out);
    }

    // Choose shapes.
    if (!lists.desc.options.diagnostics.fastPaths || lists.desc.shadowCasters) {
        out.shape.fill(static_cast<std::uint32_t>(Shape::quad));
        return;
    }
    chooseShapes(page, frustum, pixel, lists.desc.options, out);
    // Specks are not marked among transient billboards, which are CPU-bound already.
    if (page.source.store != nullptr && permit<FastPath::speck>(page.features) &&
        frustum.viewportSize.x > 0) {
        markSpecks(page, at, frustum, pixel, out);
    }
}

} // namespace billboard::detail
