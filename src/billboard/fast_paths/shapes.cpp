#include "billboard/fast_paths/shapes.hpp"

namespace billboard::detail {

void chooseShapes(const CachedPage& page, const Frustum& frustum, const PageFloats& pixel,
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

} // namespace billboard::detail
