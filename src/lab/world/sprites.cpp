#include "lab/world/sprites.hpp"

#include "support/cells.hpp"
#include "support/octahedral.hpp"

#include <numeric>
#include <utility>

namespace lab {
namespace {

/// Past this many, delays are rounded to a longer tick.
constexpr std::int64_t mostTicks = 8192;

std::int64_t millisecondsOf(const billboard::Cell& cell) {
    return std::max<std::int64_t>(std::llround(cell.seconds * 1000.0), 0);
}

/// Frames all last as long, so one that lasts longer is repeated. Repeats share their texels.
std::vector<billboard::Cell> repeatedByDelay(const std::vector<billboard::Cell>& cells,
                                             float ticksPerSecond) {
    std::vector<billboard::Cell> ticks;
    for (const billboard::Cell& cell : cells) {
        ticks.insert(ticks.end(),
                     static_cast<std::size_t>(std::max(std::lround(cell.seconds * ticksPerSecond), 1L)),
                     cell);
    }
    return ticks;
}

} // namespace

std::optional<float> ownFrameRate(const billboard::Sheet& sheet) {
    std::int64_t tick = 0;
    std::int64_t total = 0;
    for (const billboard::Cell& cell : sheet.cells) {
        tick = std::gcd(tick, millisecondsOf(cell));
        total += millisecondsOf(cell);
    }
    return tick > 0 ? std::optional(1000.0F / static_cast<float>(std::max(tick, total / mostTicks)))
                    : std::nullopt;
}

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
    DrawnSprite drawn{*sprite.image.sheet, sprite.options};
    if (isCard(sprite, impostors)) {
        drawn.options = {.blend = billboard::Blend::cutout,
                         .brightness = sprite.options.brightness,
                         .nearFade = sprite.options.nearFade};
        if (const auto impostor = std::exchange(drawn.sheet.impostor, std::nullopt)) {
            const int side = drawn.sheet.image.width / impostor->views;
            drawn.sheet.cells = {{billboard::detail::frontNode(impostor->views, impostor->fromBelow) * side,
                                  glm::ivec2(side)}};
        }
    } else if (const std::optional<float> rate = ownFrameRate(drawn.sheet); sprite.ownDelays && rate) {
        // The run is taken first, since it counts the file's frames.
        drawn.sheet.cells = repeatedByDelay(billboard::detail::cellsOf(drawn.sheet, drawn.options), *rate);
        drawn.options.firstFrame = drawn.options.frameCount = 0;
        drawn.options.directions = 1;
        drawn.options.blendFrames = false;
    }
    if (sprite.handover && impostors) {
        const float diameter = 2.0F * sphereOf(sprite).value_or(glm::vec4(0.5F)).w;
        drawn.options.handover = {*sprite.handover, sprite.handoverElevation,
                                  sprite.cardSize.value_or(glm::vec2(diameter))};
    }
    return drawn;
}

int frameCountOf(const Sprite& sprite) {
    const billboard::Sheet& sheet = *sprite.image.sheet;
    billboard::detail::validateSprite(sheet, sprite.options);
    const std::optional<float> rate = sprite.ownDelays ? ownFrameRate(sheet) : std::nullopt;
    return rate ? static_cast<int>(
                      repeatedByDelay(billboard::detail::cellsOf(sheet, sprite.options), *rate).size())
                : billboard::detail::framesPerDirection(sheet, sprite.options);
}

} // namespace lab
