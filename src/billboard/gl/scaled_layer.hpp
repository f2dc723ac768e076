#pragma once

#include "billboard/gl/pass.hpp"
#include "billboard/gl/state_guard.hpp"

namespace billboard::detail {

/// Off-screen particles (Cantlay, GPU Gems 3): blended billboards go into a small picture, against a small
/// copy of the depth buffer, and that is laid over the target. shaders/scaled/ says how edges stay clean.
class ScaledLayer {
public:
    explicit ScaledLayer(const Gl& gl) : gl_(&gl) {}

    /// Sizes it for the pass. Returns the box of the target whose depths it needs: left, bottom, right and
    /// top.
    glm::ivec4 fit(const Pass& pass);
    /// Redirects drawing, and returns the small viewport. The depth copy must be on its unit.
    glm::ivec4 begin(const Pass& pass, Programs& programs, const StateGuard& guard) const;
    /// Returns how many draw calls the layer took.
    std::size_t resolve(const Pass& pass, Programs& programs, const StateGuard& guard) const;

private:
    void allocate(glm::ivec2 size, GLenum format);
    void use(const Program& program, const Pass& pass) const;
    [[nodiscard]] glm::ivec2 tiles() const;
    /// The used tiles and their border: the first texel and the count, each way.
    [[nodiscard]] glm::ivec4 usedTexels() const;

    const Gl* gl_;
    Texture color_, depth_, edges_;
    Framebuffer layer_, edgesTarget_;
    glm::ivec2 size_{0};
    glm::ivec4 usedTiles_{0}; ///< The first and the count, each way. The rest have no billboard on them.
    GLenum format_ = GL_NONE;
};

} // namespace billboard::detail
