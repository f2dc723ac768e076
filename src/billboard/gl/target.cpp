#include "billboard/gl/target.hpp"

#include "billboard/gl/state_guard.hpp"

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
    target.largestPoint = gl.largestPoint();
    target.isSrgb = colorValue(gl, GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB;
    target.isFloat = colorValue(gl, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == GL_FLOAT;
    target.depthFormat = depthFormat(gl, target.framebuffer == 0);
    target.alwaysEncodes = target.isSrgb && !gl.has(GL_FRAMEBUFFER_SRGB);
    target.hasColor = colorValue(gl, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE) > 0;
    target.stencilTest = gl.IsEnabled(GL_STENCIL_TEST) == GL_TRUE;
    gl.GetFloatv(GL_DEPTH_RANGE, &target.depthRange.x);
    target.zeroToOneClip = gl.hasClipControl && getInteger(gl, clipDepthMode) == zeroToOneMode;
    target.upperLeftOrigin = gl.hasClipControl && getInteger(gl, clipOrigin) == GL_UPPER_LEFT;
    return target;
}

void DepthCopy::allocate(glm::ivec2 size, GLenum format) {
    size_ = glm::ivec2(0);
    const bool stencil = format == GL_DEPTH24_STENCIL8 || format == GL_DEPTH32F_STENCIL8;
    TextureDesc desc{.size = size,
                     .internalFormat = format,
                     .format = GL_DEPTH_COMPONENT,
                     .type = format == GL_DEPTH_COMPONENT32F ? GLenum{GL_FLOAT} : GLenum{GL_UNSIGNED_INT}};
    if (stencil) {
        desc.format = GL_DEPTH_STENCIL;
        desc.type = format == GL_DEPTH24_STENCIL8 ? GL_UNSIGNED_INT_24_8 : GL_FLOAT_32_UNSIGNED_INT_24_8_REV;
    }
    texture_ = makeTexture(*gl_, desc);
    framebuffer_ = Framebuffer(*gl_);
    gl_->BindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    gl_->FramebufferTexture2D(GL_FRAMEBUFFER, stencil ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT,
                              GL_TEXTURE_2D, texture_.name(), 0);
    const GLenum none = GL_NONE;
    gl_->DrawBuffers(1, &none);
    gl_->ReadBuffer(GL_NONE);
    requireComplete(*gl_, "a copy of the depth buffer");
    size_ = size;
    format_ = format;
}

void DepthCopy::capture(const Target& target, bool reversedDepth, std::optional<glm::ivec4> part) {
    const Gl& gl = *gl_;
    const glm::ivec2 end = target.extent();
    const GLenum format = target.depthFormat == GL_NONE ? GL_DEPTH_COMPONENT24 : target.depthFormat;
    bindTexture(gl, unit::solidDepth, GL_TEXTURE_2D, texture_.name());
    if (end.x > size_.x || end.y > size_.y || format != format_) {
        allocate(glm::max(end, size_), format);
    }
    gl.BindFramebuffer(GL_READ_FRAMEBUFFER, target.framebuffer);
    gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer_.name());
    gl.DepthMask(GL_TRUE);
    if (target.depthFormat == GL_NONE) {
        const float farthest = reversedDepth ? 0.0F : 1.0F;
        gl.ClearBufferfv(GL_DEPTH, 0, &farthest);
    } else {
        const glm::ivec2 start = glm::min(glm::max(glm::ivec2(target.viewport), 0), end);
        const glm::ivec4 box =
            glm::clamp(part.value_or(glm::ivec4(start, end)), glm::ivec4(start, start), glm::ivec4(end, end));
        gl.BlitFramebuffer(box.x, box.y, box.z, box.w, box.x, box.y, box.z, box.w, GL_DEPTH_BUFFER_BIT,
                           GL_NEAREST);
    }
    gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, target.framebuffer);
}

} // namespace billboard::detail
