#pragma once

#include "billboard/scene_file/own_delays.hpp"
#include "lab/scene/scene.hpp"

// From a scene's sprites to what the renderer is given.
namespace lab {

/// The sphere that a model's picture spans: its centre and radius. Nothing for plain art.
std::optional<glm::vec4> sphereOf(const Sprite& sprite);

/// Whether a billboard of this sprite is a flat picture of a model, because it asks to be or impostors cannot
/// be drawn.
bool isCard(const Sprite& sprite, bool impostors);

/// A cylindrical billboard that stands where its model would.
Billboard asCard(Billboard billboard, const Sprite& sprite);

struct DrawnSprite {
    billboard::Sheet sheet;
    billboard::SpriteOptions options;
};
DrawnSprite drawnSprite(const Sprite& sprite, bool impostors);

/// Makes the sprite's sheet that of its `animation`, or of its whole file if it names none. Throws Error if
/// the file has no such animation.
void chooseAnimation(Sprite& sprite);

/// What `animation` can be: the file's animations, and then the frames that are in none of them.
std::vector<std::string> animationNames(const Sprite& sprite);

/// The frames that `frame` counts through. Throws Error if the sprite's options do not fit its image.
int frameCountOf(const Sprite& sprite);

/// Those of all its directions, or an impostor's maps: what counts toward the renderer's limit.
int storedFrameCountOf(const Sprite& sprite);

/// Whether a cutout may lie in the ground, which must then be drawn before it.
bool hasCutoutDecals(const Scene& scene);

} // namespace lab
