#include "billboard/visibility/cull.hpp"

// Every loop here runs a whole page without a branch, so that compilers vectorise it for any processor.
namespace billboard::detail {
namespace {

using Floats = CachedPage::Column<float>;

/// A page's positions, from the view's origin.
struct Positions {
    const Floats& x;
    const Floats& y;
    const Floats& z;
};

float evaluateAt(const glm::vec4& plane, const Positions& at, std::size_t i) {
    return evaluate(plane, at.x[i], at.y[i], at.z[i]);
}

void testPlanes(const CachedPage& page, const Positions& at, const Frustum& frustum, const Floats& pixel,
                std::bitset<6> planes, PageVisibility& out) {
    const auto growth = static_cast<float>(frustum.pixelGrowth);
    const float wider = std::max(frustum.pixelAspect, 1.0F);
    Floats reach = page.reach;
    if (page.usesPixels) {
        for (std::size_t i = 0; i < pageSize; ++i) {
            reach[i] += page.pixelReach[i] * pixel[i] * wider;
            reach[i] += page.widening[i] * wider * (pixel[i] + reach[i] * growth);
        }
    }
    for (std::size_t side = 0; side < planes.size(); ++side) {
        if (planes[side]) {
            const glm::vec4 plane(frustum.planes[side]);
            for (std::size_t i = 0; i < pageSize; ++i) {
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
    // Bilinear filtering rounds to the nearest level, and so reaches each half a level sooner.
    const float sooner = filter == Filter::nearest ? 0.0F : filter == Filter::bilinear ? 1.41F : 0.999F;
    // Far pages are the many, and theirs can be settled without reading their sizes.
    std::uint32_t unsettled = 0;
    for (std::size_t i = 0; i < page.count; ++i) {
        unsettled |= page.allFlatFrom < sooner * pixel[i] ? 0U : 1U;
    }
    if (unsettled == 0) {
        out.shape.fill(static_cast<std::uint32_t>(Shape::triangle) |
                       static_cast<std::uint32_t>(Primitive::flatPoints));
        return;
    }
    static_assert(Shape::triangle == Shape{});
    // A mask, because GCC turns these conditionals into branches.
    const auto bitsIf = [](bool holds, auto choice) {
        return (0U - static_cast<std::uint32_t>(holds)) & static_cast<std::uint32_t>(choice);
    };
    for (std::size_t i = 0; i < pageSize; ++i) {
        const bool large = page.octagonUpTo[i] * scale > pixel[i] + page.reach[i] * growth;
        const std::uint32_t polygon = bitsIf(large, Shape::octagon) | bitsIf(!large, Shape::quad);
        out.shape[i] = bitsIf(page.triangleFrom[i] >= pixel[i], polygon) |
                       bitsIf(page.pointFrom[i] < pixel[i], Primitive::points) |
                       bitsIf(page.flatFrom[i] < sooner * pixel[i], Primitive::flatPoints);
    }
}

// Pixel centres are a whole pixel apart, so a smaller billboard may hold none, and then it draws nothing.
void markSpecks(const CachedPage& page, const Positions& at, const Frustum& frustum, const Floats& pixel,
                PageVisibility& out) {
    constexpr float slack = 1.0F / 64.0F; // In pixels, for the shader's own rounding.
    std::uint32_t anySmall = 0;
    for (std::size_t i = 0; i < page.count; ++i) {
        anySmall |= page.pointFrom[i] < pixel[i] * (1.0F / pointUpTo) ? 1U : 0U;
    }
    for (std::size_t axis = 0; anySmall != 0 && axis < 2; ++axis) {
        const glm::vec4 fromMiddle(frustum.fromMiddle[axis]);
        const auto side = static_cast<float>(frustum.picture[static_cast<int>(axis)]);
        for (std::size_t i = 0; i < pageSize; ++i) {
            const float perUnit = 1.0F / (pixel[i] + 1e-30F);
            const float above = evaluateAt(fromMiddle, at, i) * perUnit + (0.5F * side + 1.0F);
            const float below = above > 0.0F ? above : 0.0F;
            const float place = below < side + 2.0F ? below : side + 2.0F;
            const float toCentre =
                std::abs(place - static_cast<float>(static_cast<std::int32_t>(place)) - 0.5F);
            const bool misses = page.pointFrom[i] * perUnit < (toCentre - slack) * (2.0F / pointUpTo);
            out.shape[i] |=
                (0U - static_cast<std::uint32_t>(misses)) & static_cast<std::uint32_t>(Shape::speck);
        }
    }
}

} // namespace

void cullPage(const DrawLists& lists, const GatheredPage& gathered, PageVisibility& out) {
    const CachedPage& page = lists.cache->entry(gathered.entry);
    const Frustum& frustum = lists.space.frustum;

    // Measure from the view's origin. Near the world's, the page's own floats will do.
    std::array<Floats, 3> moved;
    const bool floating = lists.space.floats();
    const SplitPoint origin = lists.space.splitOrigin;
    for (std::size_t i = 0; floating && i < pageSize; ++i) {
        moved[0][i] = (page.x[i] - origin.high.x) + (page.lowX[i] - origin.low.x);
        moved[1][i] = (page.y[i] - origin.high.y) + (page.lowY[i] - origin.low.y);
        moved[2][i] = (page.z[i] - origin.high.z) + (page.lowZ[i] - origin.low.z);
    }
    const Positions at =
        floating ? Positions{moved[0], moved[1], moved[2]} : Positions{page.x, page.y, page.z};

    // Find each one's pixel size and sort key, and test it against the planes that the page crosses.
    const glm::vec4 pixelSize(frustum.pixelSize);
    const glm::vec4 nearness = lists.axes.of(page.listings[0]);
    Floats pixel;
    for (std::size_t i = 0; i < pageSize; ++i) {
        const float size = evaluateAt(pixelSize, at, i);
        pixel[i] = size > 0.0F ? size : 0.0F;
    }
    for (std::size_t i = 0; i < pageSize; ++i) {
        out.key[i] = sortKeyOf(evaluateAt(nearness, at, i));
        out.visible[i] = page.reach[i] >= 0.0F ? 1U : 0U;
    }
    if (gathered.planes.any()) {
        testPlanes(page, at, frustum, pixel, gathered.planes, out);
    }

    // Choose shapes.
    if (!lists.desc.options.diagnostics.fastPaths || lists.desc.shadowCasters) {
        out.shape.fill(static_cast<std::uint32_t>(Shape::quad));
        return;
    }
    chooseShapes(page, frustum, pixel, lists.desc.options, out);
    // Transient billboards cost the CPU more than the GPU already.
    if (page.source.store != nullptr && permit<FastPath::speck>(page.features) && frustum.picture.x > 0) {
        markSpecks(page, at, frustum, pixel, out);
    }
}

} // namespace billboard::detail
