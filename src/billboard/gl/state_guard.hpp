#pragma once

#include "support/gl/objects.hpp"

#include <array>

namespace billboard::detail {

/// The texture units that the renderer borrows.
namespace unit {
constexpr int atlas = 0;
constexpr int frames = 1;
constexpr int records = 2;
constexpr int matrices = 3;
constexpr int crops = matrices; ///< No draw has both.
constexpr int solidDepth = 4;
constexpr int shadowMap = 5;
constexpr int firstSpare = 6; ///< And the next two: for laying an offscreen layer over the picture.
constexpr int atlasPages = 9;
constexpr std::size_t count = 10;
} // namespace unit

/// Saves all the GL state that drawing changes, turns off what a host may have left on that would spoil it,
/// and restores everything on destruction. The host's viewport, scissor, stencil, colour mask and depth range
/// apply.
class StateGuard {
public:
    explicit StateGuard(const Gl& gl);
    StateGuard(const StateGuard&) = delete;
    StateGuard& operator=(const StateGuard&) = delete;
    ~StateGuard();

    /// For an offscreen layer, where the host's scissor and colour mask must not apply.
    void leaveTarget() const;
    void returnToTarget() const;
    /// Offsets depth by this much more than the host does.
    void addPolygonOffset(float factor, float units) const;

private:
    static constexpr std::size_t clipDistances = 8;
    static constexpr std::array<GLenum, 7 + clipDistances> capabilities{
        GL_DEPTH_TEST,          GL_CULL_FACE,         GL_FRAMEBUFFER_SRGB,   GL_SAMPLE_ALPHA_TO_COVERAGE,
        GL_SAMPLE_ALPHA_TO_ONE, GL_PRIMITIVE_RESTART, GL_PROGRAM_POINT_SIZE, GL_CLIP_DISTANCE0,
        GL_CLIP_DISTANCE1,      GL_CLIP_DISTANCE2,    GL_CLIP_DISTANCE3,     GL_CLIP_DISTANCE4,
        GL_CLIP_DISTANCE5,      GL_CLIP_DISTANCE6,    GL_CLIP_DISTANCE7};

    struct Unit {
        GLuint texture;
        GLuint sampler;
    };

    [[nodiscard]] GLuint get(GLenum name) const { return static_cast<GLuint>(getInteger(gl_, name)); }

    const Gl& gl_;
    UnpackGuard unpack_{gl_};
    std::array<bool, capabilities.size()> enabled_{};
    std::array<Unit, unit::count> units_{};
    std::array<Gl::BufferState, 16> buffers_{};
    std::size_t bufferCount_ = std::min<std::size_t>(gl_.separateBuffers(), buffers_.size());
    GLuint arrayTexture_ = 0;
    std::array<GLint, 4> viewport_{};
    std::array<GLint, 4> scissor_{};
    std::array<float, 2> polygonOffset_{};
    bool offsets_ = gl_.IsEnabled(GL_POLYGON_OFFSET_FILL) == GL_TRUE;
    bool scissors_ = gl_.IsEnabled(GL_SCISSOR_TEST) == GL_TRUE;
    GLenum polygonMode_ = gl_.polygonMode();
    GLuint activeTexture_ = get(GL_ACTIVE_TEXTURE);
    GLuint program_ = get(GL_CURRENT_PROGRAM);
    GLuint vertexArray_ = get(GL_VERTEX_ARRAY_BINDING);
    GLuint copyReadBuffer_ = get(GL_COPY_READ_BUFFER);
    GLuint drawFramebuffer_ = get(GL_DRAW_FRAMEBUFFER_BINDING);
    GLuint readFramebuffer_ = get(GL_READ_FRAMEBUFFER_BINDING);
    GLuint depthFunction_ = get(GL_DEPTH_FUNC);
    GLuint depthMask_ = get(GL_DEPTH_WRITEMASK);
    std::array<GLuint, 4> blendFactors_{get(GL_BLEND_SRC_RGB), get(GL_BLEND_DST_RGB), get(GL_BLEND_SRC_ALPHA),
                                        get(GL_BLEND_DST_ALPHA)};
    std::array<GLuint, 2> blendEquations_{get(GL_BLEND_EQUATION_RGB), get(GL_BLEND_EQUATION_ALPHA)};
};

} // namespace billboard::detail
