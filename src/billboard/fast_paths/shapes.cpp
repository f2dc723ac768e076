#include "billboard/fast_paths/shapes.hpp"

namespace billboard::detail {
namespace {

/// CachedPage::oneColorFrom is compared with this many times a pixel's size.
float oneColorFactorOf(Filter filter) {
    return filter == Filter::nearest ? 0.0F : filter == Filter::bilinear ? earliestOneColor : 0.999F;
}

/// A mask, because GCC turns conditionals into branches.
template <class Choice>
std::uint32_t bitsIf(bool holds, Choice choice) {
    return (0U - static_cast<std::uint32_t>(holds)) & static_cast<std::uint32_t>(choice);
}

std::uint32_t shapeBitsOf(bool small, bool large, bool point, bool oneColor) {
    static_assert(Shape::triangle == Shape{});
    return bitsIf(!small, bitsIf(large, Shape::octagon) | bitsIf(!large, Shape::quad)) |
           bitsIf(point, Primitive::points) | bitsIf(oneColor, Primitive::oneColorPoints);
}

} // namespace

void chooseShapes(const CachedPage& page, const Frustum& frustum, const PageFloats& pixel,
                  const DrawOptions& options, PageVisibility& out) {
    const auto growth = static_cast<float>(frustum.pixelGrowth);
    const float scale = blendedScaleOf(options);
    const float sooner = oneColorFactorOf(options.filter);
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
    for (std::size_t i = 0, count = page.count; i < count; ++i) {
        const bool large = page.octagonUpTo[i] * scale > pixel[i] + page.reach[i] * growth;
        out.shape[i] = shapeBitsOf(page.triangleFrom[i] < pixel[i], large, page.pointFrom[i] < pixel[i],
                                   page.oneColorFrom[i] < sooner * pixel[i]);
    }
}

PageShape shapeOfPage(const DrawLists& lists, const PageSummary& summary, const Box& box) {
    const Frustum& frustum = lists.space.frustum;
    const glm::dvec3 normal(frustum.pixelSize);
    const double middle = glm::dot(normal, 0.5 * (box.low + box.high) - frustum.origin) + frustum.pixelSize.w;
    const double spread = 0.5 * glm::dot(glm::abs(normal), box.high - box.low);
    const auto least = static_cast<float>(std::max(middle - spread, 0.0));
    const auto greatest = static_cast<float>(middle + spread);
    const float sooner = oneColorFactorOf(lists.desc.options.filter);
    const float scale = blendedScaleOf(lists.desc.options);

    const bool allSmall = summary.triangleFrom.greatest < least;
    const bool allLarge = summary.octagonUpTo.least * scale >
                          greatest + summary.reach * static_cast<float>(frustum.pixelGrowth);
    const bool allOneColor = summary.oneColorFrom.greatest < sooner * least;
    const std::uint32_t forAll =
        shapeBitsOf(allSmall, allLarge, summary.pointFrom.greatest < least, allOneColor);
    // What every row would get if it were at the far end, with the most favourable thresholds.
    const bool anyLarge = summary.octagonUpTo.greatest * scale > least;
    const std::uint32_t forAny =
        shapeBitsOf(summary.triangleFrom.least < greatest, anyLarge, summary.pointFrom.least < greatest,
                    summary.oneColorFrom.least < sooner * greatest);
    const bool mayHoldSpecks = summary.pointFrom.least * lists.cache->sprites.pointUpTo() < greatest;
    return {forAll, forAll == forAny && !mayHoldSpecks};
}

} // namespace billboard::detail
