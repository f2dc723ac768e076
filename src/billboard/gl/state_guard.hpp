#pragma once

#include "support/gl/gl.hpp"

#include <array>

namespace billboard::detail {

/// The texture units that the renderer borrows. Resolving weighted transparency reuses the first three.
namespace unit {
constexpr int atlas = 0;
constexpr int frames = 1;
constexpr int records = 2;
constexpr int matrices = 3;
constexpr int solidDepth = 4;
constexpr std::size_t count = 5;
} // namespace unit

/// Saves all the GL state that drawing changes, turns off what a host may have left on that would spoil
/// it, and restores everything on destruction. The host's viewport, scissor, stencil and colour mask apply.
class StateGuard {
public:
    explicit StateGuard(const Gl& gl);
    StateGuard(const StateGuard&) = delete;
    StateGuard& operator=(const StateGuard&) = delete;
    ~StateGuard();

private:
    static constexpr std::array<GLenum, 8> capabilities{GL_BLEND,
                                                        GL_DEPTH_TEST,
                                                        GL_CULL_FACE,
                                                        GL_FRAMEBUFFER_SRGB,
                                                        GL_SAMPLE_ALPHA_TO_COVERAGE,
                                                        GL_SAMPLE_ALPHA_TO_ONE,
                                                        GL_PRIMITIVE_RESTART,
                                                        GL_PROGRAM_POINT_SIZE};

    struct Unit {
        GLuint texture;
        GLuint bufferTexture;
        GLuint sampler;
    };

    [[nodiscard]] GLuint get(GLenum name) const { return static_cast<GLuint>(getInteger(gl_, name)); }

    const Gl& gl_;
    std::array<bool, capabilities.size()> enabled_{};
    std::array<Unit, unit::count> units_{};
    std::array<GLint, 2> polygonMode_{};
    GLuint activeTexture_ = get(GL_ACTIVE_TEXTURE);
    GLuint program_ = get(GL_CURRENT_PROGRAM);
    GLuint vertexArray_ = get(GL_VERTEX_ARRAY_BINDING);
    GLuint copyReadBuffer_ = get(GL_COPY_READ_BUFFER);
    GLuint copyWriteBuffer_ = get(GL_COPY_WRITE_BUFFER);
    GLuint drawFramebuffer_ = get(GL_DRAW_FRAMEBUFFER_BINDING);
    GLuint readFramebuffer_ = get(GL_READ_FRAMEBUFFER_BINDING);
    GLuint depthFunction_ = get(GL_DEPTH_FUNC);
    GLuint depthMask_ = get(GL_DEPTH_WRITEMASK);
    std::array<GLuint, 4> blendFactors_{get(GL_BLEND_SRC_RGB), get(GL_BLEND_DST_RGB), get(GL_BLEND_SRC_ALPHA),
                                        get(GL_BLEND_DST_ALPHA)};
    std::array<GLuint, 2> blendEquations_{get(GL_BLEND_EQUATION_RGB), get(GL_BLEND_EQUATION_ALPHA)};
};

} // namespace billboard::detail
