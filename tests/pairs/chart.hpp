#pragma once

#include "check/compare.hpp"
#include "pairs/host_program.hpp"

namespace test {

/// 100 by 100 pixels, 10 to a unit, seen from 10 units along +Z. Sprite 0 is white.
inline check::Scene chart(const SpriteOptions& options = {}) {
    return {.sprites = {{std::make_shared<const Sheet>(Sheet{filled(8)}), options}},
            .camera = lookingAt({0, 0, 0}, {0, 0, 10}, glm::ortho(-5.0F, 5.0F, -5.0F, 5.0F, 1.0F, 50.0F)),
            .size = {100, 100},
            .background = black};
}

inline Image pictureOf(const check::Scene& scene) {
    return idealPicture(scene, check::Reference(scene));
}

} // namespace test
