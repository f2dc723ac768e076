#include "check/test_art.hpp"

#include "check/reference/surface.hpp"

#include <algorithm>

namespace check {
namespace {

constexpr Color neverShown{255, 0, 255};

Color bytesOf(const glm::dvec4& color) {
    const glm::u8vec4 bytes(glm::round(255.0 * glm::clamp(color, 0.0, 1.0)));
    return {bytes.r, bytes.g, bytes.b, bytes.a};
}

Image filledImage(glm::ivec2 size, Color color) {
    return {size.x, size.y,
            std::vector(static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y), color),
            "test art"};
}

Color& texelAt(Image& image, glm::ivec2 place) {
    const int index = place.y * image.width + place.x;
    return image.pixels.at(static_cast<std::size_t>(index));
}

/// `point` runs from (0, 0) at the top left to (1, 1).
double motifAlpha(Motif motif, const glm::dvec2& point, int frame) {
    const glm::dvec2 fromMiddle = glm::abs(point - 0.5);
    switch (motif) {
    case Motif::blob:
        return 6.0 * (0.42 - glm::distance(point, {0.44 + 0.04 * (frame % 4), 0.55 - 0.03 * (frame % 3)}));
    case Motif::card: return 8.0 * (point.x + point.y - 0.4);
    case Motif::pixels:
        return fromMiddle.x < 0.4 && fromMiddle.y < 0.4 && point.x + point.y > 0.5 ? 1.0 : 0.0;
    case Motif::puff: return std::min(5.0 * (0.5 - glm::length(fromMiddle)), 0.9);
    case Motif::trunk: return 16.0 * (0.48 - std::max(fromMiddle.x, fromMiddle.y));
    case Motif::stripe: return 6.0 * (0.6 - fromMiddle.x);
    }
    return 0.0;
}

Color motifTexel(const ArtPlan& plan, glm::ivec2 texel, glm::ivec2 size, int frame) {
    const glm::dvec2 point = (glm::dvec2(texel) + 0.5) / glm::dvec2(size);
    const bool coarse = plan.motif == Motif::pixels;
    // Squares of one, two and four texels, so that each mipmap level looks different.
    const glm::ivec2 square = texel / (coarse || point.x < 0.3 ? 1 : point.x < 0.6 ? 2 : 4);
    const double checker = (square.x + square.y) % 2 * (coarse ? 0.3 : 0.15);
    const double down = plan.motif == Motif::stripe ? 2.0 * std::abs(point.y - 0.5) : point.y;
    const double alpha = std::clamp(motifAlpha(plan.motif, point, frame), 0.0, 1.0);
    const glm::dvec3 color =
        glm::dvec3(1.0 - 0.5 * point.x, 0.5 + 0.5 * down, 1.0 - 0.6 * glm::fract(frame * 0.382)) - checker;
    if (plan.alpha == Alpha::straight) {
        return alpha > 0.0 ? bytesOf({color, alpha}) : Color{neverShown.r, neverShown.g, neverShown.b, 0};
    }
    return bytesOf({color * alpha, plan.alpha == Alpha::premultiplied ? alpha : 1.0});
}

Cell cellOfFrame(Packing packing, int frame, glm::ivec2 origin, int side) {
    if (packing == Packing::atlas) {
        return {origin,
                {side - side / 8, side - side / 4},
                {side / 8, side / 8},
                glm::ivec2(side),
                frame % 2 == 0};
    }
    if (packing == Packing::shapes) {
        return {.origin = origin,
                .size = {frame % 3 == 1 ? side / 2 : side, frame % 3 == 2 ? side : side * 3 / 4},
                .pivot = frame % 4 == 3 ? std::nullopt : std::optional(glm::vec2(0.3F, 0.2F))};
    }
    return {origin, glm::ivec2(side)};
}

std::shared_ptr<const Image> distanceField(double spread, const std::function<double(glm::dvec2)>& inside) {
    constexpr int side = 24;
    Image field = filledImage(glm::ivec2(side), {});
    for (int i = 0; i < side * side; ++i) {
        const glm::ivec2 texel(i % side, i / side);
        texelAt(field, texel) =
            bytesOf({1.0, 1.0, 1.0, 0.5 + 0.5 * inside(glm::dvec2(texel) + 0.5 - 0.5 * side) / spread});
    }
    return std::make_shared<const Image>(std::move(field));
}

Sheet bakeBall(bool fromBelow) {
    constexpr int views = 6;
    constexpr int side = 32;
    constexpr double radius = 0.8; // As a share of the bounding sphere's.
    const Image blank = filledImage(glm::ivec2(views * side), {0, 0, 0, 0});
    Sheet sheet{blank};
    Impostor impostor{blank,           views, {0.1F, 0.3F, 0.0F}, 0.9F,
                      glm::vec2(0.8F), {},    fromBelow,          fromBelow ? blank : Image{}};
    for (int i = 0; i < blank.width * blank.height; ++i) {
        const glm::ivec2 texel(i % blank.width, i / blank.width);
        const glm::dvec3 back = impostorDirection(texel / side, impostor);
        const glm::dvec3 right = rightOf({0, 1, 0}, back, {1, 0, 0});
        const glm::dvec2 point =
            ((glm::dvec2(texel % side) + 0.5) / double{side} * 2.0 - 1.0) * glm::dvec2(1.0, -1.0);
        const double height = std::sqrt(std::max(radius * radius - glm::dot(point, point), 0.0));
        const glm::dvec3 normal =
            glm::normalize(right * point.x + glm::cross(back, right) * point.y + back * height);
        texelAt(sheet.image, texel) =
            bytesOf({0.65 + 0.3 * normal, 0.5 + (radius - glm::length(point)) * side / 2.0});
        if (fromBelow) {
            texelAt(impostor.emission, texel) = {texelAt(sheet.image, texel).r, 0, 0,
                                                 texelAt(sheet.image, texel).a};
        }
        texelAt(impostor.normals, texel) = bytesOf(0.5 + 0.5 * glm::dvec4(normal, height));
    }
    sheet.impostor = std::move(impostor);
    return sheet;
}

} // namespace

