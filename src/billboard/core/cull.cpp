#include "billboard/core/cull.hpp"

#include <algorithm>
#include <bit>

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

/// An unsigned number in the same order as the float.
std::uint32_t orderedBits(float value) {
    const auto bits = std::bit_cast<std::uint32_t>(value);
    return bits ^ ((0U - (bits >> 31U)) | 0x80000000U);
}

void testPlanes(const CachedPage& page, const Frustum& frustum, const Floats& pixel, Verdicts& out) {
    const auto growth = static_cast<float>(frustum.pixelGrowth);
    Floats reach;
    for (std::size_t i = 0; i < pageSize; ++i) {
        const float own = page.reach[i] + page.pixelReach[i] * pixel[i];
        reach[i] = own + page.widening[i] * (pixel[i] + own * growth);
    }
    for (const glm::dvec4& exact : frustum.planes) {
        const glm::vec4 plane(exact);
        for (std::size_t i = 0; i < pageSize; ++i) {
            out.visible[i] &= evaluate(plane, page, i) + reach[i] >= 0.0F ? 1U : 0U;
        }
    }
}

void chooseShapes(const CachedPage& page, const Frustum& frustum, const Floats& pixel, float plainUpTo,
                  Verdicts& out) {
    const auto growth = static_cast<float>(frustum.pixelGrowth);
    const float triangleUpTo =
        page.uniform && page.traits[0].cutout ? cutoutTriangleUpTo : blendedTriangleUpTo;
    for (std::size_t i = 0; i < pageSize; ++i) {
        const bool small = page.longSide[i] < triangleUpTo * pixel[i];
        const bool large = page.shortSide[i] > octagonFrom * (pixel[i] + page.reach[i] * growth);
        static_assert(static_cast<int>(Shape::triangle) == 0 && static_cast<int>(Shape::quad) == 4 &&
                      static_cast<int>(Shape::octagon) == 8);
        const bool point = page.pointSide[i] < (largestPoint - 2.0F) * pixel[i];
        const bool plain = page.pointSide[i] < plainUpTo * pixel[i];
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
        out.nearness[i] = orderedBits(evaluate(nearness, page, i) + 0.0F); // Adding zero turns -0 into 0.
        out.visible[i] = page.reach[i] >= 0.0F ? 1U : 0U;
    }
    if (options.testPlanes) {
        testPlanes(page, frustum, pixel, out);
    }
    if (options.fitOutlines) {
        chooseShapes(page, frustum, pixel, options.plainUpTo, out);
    } else {
        out.shape.fill(static_cast<std::uint32_t>(Shape::quad));
    }
}

} // namespace billboard::detail
