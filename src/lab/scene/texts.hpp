#pragma once

#include "lab/scene/scene.hpp"

// From a scene's texts to what the renderer is given. Their sprites follow the scene's own, in order.
namespace lab {

/// Appends one sprite for each text.
void appendTextSprites(const Scene& scene, std::vector<Sprite>& sprites);

/// The billboard of one text, before it is stood on the terrain.
Billboard billboardOfText(const Scene& scene, std::size_t index);

/// The text that a sprite shows, or null if it is not a text's.
const Text* textOf(const Scene& scene, billboard::SpriteId sprite);

} // namespace lab
