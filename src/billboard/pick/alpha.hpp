#pragma once

#include "billboard/atlas/sprite.hpp"
#include "billboard/draw_options.hpp"

// How much of a sprite shows at a point, from its source image, without mipmaps.
namespace billboard::detail {

/// `point` runs from (0, 0) at the frame's bottom left to (1, 1). Light that hides nothing counts too, unless
/// it is black once `tint`, in sRGB, has multiplied it.
float alphaAt(const Sprite& sprite, std::uint32_t frame, glm::vec2 point, const glm::vec3& tint,
              Filter passFilter, bool linearLight);

/// In an impostor's own space.
struct ModelRay {
    glm::vec3 start;
    glm::vec3 direction;
    glm::vec3 toViewer;      ///< From the model's centre.
    float flattening = 0.0F; ///< See flatteningOf in shaders/impostor_placement.glsl.

    /// Where it meets the impostor's quad, which passes through the centre and faces the viewer.
    [[nodiscard]] float reachOfQuad() const {
        return -glm::dot(start, toViewer) / glm::dot(direction, toViewer);
    }
};

struct ModelHit {
    float alpha;
    float reach; ///< In lengths of the ray's direction.
};

/// Follows a ray to the surface that an impostor's views show.
ModelHit hitModel(const Sprite& sprite, const Impostor& model, ModelRay ray, Quality quality);

} // namespace billboard::detail
