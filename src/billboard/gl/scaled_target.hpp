#pragma once

#include "billboard/gl/pass.hpp"

namespace billboard::detail {

/// Off-screen particles (Cantlay, GPU Gems 3): blended billboards go into a small picture, against a small
/// copy of the depth buffer, and that is laid over the target. shaders/scaled/ says how edges stay clean.
class ScaledTarget {
public:
    /// Sizes it for the pass. Returns the box of the target whose depths it needs: left, bottom, right and
    /// top.
    glm::ivec4 fit(const PassContext& context);

    // For these two, the target's depth must be on its texture unit.
    /// Redirects drawing. With `forSoft`, returns a second small depth texture, for shaders to read.
    GLuint begin(const PassContext& context, bool forSoft);
    void resolve(const PassContext& context) const;

private:
    struct Buffers {
        glm::ivec2 size{0};
        GLenum format = GL_NONE;
        Texture color{}, depth{}, edges{}, softDepth{};
        Framebuffer picture{}, edgesTarget{}, softTarget{};
    };

    static Buffers allocate(GlState& state, glm::ivec2 size, GLenum format);
    const Program& use(const PassContext& context, Utility utility) const;
    /// The used tiles and their border: the first texel and the count, each way.
    [[nodiscard]] glm::ivec4 usedTexels() const;

    /// The latest last. A host may draw a picture and its reflection in turn, at two sizes.
    std::vector<Buffers> buffers_;
    glm::ivec4 usedTiles_{0}; ///< The first and the count, each way. The rest have no billboard on them.
};

} // namespace billboard::detail
