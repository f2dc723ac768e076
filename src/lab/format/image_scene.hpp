#pragma once

#include "lab/world/scene.hpp"

namespace lab {

/// One sprite as each kind, in three rows that run from near to far. A sheet plays above them.
Scene imageScene(const Sprite& sprite);

} // namespace lab
