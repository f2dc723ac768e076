#include "billboard/view/warnings.hpp"

#include <utility>

namespace billboard::detail {

void Warnings::aboutInvalid(const DrawLists& lists) {
    if (lists.stats.invalid > 0 && !std::exchange(toldOfInvalid_, true)) {
        say((lists.firstInvalid ? "transient billboard " + std::to_string(*lists.firstInvalid)
                                : "ribbon " + std::to_string(lists.ribbons.invalid.front())) +
            " is not drawn: its numbers must be finite and under 1e15, and an axis must not be zero. "
            "The statistics count any more as invalid");
    }
}

void Warnings::aboutSprite(const Sprite& sprite, const SpriteTable& table, const std::string& ignoredOptions,
                           int textureSide) const {
    int halvings = 0;
    for (const Picture* const picture : sprite.pictures) {
        halvings = std::max(halvings, picture->halvings);
    }
    if (halvings > 0) {
        say(sprite.name + ": scaled down to 1/" + std::to_string(1 << halvings) +
            " of its size, to fit this GPU's largest texture (" + std::to_string(textureSide) + " a side)");
    }
    if (const std::optional<SpriteId> glow = sprite.options.endOn;
        glow && table.contains(*glow) && table.at(*glow).impostor) {
        say(sprite.name + ": its endOn sprite is an impostor, so no end-on glow is drawn");
    }
    if (!ignoredOptions.empty()) {
        say(sprite.name +
            ": these options do not apply to this sort of sprite, and are ignored: " + ignoredOptions);
    }
}

} // namespace billboard::detail
