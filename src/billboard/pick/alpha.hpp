#pragma once

#include "billboard/atlas/sprite.hpp"

// How much of a sprite shows at a point, from its source image.
namespace billboard::detail {

/// `point` runs from (0, 0) at the frame's bottom left to (1, 1). Light that hides nothing counts too.
float alphaAt(const Sprite& sprite, std::uint32_t frame, glm::vec2 point, bool linearLight);

struct ModelHit {
    float alpha;
    float reach; ///< In lengths of the ray's direction.
};

/// Follows a ray in an impostor's own space to the surface that its nearest view shows.
ModelHit hitModel(const Sprite& sprite, const Impostor& model, glm::vec3 start, glm::vec3 direction,
                  glm::vec3 toViewer);

} // namespace billboard::detail