Sheet paintSheet(const ArtPlan& plan, SpriteOptions& options) {
    const int side = plan.motif == Motif::pixels ? 8 : 32;
    const bool hasCells = plan.packing == Packing::atlas || plan.packing == Packing::shapes;
    options.alpha = plan.alpha;
    options.frames = hasCells ? glm::ivec2(1) : plan.frames;
    options.margin = plan.packing == Packing::spaced ? glm::ivec2(3, 2) : glm::ivec2(0);
    options.spacing = plan.packing == Packing::spaced ? glm::ivec2(2, 5) : glm::ivec2(0);
    Sheet sheet{filledImage(plan.frames * (side + options.spacing) - options.spacing + 2 * options.margin,
                            neverShown)};
    for (int frame = 0; frame < plan.frames.x * plan.frames.y; ++frame) {
        const glm::ivec2 place(frame % plan.frames.x, frame / plan.frames.x);
        const Cell cell =
            cellOfFrame(plan.packing, frame, options.margin + place * (side + options.spacing), side);
        const glm::ivec2 whole = cell.fullSize.x > 0 ? cell.fullSize : cell.size;
        for (int i = 0; i < cell.size.x * cell.size.y; ++i) {
            const glm::ivec2 kept(i % cell.size.x, i / cell.size.x);
            const glm::ivec2 stored = cell.rotated ? glm::ivec2(cell.size.y - 1 - kept.y, kept.x) : kept;
            texelAt(sheet.image, cell.origin + stored) = motifTexel(plan, kept + cell.offset, whole, frame);
        }
        if (hasCells) {
            sheet.cells.push_back(cell);
        }
    }
    return sheet;
}

Sheet paintLettering(bool outlined) {
    constexpr float spread = 4.0F;
    const auto ring = [](glm::dvec2 point) { return 2.2 - std::abs(glm::length(point) - 5.5); };
    const auto bar = [](glm::dvec2 point) {
        const glm::dvec2 along = glm::normalize(glm::dvec2(0.5, 1.0));
        return 2.5 - glm::distance(point, along * std::clamp(glm::dot(point, along), -5.0, 5.0));
    };
    return {.image = {.name = "test lettering"},
            .lettering = Lettering{{{distanceField(spread, ring), {-0.1F, 0.0F, 0.7F, 0.8F}},
                                    {distanceField(spread, bar), {0.3F, 0.25F, 1.1F, 1.05F}}},
                                   spread,
                                   outlined ? 1.5F : 0.0F,
                                   {120, 60, 160, 255}}};
}

std::shared_ptr<const Sheet> ballImpostor(bool fromBelow) {
    static const auto upperHalf = std::make_shared<const Sheet>(bakeBall(false));
    static const auto allRound = std::make_shared<const Sheet>(bakeBall(true));
    return fromBelow ? allRound : upperHalf;
}

} // namespace check
