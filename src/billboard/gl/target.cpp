#include "billboard/gl/target.hpp"

namespace billboard::detail {
namespace {

// From ARB_clip_control, which is past the loader's version.
constexpr GLenum clipOrigin = 0x935C;
constexpr GLenum clipDepthMode = 0x935D;
constexpr GLint zeroToOneMode = 0x935F;

/// Zero if nothing is attached there.
GLint attachmentValue(const Gl& gl, GLenum attachment, GLenum name) {
    GLint value = GL_NONE;
    gl.GetFramebufferAttachmentParameteriv(GL_DRAW_FRAMEBUFFER, attachment,
                                           GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, &value);
    if (value != GL_NONE) {
        gl.GetFramebufferAttachmentParameteriv(GL_DRAW_FRAMEBUFFER, attachment, name, &value);
    }
    return value;
}

GLint colorValue(const Gl& gl, GLenum name) {
    const GLenum color = gl.attachmentOf(static_cast<GLenum>(getInteger(gl, GL_DRAW_BUFFER0)));
    return color == GL_NONE ? 0 : attachmentValue(gl, color, name);
}

/// A depth blit works only between equal formats.
GLenum depthFormat(const Gl& gl, bool window) {
    const GLenum depth = window ? GL_DEPTH : GL_DEPTH_ATTACHMENT;
    const bool stencil = attachmentValue(gl, window ? GL_STENCIL : GL_STENCIL_ATTACHMENT,
                                         GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE) > 0 ||
                         attachmentValue(gl, depth, GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE) > 0;
    if (attachmentValue(gl, depth, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == GL_FLOAT) {
        return stencil ? GL_DEPTH32F_STENCIL8 : GL_DEPTH_COMPONENT32F;
    }
    switch (attachmentValue(gl, depth, GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE)) {
    case 0: return GL_NONE;
    case 16: return GL_DEPTH_COMPONENT16;
    case 32: return GL_DEPTH_COMPONENT32;
    default: return stencil ? GL_DEPTH24_STENCIL8 : GL_DEPTH_COMPONENT24;
    }
}

} // namespace

glm::ivec4 viewportOf(const Gl& gl) {
    glm::ivec4 viewport(0);
    gl.GetIntegerv(GL_VIEWPORT, &viewport.x);
    return viewport;
}

Target inspectTarget(const Gl& gl) {
    Target target{.framebuffer = static_cast<GLuint>(getInteger(gl, GL_DRAW_FRAMEBUFFER_BINDING))};
    target.viewport = viewportOf(gl);
    target.multisampled = getInteger(gl, GL_SAMPLES) > 1;
    target.isSrgb = colorValue(gl, GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB;
    target.isFloat = colorValue(gl, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == GL_FLOAT;
    target.depthFormat = depthFormat(gl, target.framebuffer == 0);
    target.alwaysEncodes = target.isSrgb && !gl.has(GL_FRAMEBUFFER_SRGB);
    target.hasColor = colorValue(gl, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE) > 0;
    target.stencilTest = gl.IsEnabled(GL_STENCIL_TEST) == GL_TRUE;
    target.polygonOffset = gl.IsEnabled(GL_POLYGON_OFFSET_FILL) == GL_TRUE;
    gl.GetFloatv(GL_DEPTH_RANGE, &target.depthRange.x);
    target.zeroToOneClip = gl.hasClipControl && getInteger(gl, clipDepthMode) == zeroToOneMode;
    target.upperLeftOrigin = gl.hasClipControl && getInteger(gl, clipOrigin) == GL_UPPER_LEFT;
    return target;
}

Target describedTarget(const Gl& gl, const TargetDescription& description, const Camera& camera) {
    constexpr auto depthFormats =
        std::to_array<GLenum>({GL_NONE, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24, GL_DEPTH24_STENCIL8,
                               GL_DEPTH_COMPONENT32F, GL_DEPTH32F_STENCIL8});
    if (description.depth > DepthFormat::depth32fStencil8 ||
        (description.depth == DepthFormat::none && description.depthTexture != 0)) {
        throw Error(ErrorCode::invalidArgument,
                    "a target that lends a depth texture must state a depth format");
    }
    const bool srgb = description.color == ColorFormat::srgb;
    return {.framebuffer = description.framebuffer,
            .viewport = description.viewport,
            .multisampled = description.samples > 1,
            .isSrgb = srgb,
            .isFloat = description.color == ColorFormat::floating,
            .depthFormat = depthFormats[static_cast<std::size_t>(description.depth)],
            .alwaysEncodes = srgb && !gl.has(GL_FRAMEBUFFER_SRGB),
            .hasColor = description.color != ColorFormat::none,
            .zeroToOneClip = gl.hasClipControl && camera.clipDepth == ClipDepth::zeroToOne,
            .lentDepth = description.depthTexture};
}

} // namespace billboard::detail
