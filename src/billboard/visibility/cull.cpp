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

float evaluate(const glm::vec4& plane, float x, float y, float z) {
    return plane.x * x + plane.y * y + plane.z * z + plane.w;
}

float evaluate(const glm::vec4& plane, const Positions& at, std::size_t i) {
    return evaluate(plane, at.x[i], at.y[i], at.z[i]);
}

bool floats(const SplitPoint& origin) {
    return origin.high != glm::vec3(0.0F);
}

void testPlanes(const CachedPage& page, const Positions& at, const Frustum& frustum, const Floats& pixel,
                std::bitset<6> planes, PageVisibility& out) {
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
                out.visible[i] &= evaluate(plane, at, i) + reach[i] >= 0.0F ? 1U : 0U;
            }
        }
    }
}

void chooseShapes(const CachedPage& page, const Frustum& frustum, const Floats& pixel,
                  const CullOptions& options, PageVisibility& out) {
    const auto growth = static_cast<float>(frustum.pixelGrowth);
    const Filter filter = options.filter;
    const float scale = options.blendedScale;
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
            const float above = evaluate(fromMiddle, at, i) * perUnit + (0.5F * side + 1.0F);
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

glm::vec3 positionOf(const CachedPage& page, std::uint32_t row, const CullOptions& options) {
    const glm::vec3 high(page.x[row], page.y[row], page.z[row]);
    const glm::vec3 low(page.lowX[row], page.lowY[row], page.lowZ[row]);
    return floats(options.origin) ? (high - options.origin.high) + (low - options.origin.low) : high;
}

float nearnessOf(const CachedPage& page, std::uint32_t row, const CullOptions& options) {
    const glm::vec3 at = positionOf(page, row, options);
    return evaluate(page.traits[row].upright ? options.levelNearness : options.nearness, at.x, at.y, at.z);
}

void cullPage(const CachedPage& page, const Frustum& frustum, const CullOptions& options,
              PageVisibility& out) {
    std::array<Floats, 3> moved;
    const bool floating = floats(options.origin);
    for (std::uint32_t i = 0; floating && i < pageSize; ++i) {
        const glm::vec3 position = positionOf(page, i, options);
        moved[0][i] = position.x;
        moved[1][i] = position.y;
        moved[2][i] = position.z;
    }
    const Positions at =
        floating ? Positions{moved[0], moved[1], moved[2]} : Positions{page.x, page.y, page.z};
    const glm::vec4 pixelSize(frustum.pixelSize);
    const glm::vec4 nearness = page.traits[0].upright ? options.levelNearness : options.nearness;
    Floats pixel;
    for (std::size_t i = 0; i < pageSize; ++i) {
        const float size = evaluate(pixelSize, at, i);
        pixel[i] = size > 0.0F ? size : 0.0F;
    }
    for (std::size_t i = 0; i < pageSize; ++i) {
        out.nearness[i] = evaluate(nearness, at, i);
        out.visible[i] = page.reach[i] >= 0.0F ? 1U : 0U;
    }
    if (options.planes.any()) {
        testPlanes(page, at, frustum, pixel, options.planes, out);
    }
    for (std::size_t i = 0; options.impostorRange > 0.0F &&
                            (!page.uniform || page.traits[0].layer == Layer::impostor) && i < page.count;
         ++i) {
        const float distance = glm::distance(glm::vec3(at.x[i], at.y[i], at.z[i]), options.eye);
        out.visible[i] &=
            page.traits[i].layer != Layer::impostor || distance < options.impostorRange ? 1U : 0U;
    }
    if (options.fitOutlines) {
        chooseShapes(page, frustum, pixel, options, out);
        // Transient billboards are held back by the CPU already.
        if (page.source.store != nullptr && !page.anchored && frustum.picture.x > 0) {
            markSpecks(page, at, frustum, pixel, out);
        }
    } else {
        out.shape.fill(static_cast<std::uint32_t>(Shape::quad));
    }
}

} // namespace billboard::detail
