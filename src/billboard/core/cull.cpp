#include "billboard/core/cull.hpp"

// Every loop here runs a whole page without a branch, so that compilers vectorise it for any processor.
namespace billboard::detail {
namespace {

using Floats = CachedPage::Column<float>;

// Small billboards cost by the triangle and large ones by the pixel. These are sizes on screen.
constexpr float blendedTriangleUpTo = 8.0F;
constexpr float cutoutTriangleUpTo = 64.0F;
constexpr float octagonFrom = 96.0F;

float evaluate(const glm::vec4& plane, const CachedPage& page, std::size_t i) {
    return plane.x * page.x[i] + plane.y * page.y[i] + plane.z * page.z[i] + plane.w;
}

void testPlanes(const CachedPage& page, const Frustum& frustum, const Floats& pixel, std::bitset<6> planes,
                Verdicts& out) {
    const auto growth = static_cast<float>(frustum.pixelGrowth);
    Floats reach = page.reach;
    if (page.usesPixels) {
        for (std::size_t i = 0; i < pageSize; ++i) {
            reach[i] += page.pixelReach[i] * pixel[i];
            reach[i] += page.widening[i] * (pixel[i] + reach[i] * growth);
        }
    }
    for (std::size_t side = 0; side < planes.size(); ++side) {
        if (planes[side]) {
            const glm::vec4 plane(frustum.planes[side]);
            for (std::size_t i = 0; i < pageSize; ++i) {
                out.visible[i] &= evaluate(plane, page, i) + reach[i] >= 0.0F ? 1U : 0U;
            }
        }
    }
}

void chooseShapes(const CachedPage& page, const Frustum& frustum, const Floats& pixel, Filter filter,
                  Verdicts& out) {
    const auto growth = static_cast<float>(frustum.pixelGrowth);
    // Bilinear filtering rounds to the nearest level, and so reaches each half a level sooner.
    const float plainUpTo = filter == Filter::nearest ? 0.0F : filter == Filter::bilinear ? 1.41F : 0.999F;
    // Far pages are the many, and theirs can be settled without reading their sizes.
    std::uint32_t unsettled = 0;
    for (std::size_t i = 0; i < page.count; ++i) {
        unsettled |= page.largestPlainSide < plainUpTo * pixel[i] ? 0U : 1U;
    }
    if (unsettled == 0 && page.uniform && !page.shared.cutout) {
        out.shape.fill(static_cast<std::uint32_t>(Shape::triangle) |
                       static_cast<std::uint32_t>(Primitive::plainPoints));
        return;
    }
    const float triangleUpTo = page.uniform && page.shared.cutout ? cutoutTriangleUpTo : blendedTriangleUpTo;
    for (std::size_t i = 0; i < pageSize; ++i) {
        const bool small = page.longSide[i] < triangleUpTo * pixel[i];
        const bool large = page.shortSide[i] > octagonFrom * (pixel[i] + page.reach[i] * growth);
        static_assert(static_cast<int>(Shape::triangle) == 0 && static_cast<int>(Shape::quad) == 4 &&
                      static_cast<int>(Shape::octagon) == 8);
        const bool point = page.pointSide[i] < (largestPoint - 2.0F) * pixel[i];
        const bool plain = page.plainSide[i] < plainUpTo * pixel[i];
        out.shape[i] = (small ? 0U : 4U) + (large ? 4U : 0U) + (point ? 1U : 0U) + (plain ? 2U : 0U);
    }
}

} // namespace

void cullPage(const CachedPage& page, const Frustum& frustum, const CullOptions& options, Verdicts& out) {
    const glm::vec4 pixelSize(frustum.pixelSize);
    const glm::vec4 nearness = options.nearness;
    Floats pixel;
    for (std::size_t i = 0; i < pageSize; ++i) {
        const float size = evaluate(pixelSize, page, i);
        pixel[i] = size > 0.0F ? size : 0.0F;
    }
    for (std::size_t i = 0; i < pageSize; ++i) {
        out.nearness[i] = evaluate(nearness, page, i);
        out.visible[i] = page.reach[i] >= 0.0F ? 1U : 0U;
    }
    if (options.planes.any()) {
        testPlanes(page, frustum, pixel, options.planes, out);
    }
    if (options.fitOutlines) {
        chooseShapes(page, frustum, pixel, options.filter, out);
    } else {
        out.shape.fill(static_cast<std::uint32_t>(Shape::quad));
    }
}

} // namespace billboard::detail
