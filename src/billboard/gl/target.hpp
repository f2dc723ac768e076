#pragma once

#include "support/gl/objects.hpp"

#include <glm/vec4.hpp>

namespace billboard::detail {

/// What the host has bound to draw into.
struct Target {
    GLuint framebuffer = 0;
    glm::ivec4 viewport{0};
    bool multisampled = false;
    float largestPoint = 1.0F;
    bool isSrgb = false;
    bool isFloat = false;
    GLenum depthFormat = GL_NONE;
    bool alwaysEncodes = false; ///< It is sRGB, and there is no switch for that.
    bool hasColor = true;
    bool stencilTest = false;
    glm::vec2 depthRange{0.0F, 1.0F};
    bool zeroToOneClip = false; ///< This and the next are glClipControl's.
    bool upperLeftOrigin = false;

    /// Textures of this size can be read at gl_FragCoord.
    [[nodiscard]] glm::ivec2 extent() const {
        return glm::max(glm::ivec2(viewport.x + viewport.z, viewport.y + viewport.w), 1);
    }
};

glm::ivec4 viewportOf(const Gl& gl);
Target inspectTarget(const Gl& gl);

/// The target's depth as a texture, since a shader cannot read the buffer that it is tested against.
class DepthCopy {
public:
    explicit DepthCopy(const Gl& gl) : gl_(&gl) {}

    /// Leaves the copy on its texture unit. A target with no depth reads as infinitely far.
    /// `part` is left, bottom, right and top, in the target's pixels.
    void capture(const Target& target, bool reversedDepth, std::optional<glm::ivec4> part);

private:
    void allocate(glm::ivec2 size, GLenum format);

    const Gl* gl_;
    Texture texture_;
    Framebuffer framebuffer_;
    glm::ivec2 size_{0};
    GLenum format_ = GL_NONE;
};

} // namespace billboard::detail
