#pragma once

#include "billboard/view.hpp"
#include "support/gl/objects.hpp"

#include <glm/vec4.hpp>

namespace billboard::detail {

/// What the host has bound to draw into.
struct Target {
    GLuint framebuffer = 0;
    glm::ivec4 viewport{0};
    bool multisampled = false;
    bool isSrgb = false;
    bool isFloat = false;
    GLenum depthFormat = GL_NONE;
    bool alwaysEncodes = false; ///< It is sRGB, and there is no switch for that.
    bool hasColor = true;
    bool stencilTest = false;
    bool polygonOffset = false;
    glm::vec2 depthRange{0.0F, 1.0F};
    bool zeroToOneClip = false; ///< This and the next are glClipControl's.
    bool upperLeftOrigin = false;
    GLuint lentDepth = 0;

    /// Textures of this size can be read at gl_FragCoord.
    [[nodiscard]] glm::ivec2 extent() const {
        return glm::max(glm::ivec2(viewport.x + viewport.z, viewport.y + viewport.w), 1);
    }
};

glm::ivec4 viewportOf(const Gl& gl);
/// Asks OpenGL.
Target inspectTarget(const Gl& gl);
/// Throws Error for a description that makes no sense.
Target describedTarget(const Gl& gl, const TargetDescription& description, const Camera& camera);

} // namespace billboard::detail
