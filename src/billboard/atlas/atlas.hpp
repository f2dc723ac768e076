#pragma once

#include "billboard/atlas/opacity_profile.hpp"
#include "billboard/atlas/sprite_table.hpp"
#include "billboard/image/mipmaps.hpp"

#include <glm/vec4.hpp>

#include <array>

namespace billboard::detail {

/// What the shaders know of one frame. shaders/fetch.glsl reads it as float texels.
struct FrameEntry {
    glm::vec4 rect{0.0F}; ///< Level 0 in the atlas: x, y, width, height.
    float minPixels = 0.0F;
    float soft = 0.0F;
    float brightness = 1.0F;
    float opacity = 1.0F; ///< 0 for additive: premultiplied light that hides nothing.
    float nextFrame = 0.0F;
    float endOnFrame = -1.0F;
    glm::vec2 unused{0.0F};
    /// By Shape: the image point in xy. A fragment is dropped where zw leaves 0 to 1; only a triangle's does.
    std::array<glm::vec4, 16> corners{};
};

/// Every level of every frame, side by side in one texture with no mipmaps of its own. The shader picks
/// the level and clamps to its rectangle, so frames of any size never mix and one draw call serves all.
struct Atlas {
    Grid<Color> texels;
    std::vector<FrameEntry> frames;
    std::vector<float> flatUpTo; ///< For each sprite: the size on screen up to which it is of one colour.
    std::vector<OpacityProfile> profiles; ///< For each sprite; filled only if it is alpha-blended.
    std::vector<std::string> warnings;
};

/// Halves the largest sprites until all fit in `maxSide` squared.
Atlas buildAtlas(const SpriteTable& sprites, TexelOptions options, int maxSide);

/// Where a level lies from its frame's origin: all but the first line up along the first's longer side.
glm::ivec2 levelOffset(glm::ivec2 frameSize, int level);

} // namespace billboard::detail
