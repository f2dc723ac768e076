#include "lab/scene/sprites.hpp"

#include "billboard/common/cells.hpp"
#include "billboard/common/octahedral.hpp"
#include "billboard/error.hpp"
#include "billboard/sheet_file.hpp"
#include "support/standard.hpp"

#include <numeric>
#include <utility>

namespace lab {

std::optional<glm::vec4> sphereOf(const Sprite& sprite) {
    const std::optional<billboard::Impostor>& impostor = sprite.image.sheet->impostor;
    return impostor ? glm::vec4(impostor->centre, impostor->radius) : sprite.cardSphere;
}

bool isCard(const Sprite& sprite, bool impostors) {
    return sphereOf(sprite) && (sprite.card || !impostors);
}

Billboard asCard(Billboard billboard, const Sprite& sprite) {
    const glm::vec4 sphere = sphereOf(sprite).value_or(glm::vec4(0.0F, 0.0F, 0.0F, 0.5F));
    billboard.kind = billboard::Kind::cylindrical;
    billboard.size *= 2.0F * sphere.w;
    billboard.anchor = 0.5F - glm::vec2(sphere) / (2.0F * sphere.w);
    billboard.lit = true;
    return billboard;
}

DrawnSprite drawnSprite(const Sprite& sprite, bool impostors) {
    const billboard::Sheet* const full = sprite.image.fullBake ? sprite.image.fullBake->finished() : nullptr;
    DrawnSprite drawn{full != nullptr ? *full : *sprite.image.sheet, sprite.options};
    if (isCard(sprite, impostors)) {
        drawn.options = {.blend = billboard::Blend::cutout,
                         .brightness = sprite.options.brightness,
                         .nearFade = sprite.options.nearFade};
        if (const auto impostor = std::exchange(drawn.sheet.impostor, std::nullopt)) {
            const int side = drawn.sheet.image.width / impostor->views;
            drawn.sheet.cells = {{billboard::detail::frontNode(impostor->views, impostor->fromBelow) * side,
                                  glm::ivec2(side)}};
        }
    } else if (sprite.ownDelays) {
        useOwnDelays(drawn.sheet, drawn.options);
    }
    if (sprite.handover && impostors) {
        const float diameter = 2.0F * sphereOf(sprite).value_or(glm::vec4(0.5F)).w;
        drawn.options.handover = {*sprite.handover, sprite.handoverElevation,
                                  sprite.cardSize.value_or(glm::vec2(diameter))};
    }
    return drawn;
}

void chooseAnimation(Sprite& sprite) {
    if (const std::shared_ptr<const billboard::SheetFile>& source = sprite.image.source) {
        sprite.image.sheet = sprite.animation.empty()
                                 ? std::shared_ptr<const billboard::Sheet>(source, &source->sheet)
                                 : std::make_shared<const billboard::Sheet>(
                                       billboard::selectAnimation(*source, sprite.animation));
    }
}

std::vector<std::string> animationNames(const Sprite& sprite) {
    std::vector<std::string> names;
    if (const billboard::SheetFile* const source = sprite.image.source.get()) {
        std::vector<bool> played(source->frameNames.size());
        for (const billboard::Animation& animation : source->animations) {
            names.push_back(animation.name);
            for (const std::size_t frame : animation.frames) {
                played[frame] = true;
            }
        }
        for (std::size_t i = 0; i < played.size(); ++i) {
            if (!played[i]) {
                names.push_back(source->frameNames[i]);
            }
        }
    }
    return names;
}

bool hasCutoutDecals(const Scene& scene) {
    const auto isCutout = [&](billboard::SpriteId id) {
        return scene.sprites[static_cast<std::size_t>(id)].options.blend == billboard::Blend::cutout;
    };
    const auto isDecal = [&](const Billboard& one) {
        return one.kind == billboard::Kind::fixed && isCutout(one.sprite);
    };
    return ranges::any_of(scene.billboards, isDecal, &Placement::billboard) ||
           ranges::any_of(scene.scatters,
                          [&](const Scatter& one) { return isDecal(one.placement.billboard); }) ||
           ranges::any_of(scene.emitters, isDecal, &Emitter::billboard) ||
           ranges::any_of(scene.walkers, isDecal, &Walker::billboard) ||
           ranges::any_of(scene.ribbons,
                          [&](const Ribbon& one) { return one.normal && isCutout(one.sprite); });
}

int storedFrameCountOf(const Sprite& sprite) {
    if (const std::optional<billboard::Impostor>& impostor = sprite.image.sheet->impostor) {
        return impostor->emission.pixels.empty() ? 2 : 3;
    }
    return frameCountOf(sprite) * sprite.options.directions;
}

int frameCountOf(const Sprite& sprite) {
    const billboard::Sheet& sheet = *sprite.image.sheet;
    billboard::detail::validateSprite(sheet, sprite.options);
    if (!sprite.ownDelays || !ownFrameRate(sheet)) {
        return billboard::detail::framesPerDirection(sheet, sprite.options);
    }
    return static_cast<int>(cellsByDelay(sheet, sprite.options).size()) / sprite.options.directions;
}

} // namespace lab
