#include "billboard/view/mesh_writer.hpp"

#include "billboard/common/srgb.hpp"

namespace billboard::detail {

void MeshWriter::add(DrawItem item) {
    if (item.isRibbon()) {
        addRibbon(item);
    } else if (item.shape() != Shape::impostor) {
        addCard(item);
    }
}

float MeshWriter::fadeAt(const Sprite& sprite, const glm::vec3& position, const glm::vec3& centre) {
    const FrameRecord& frame = placer_.frameAt(static_cast<int>(sprite.firstFrame));
    return placer_.ramp(glm::distance(position, placer_.eye), frame.nearFade) *
           (1.0F - placer_.ramp(glm::distance(centre, placer_.eye), frame.farFade));
}

void MeshWriter::addCard(DrawItem item) {
    constexpr float cardCosine = 0.67F; // As in shaders/sun.glsl.
    const Billboard billboard = lists_.billboardOf(item);
    const Sprite& sprite = lists_.drawnSpriteOf(item);
    const bool isGlow = item.shape() == Shape::glow;
    const Posed b = placer_.pose(billboard, isGlow);
    if (b.color.a == 0.0F) {
        return;
    }
    const Basis turn = facing_.solve(isGlow ? placer_.glowToTurn(b) : billboard,
                                     lists_.pageOf(item).tag(DrawLists::rowOf(item)));
    glm::vec4 shade(1.0F, 1.0F, 1.0F, b.color.a * b.fade * (1.0F - b.dissolve) * lists_.fadeOf(item));
    if (const std::optional<Sun>& sun = lists_.desc.options.sun; sun && billboard.lit) {
        shade *= glm::vec4(
            glm::vec3(toFloats(sun->ambient, false) + cardCosine * toFloats(sun->color, false)), 1.0F);
    }

    // `box` is where the picture lies in the billboard: left, bottom, right and top.
    const auto addPart = [&](Picture& picture, const glm::vec4& box, const glm::vec3& color, float outline) {
        const glm::vec2 low = glm::max(glm::vec2(box), glm::vec2(b.crop));
        const glm::vec2 high = glm::min(glm::vec2(box.z, box.w), glm::vec2(b.crop.z, b.crop.w));
        if (low.x >= high.x || low.y >= high.y) {
            return;
        }
        const Quad quad = placer_.partQuad(b, turn, {low, high});
        Corners corners;
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const glm::vec2 point = glm::mix(low, high, quadCorners[i]);
            const glm::vec2 stretch = placer_.stretchAt(b, point);
            const float thinning =
                sprite.options.blend == Blend::cutout ? 1.0F : 1.0F / (stretch.x * stretch.y);
            const float fade = fadeAt(sprite, quad[i], placer_.isLong(b) ? glm::vec3(quad[i]) : b.position);
            corners[i] = {quad[i], (point - glm::vec2(box)) / glm::vec2(box.z - box.x, box.w - box.y),
                          shade * glm::vec4(color, thinning * fade)};
        }
        addQuad(sprite, picture, corners, outline);
    };
    if (!sprite.lettering) {
        return addPart(*sprite.pictures[static_cast<std::uint32_t>(b.frame) - sprite.firstFrame], wholeFrame,
                       b.color, 0.0F);
    }
    const Lettering& text = *sprite.lettering;
    for (std::size_t i = 0; text.outline > 0.0F && i < text.glyphs.size(); ++i) {
        addPart(*sprite.pictures[i], text.glyphs[i].box, toFloats(text.outlineColor, false), text.outline);
    }
    for (std::size_t i = 0; i < text.glyphs.size(); ++i) {
        addPart(*sprite.pictures[i], text.glyphs[i].box, b.color, 0.0F);
    }
}

// An atlas cannot repeat an image, so a tiled quad is cut where each tile ends.
void MeshWriter::addRibbon(DrawItem item) {
    constexpr float mostTiles = 256.0F; // More would each be far under a pixel long.
    const Sprite& sprite = lists_.drawnSpriteOf(item);
    const std::span quad = std::span(lists_.ribbons.vertices).subspan(std::size_t{item.slot()} * 4, 4);
    const bool tiled = (quad[0].style & glsl::TILED_STYLE_BIT) != 0 && quad[3].along > quad[0].along &&
                       std::isfinite(quad[3].along - quad[0].along);
    const float squeeze = tiled ? std::min(mostTiles / (quad[3].along - quad[0].along), 1.0F) : 1.0F;
    const float start = tiled ? glm::fract(quad[0].along) : quad[0].along;
    const float end = start + (quad[3].along - quad[0].along) * squeeze;
    const int tiles = tiled ? static_cast<int>(std::ceil(end)) : 1;
    for (int index = 0; index < tiles; ++index) {
        const auto tile = static_cast<float>(index);
        Corners corners;
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const RibbonVertex& from = quad[i == 0 || i == 3 ? 0 : 1];
            const RibbonVertex& to = quad[i == 0 || i == 3 ? 3 : 2];
            const float along = tiled ? std::clamp(tile + quadCorners[i].y, start, end) : quad[i].along;
            const float share = tiled ? (along - start) / (end - start) : quadCorners[i].y;
            const glm::vec3 position = glm::mix(from.position, to.position, share);
            glm::vec4 color = glm::mix(toFloats(from.color, false), toFloats(to.color, false), share);
            color.a *=
                fadeAt(sprite, position, position) *
                (sprite.options.blend == Blend::cutout ? 1.0F : glm::mix(from.thinning, to.thinning, share));
            corners[i] = {position, {quadCorners[i].x, std::clamp(along - tile, 0.0F, 1.0F)}, color};
        }
        addQuad(sprite, *sprite.pictures.front(), corners);
    }
}

