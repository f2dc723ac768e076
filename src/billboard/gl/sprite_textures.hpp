#pragma once

#include "billboard/atlas/atlas.hpp"
#include "support/gl/program.hpp"

namespace billboard::detail {

/// The atlas and its table of frames, on the GPU.
class SpriteTextures {
public:
    SpriteTextures(const Gl& gl, WarningHandler onWarning) : gl_(&gl), onWarning_(std::move(onWarning)) {}

    /// Call when the sprites have changed.
    void invalidate() { builtWith_.reset(); }

    /// Rebuilds them if need be, and puts them on their units. Returns whether it rebuilt.
    bool bind(const SpriteTable& sprites, TexelOptions options, Filter filter);

    [[nodiscard]] std::span<const float> flatUpTo() const { return flatUpTo_; }
    [[nodiscard]] std::span<const OpacityProfile> profiles() const { return profiles_; }

    void setUniforms(const Program& program, std::uint32_t soleFrame) const;

private:
    void rebuild(const SpriteTable& sprites, TexelOptions options);

    const Gl* gl_;
    WarningHandler onWarning_;
    std::optional<TexelOptions> builtWith_;
    Texture atlas_;
    Buffer frameBuffer_;
    Texture frameTexture_;
    glm::ivec2 size_{1};
    std::vector<float> flatUpTo_;
    std::vector<OpacityProfile> profiles_;
    GLint filter_ = GL_NEAREST;
    std::vector<FrameEntry> frames_;
};

} // namespace billboard::detail
