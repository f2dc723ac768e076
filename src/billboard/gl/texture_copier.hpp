#pragma once

#include "billboard/atlas/picture.hpp"
#include "billboard/gl/gl_state.hpp"
#include "billboard/gl/programs.hpp"

namespace billboard::detail {

/// Copies a host's texture into the atlas, with its mipmaps, and with no trip through the CPU.
class TextureCopier {
public:
    /// The picture must have a texture, and a vertex array must be bound.
    void copy(GlState& state, Programs& programs, const Picture& picture, const Texture& atlas,
              bool linearLight);

private:
    /// OpenGL builds mipmaps only of a whole texture, so each frame passes through one of its own size.
    struct Scratch {
        glm::ivec2 size{0};
        bool linearLight = false;
        Texture texture{};
        Framebuffer framebuffer{};
    };

    const Scratch& scratchFor(GlState& state, const Picture& picture, bool linearLight);

    std::vector<Scratch> scratches_; ///< The oldest first.
    Sampler sampler_;                ///< With it, a texture needs no mipmaps to be complete.
};

} // namespace billboard::detail
