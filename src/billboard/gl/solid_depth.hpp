#pragma once

#include "billboard/gl/gl_state.hpp"
#include "billboard/gl/target.hpp"
#include "billboard/renderer.hpp"

#include <map>

namespace billboard::detail {

/// Gives shaders the target's depth as a texture: the host's own if it lends one, or else a copy.
class SolidDepth {
public:
    explicit SolidDepth(WarningHandler onWarning) : onWarning_(std::move(onWarning)) {}

    /// `region` is what will be read: left, bottom, right and top, in the target's pixels.
    GLuint texture(GlState& state, const Target& target, std::optional<glm::ivec4> region);

private:
    struct Copy {
        Texture texture;
        Framebuffer framebuffer;
        glm::ivec2 size{0};
        GLenum format = GL_NONE;
    };
    static Copy allocate(GlState& state, glm::ivec2 size, GLenum format);

    WarningHandler onWarning_;
    /// By the target's reported format, since a blit needs equal ones, and by whether it is the window.
    std::map<std::pair<GLenum, bool>, Copy> copies_;
};

/// While it lives, a lent depth texture is off its framebuffer. Reading a texture that is attached is
/// undefined in OpenGL, and an error in WebGL.
class DetachedDepth {
public:
    DetachedDepth(GlState& state, const Target& target);
    DetachedDepth(const DetachedDepth&) = delete;
    DetachedDepth& operator=(const DetachedDepth&) = delete;
    ~DetachedDepth() { attach(target_.lentDepth); }

    [[nodiscard]] static bool isNeeded(const Target& target) {
        return target.lentDepth != 0 && target.framebuffer != 0 && !target.multisampled;
    }

private:
    void attach(GLuint texture) const;

    GlState& state_;
    const Target& target_;
};

} // namespace billboard::detail
