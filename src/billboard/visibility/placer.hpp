#pragma once

#include "billboard/glsl/placement.hpp"
#include "billboard/visibility/draw_lists.hpp"

namespace billboard::detail {

/// A billboard as shaders/placement.glsl has it, with its frame and size chosen. Its position is measured
/// from the view's origin.
using Posed = glsl::Placement::Billboard;
using ShaderBasis = glsl::Placement::BillboardBasis;

/// The points of the image at a quad's corners, counter-clockwise from the bottom left.
inline const std::array<glm::vec2, 4> quadCorners{{{0.0F, 0.0F}, {1.0F, 0.0F}, {1.0F, 1.0F}, {0.0F, 1.0F}}};

/// Its corners in that order, measured from the view's origin.
using Quad = std::array<glm::dvec3, 4>;

/// The uniforms that placement reads, for a view that is drawn with these options through `viewer`. The rest
/// are zero.
glsl::Uniforms placementUniformsOf(const DrawLists& lists, const DrawOptions& options, const Camera& viewer,
                                   glm::vec2 viewport);

Extras extrasOf(const Billboard& billboard, bool isGlow);

/// Runs shaders/placement.glsl on the CPU, with the same records and uniforms that the GPU gets. It lasts
/// until a sprite changes.
class Placer : public glsl::Placement {
public:
    Placer(const DrawLists& lists, const DrawOptions& options, const Camera& viewingCamera, glm::vec2 pixels);
    /// For the view's own camera and options.
    explicit Placer(const DrawLists& lists)
        : Placer(lists, lists.desc.options, lists.desc.camera, lists.screenSize()) {}

    /// Steps 1 and 2. Throws Error if its sprite, or one that it needs with it, has been removed.
    [[nodiscard]] Posed pose(const billboard::Billboard& billboard, bool isGlow = false);
    /// Step 4, from the technique's turn. A light has a turn of its own.
    [[nodiscard]] ShaderBasis basisOf(const Posed& b, const Basis& turn);
    /// What a technique on the CPU must turn for an end-on glow.
    [[nodiscard]] billboard::Billboard glowToTurn(const Posed& glow) const;
    /// As it is drawn, with its moves on screen. `crop` is as in Posed.
    [[nodiscard]] Quad cardQuad(const Posed& b, const Basis& turn, const glm::vec4& crop = wholeFrame) {
        return partQuad(b, turn, glm::clamp(crop, 0.0F, 1.0F));
    }
    /// The same for any rectangle in the card's plane, such as a glyph's: left, bottom, right and top.
    [[nodiscard]] Quad partQuad(const Posed& b, const Basis& turn, const glm::vec4& part);
    [[nodiscard]] Quad impostorQuad(const Posed& b);

private:
    /// Where shiftOnScreen takes a point, in the world.
    [[nodiscard]] glm::dvec3 shifted(const glm::vec3& point, const glm::vec3& shift) const;

    const DrawLists& lists_;
    glm::dmat4 exactClipFromWorld_;
};

} // namespace billboard::detail
