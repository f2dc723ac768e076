#include "billboard/atlas/sprite.hpp"

#include "billboard/atlas/picture_table.hpp"
#include "billboard/common/cells.hpp"
#include "billboard/error.hpp"
#include "billboard/glsl/records.hpp"
#include "support/standard.hpp"

#include <glm/geometric.hpp>

#include <set>
#include <utility>

namespace billboard::detail {
namespace {

/// Resets the options that mean nothing for this sprite, and returns the names of those that were set.
std::string dropIgnored(SpriteOptions& options, const Sheet& sheet) {
    std::string names;
    const auto dropIf = [&](bool ignored, const char* name, auto member) {
        const auto& value = options.*member;
        bool set = false;
        if constexpr (requires { value.has_value(); }) {
            set = value.has_value();
        } else {
            set = value != SpriteOptions{}.*member;
        }
        if (ignored && set) {
            names += (names.empty() ? "" : ", ") + std::string(name);
            options.*member = SpriteOptions{}.*member;
        }
    };
    const bool model = sheet.impostor.has_value();
    const bool noFrames = model || sheet.lettering;
    dropIf(model ? options.blend != Blend::cutout : noFrames && options.blend == Blend::cutout, "blend",
           &SpriteOptions::blend);
    dropIf(model || options.blend == Blend::cutout || options.onTop, "soft", &SpriteOptions::soft);
    dropIf(noFrames, "frames", &SpriteOptions::frames);
    dropIf(noFrames, "directions", &SpriteOptions::directions);
    dropIf(noFrames, "alpha", &SpriteOptions::alpha);
    dropIf(noFrames, "filter", &SpriteOptions::filter);
    dropIf(model, "minPixels", &SpriteOptions::minPixels);
    dropIf(model, "snap", &SpriteOptions::snap);
    dropIf(model, "lean", &SpriteOptions::lean);
    dropIf(model, "uprightDepth", &SpriteOptions::uprightDepth);
    dropIf(model || options.onTop || options.blend == Blend::additive || options.blend == Blend::multiply,
           "roundness", &SpriteOptions::roundness);
    dropIf(model, "handover", &SpriteOptions::handover);
    dropIf(model || options.handover, "endOn", &SpriteOptions::endOn);
    options.blend = model ? Blend::cutout : options.blend;
    return names;
}

Features featuresOf(const Sprite& sprite) {
    const SpriteOptions& options = sprite.options;
    Features features;
    features.add(Feature::cutout, options.blend == Blend::cutout && !sprite.impostor);
    features.add(Feature::alphaBlend, options.blend == Blend::alpha);
    features.add(Feature::additive, options.blend == Blend::additive);
    features.add(Feature::multiply, options.blend == Blend::multiply);
    features.add(Feature::impostor, sprite.impostor.has_value());
    features.add(Feature::emission, sprite.impostor && sprite.frameCount > 2);
    features.add(Feature::lettering, sprite.lettering.has_value());
    features.add(Feature::brightness, options.brightness != 1.0F);
    features.add(Feature::severalFrames, sprite.frameCount > 1);
    features.add(Feature::directions, options.directions > 1);
    features.add(Feature::minPixels, options.minPixels > 0.0F);
    features.add(Feature::soft, options.soft > 0.0F);
    features.add(Feature::snap, options.snap);
    features.add(Feature::ownFilter, options.filter.has_value());
    features.add(Feature::pixelFilter, options.filter == Filter::pixel);
    features.add(Feature::depthBias, options.depthBias != 0.0F);
    features.add(Feature::onTop, options.onTop);
    features.add(Feature::nearFade, options.nearFade.has_value());
    features.add(Feature::farFade, options.farFade.has_value());
    features.add(Feature::pixelRange, options.pixelRange.has_value());
    features.add(Feature::alphaCut, options.alphaCut != SpriteOptions{}.alphaCut);
    features.add(Feature::artOnBlack, options.alpha == Alpha::brightness);
    features.add(Feature::lean, options.lean > 0.0F);
    features.add(Feature::uprightDepth, options.uprightDepth);
    features.add(Feature::ownShapes, !sprite.shapes.empty());
    features.add(Feature::handover, options.handover.has_value());
    features.add(Feature::sway, options.sway > 0.0F);
    features.add(Feature::roundness, options.roundness > 0.0F);
    return features;
}

void setShapes(Sprite& sprite, std::span<const Cell> cells) {
    bool plain = true;
    for (const Cell& cell : cells) {
        const FrameShape shape{glm::vec2(cell.fullSize) / glm::vec2(cells.front().fullSize), cell.pivot};
        const glm::vec2 farthest =
            shape.scale * (1.0F + 2.0F * glm::abs(cell.pivot.value_or(glm::vec2(0.5F)) - 0.5F));
        sprite.reachFactor = std::max({sprite.reachFactor, farthest.x, farthest.y});
        sprite.shapes.push_back(shape);
        plain &= shape == FrameShape{};
    }
    if (plain) {
        sprite.shapes.clear();
    }
}

Cell wholeOf(const Image& image) {
    return {.size = {image.width, image.height}, .fullSize = {image.width, image.height}};
}

/// Stands in for a texture while its options are checked and its cells are found.
Sheet blankOf(const HostTexture& texture) {
    const std::string name = "texture " + std::to_string(texture.name);
    if (texture.name == 0 || glm::clamp(texture.size, 1, maxImageSide) != texture.size) {
        throw Error(ErrorCode::invalidArgument,
                    name + ": it needs a name, and a size from 1 to 16,384 a side");
    }
    return {{texture.size.x, texture.size.y,
             std::vector<Color>(static_cast<std::size_t>(texture.size.x) *
                                static_cast<std::size_t>(texture.size.y)),
             name}};
}

} // namespace

std::uint32_t Sprite::frameAfter(std::uint32_t frame) const {
    const bool last = (frame + 1) % framesPerDirection == 0;
    const std::uint32_t next = last ? frame + 1 - framesPerDirection : frame + 1;
    const bool blends = options.blendFrames && (!last || options.loop);
    return blends && shapeOf(next) == shapeOf(frame) ? next : frame;
}

SpriteDraft::SpriteDraft(Sheet sheet, const SpriteOptions& options) : sprite{.options = options} {
    validateSprite(sheet, options);
    sheet.image.name = sheet.image.name.empty() ? "sprite" : sheet.image.name;
    sprite.name = sheet.image.name;
    sprite.framesPerDirection = static_cast<std::uint32_t>(framesPerDirection(sheet, options));
    const std::vector<Cell> cells = cellsOf(sheet, options);
    ignoredOptions = dropIgnored(sprite.options, sheet);

    const auto addPictures = [&](Image&& image, Treatment treatment, int views) {
        const std::size_t hash = hashOf(image);
        const auto shared = std::make_shared<const Image>(std::move(image));
        const bool tested = treatment == Treatment::cutout || treatment == Treatment::impostorColors;
        for (const Cell& cell : cells) {
            pictures.push_back(
                {shared, cell, sprite.options.alpha, treatment, tested ? options.alphaCut : 0.5F, views});
            imageHashes.push_back(hash);
        }
    };
    if (sheet.lettering) {
        for (const Glyph& glyph : sheet.lettering->glyphs) {
            pictures.push_back(
                {.image = glyph.field, .cell = wholeOf(*glyph.field), .treatment = Treatment::glyph});
            const glm::vec4 farthest = 2.0F * glm::abs(glyph.box - 0.5F);
            sprite.reachFactor =
                std::max({sprite.reachFactor, farthest.x, farthest.y, farthest.z, farthest.w});
        }
        sprite.letterCells = LetterCells(*sheet.lettering);
        sprite.lettering = std::move(sheet.lettering);
    } else if (sheet.impostor) {
        Impostor& model = *sheet.impostor;
        addPictures(std::move(sheet.image), Treatment::impostorColors, model.views);
        addPictures(std::exchange(model.normals, {}), Treatment::data, model.views);
        if (!model.emission.pixels.empty()) {
            addPictures(std::exchange(model.emission, {}), Treatment::impostorColors, model.views);
        }
        sprite.reachFactor =
            2.0F * (glm::length(model.centre) + model.radius); // A quad reaches half its size.
        sprite.impostor = std::move(model);
    } else {
        addPictures(std::move(sheet.image),
                    options.blend == Blend::cutout ? Treatment::cutout : Treatment::blended, 1);
        if (options.ownShapes) {
            setShapes(sprite, cells);
        }
    }
    const float mostBend = std::min(options.sway * glsl::STRONGEST_WIND, glsl::MOST_BEND);
    sprite.reachFactor *= 1.0F + 2.0F * mostBend; // A quad reaches at least half its height.
    sprite.frameCount = sprite.lettering ? 1 : static_cast<std::uint32_t>(pictures.size());
    sprite.features = featuresOf(sprite);
    sprite.features.add(Feature::ownFilter, ranges::any_of(pictures, &Picture::isTransposed));
}

SpriteDraft::SpriteDraft(const HostTexture& texture, const SpriteOptions& options)
    : SpriteDraft(blankOf(texture), options) {
    const auto noPixels =
        std::make_shared<const Image>(Image{texture.size.x, texture.size.y, {}, sprite.name});
    for (Picture& picture : pictures) {
        picture.image = noPixels;
        picture.texture = texture;
        picture.updatable = true;
    }
    sprite.features.add(Feature::updated);
}

void SpriteDraft::build(TexelOptions options) {
    std::set<Picture::Key> built; // The atlas takes the first of equal pictures.
    for (Picture& picture : pictures) {
        if (picture.treatment != Treatment::glyph && built.insert(picture.key()).second) {
            picture.build(options);
        }
    }
}

} // namespace billboard::detail