// The nearest mipmap level for the quad's middle.
std::size_t MeshWriter::levelOf(const Corners& corners, glm::vec2 texels) const {
    const auto [a, b, c, d] = corners;
    const glm::vec4 centre =
        placer_.clipFromWorld * glm::vec4(0.25F * (a.position + b.position + c.position + d.position), 1.0F);
    const auto texelsPerPixel = [&](const glm::vec3& side, float spanned) {
        const glm::vec4 clip = placer_.clipFromWorld * glm::vec4(0.5F * side, 0.0F);
        const glm::vec2 pixels = (glm::vec2(clip) - glm::vec2(centre) * (clip.w / centre.w)) *
                                 placer_.targetSize * (0.5F / centre.w);
        return std::abs(spanned) / std::max(glm::length(pixels), 1e-6F);
    };
    const glm::vec2 spanned = (c.point - a.point) * texels;
    const float most =
        centre.w <= 0.0F
            ? 0.0F
            : std::max(texelsPerPixel(b.position - a.position + c.position - d.position, spanned.x),
                       texelsPerPixel(d.position - a.position + c.position - b.position, spanned.y));
    return most > 1.0F ? static_cast<std::size_t>(std::ilogb(most * std::numbers::sqrt2_v<float>)) : 0;
}

void MeshWriter::addQuad(const Sprite& sprite, Picture& picture, const Corners& corners, float outline) {
    const auto isFinite = [](const Corner& one) {
        return std::isfinite(glm::dot(glm::vec4(one.position, one.point.y) + one.color, glm::vec4(1.0F)));
    };
    if (!ranges::all_of(corners,
                        isFinite)) { // An extreme size has overflowed. A GPU would draw nothing either.
        return;
    }
    const SpriteOptions& options = sprite.options;
    const bool premultiplied = premultiplied_ || options.blend == Blend::multiply;
    const std::span levels = atlas_.levelsOf(
        picture, {premultiplied, sprite.lettering ? sprite.lettering->spread : 0.0F, outline});
    const Filter filter =
        sprite.lettering ? Filter::bilinear : options.filter.value_or(lists_.desc.options.filter);
    const float sharpening =
        sprite.lettering ? 0.71F : 1.0F; // Text never reads a level that would be magnified.
    const std::size_t number =
        filter == Filter::nearest
            ? 0
            : std::min(levelOf(corners, glm::vec2(levels[0].size) * sharpening), levels.size() - 1);

    const QuadBatch wanted{.firstIndex = static_cast<std::uint32_t>(mesh_.indices.size()),
                           .page = static_cast<std::uint32_t>(levels[number].place.z),
                           .blend = options.blend,
                           .alphaCut = options.blend == Blend::cutout ? options.alphaCut : 0.0F,
                           .onTop = options.onTop,
                           .nearest = filter == Filter::nearest || (filter == Filter::pixel && number == 0)};
    const auto stateOf = [](const QuadBatch& one) {
        return std::tie(one.page, one.blend, one.alphaCut, one.onTop, one.nearest);
    };
    if (mesh_.batches.empty() || stateOf(mesh_.batches.back()) != stateOf(wanted)) {
        mesh_.batches.push_back(wanted);
    }
    for (const std::uint32_t corner : {0U, 1U, 2U, 0U, 2U, 3U}) {
        mesh_.indices.push_back(static_cast<std::uint32_t>(mesh_.vertices.size()) + corner);
        ++mesh_.batches.back().indexCount;
    }
    for (const Corner& corner : corners) {
        const glm::vec3 light =
            glm::vec3(corner.color) * (options.brightness * (premultiplied ? corner.color.a : 1.0F));
        mesh_.vertices.push_back({corner.position, atlas_.uvOf(levels[number], corner.point),
                                  toColor({light, corner.color.a}, false)});
    }
}

} // namespace billboard::detail
