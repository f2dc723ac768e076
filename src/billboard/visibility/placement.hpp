#pragma once

#include "billboard/visibility/draw_lists.hpp"

// Where the vertex shaders put a billboard, found on the CPU for decluttering and picking.
namespace billboard::detail {

/// The frame that a card shows, and the size and anchor that it has with that frame.
struct Pose {
    std::uint32_t frame = 0; ///< Within its sprite.
    glm::vec2 size{1.0F};    ///< In world units.
    glm::vec2 anchor{0.5F};
};

/// Measured from the view's origin.
struct PlacedQuad {
    glm::vec3 corner; ///< Where the image's bottom left goes.
    glm::vec3 across; ///< From there to its bottom right.
    glm::vec3 up;
    glm::vec2 stretch{1.0F}; ///< How many times wider and taller minPixels has made it.
};

/// What takes a billboard's size to world units: its size unit and its sprite's pixel range.
float scaleOf(const Billboard& billboard, const Sprite& sprite, const ViewSpace& space);

Pose poseOf(const Billboard& billboard, const Sprite& sprite, const ViewSpace& space, double time);

/// `turn` is the technique's. For an impostor, it gives a square round the model's bounding sphere.
PlacedQuad placeQuad(const Billboard& billboard, const Sprite& sprite, const Pose& pose, const Basis& turn,
                     const ViewSpace& space, const DrawOptions& options);

/// The glow that stands in for an axial billboard seen end-on: a sphere at the beam's middle. This is
/// withEndOnGlow in shaders/fetch.glsl.
Billboard glowOf(const Billboard& beam, const Pose& pose);

/// From an impostor's own space, in which its bounding sphere has a radius of 1, to the view's.
glm::mat4 placeModel(const Billboard& billboard, glm::vec2 scale, const Impostor& model,
                     const ViewSpace& space);

/// Holds a layer's billboards as this camera sees them: left, bottom, right and top, from 0 to 1.
glm::vec4 screenBoxOf(const DrawLists& lists, Layer layer, const Camera& viewer);

} // namespace billboard::detail
