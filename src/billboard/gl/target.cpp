#include "billboard/gl/target.hpp"

#include "billboard/gl/state_guard.hpp"

namespace billboard::detail {
namespace {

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
    auto color = static_cast<GLenum>(getInteger(gl, GL_DRAW_BUFFER0));
    if (color == GL_BACK || color == GL_FRONT || color == GL_FRONT_AND_BACK || color == GL_LEFT ||
        color == GL_RIGHT) {
        color = color == GL_BACK ? GL_BACK_LEFT : GL_FRONT_LEFT;
    }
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

Target inspectTarget(const Gl& gl) {
    Target target{.framebuffer = static_cast<GLuint>(getInteger(gl, GL_DRAW_FRAMEBUFFER_BINDING))};
    gl.GetIntegerv(GL_VIEWPORT, &target.viewport.x);
    target.multisampled = getInteger(gl, GL_SAMPLES) > 1;
    glm::vec2 pointSizes(1.0F);
    gl.GetFloatv(GL_POINT_SIZE_RANGE, &pointSizes.x);
    target.largestPoint = pointSizes.y;
    target.isSrgb = colorValue(gl, GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB;
    target.isFloat = colorValue(gl, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == GL_FLOAT;
    target.depthFormat = depthFormat(gl, target.framebuffer == 0);
    return target;
}

void DepthCopy::allocate(glm::ivec2 size, GLenum format) {
    size_ = glm::ivec2(0);
    const bool stencil = format == GL_DEPTH24_STENCIL8 || format == GL_DEPTH32F_STENCIL8;
    TextureDesc desc{.size = size, .internalFormat = format, .format = GL_DEPTH_COMPONENT, .type = GL_FLOAT};
    if (stencil) {
        desc.format = GL_DEPTH_STENCIL;
        desc.type = GL_UNSIGNED_INT_24_8;
    }
    texture_ = makeTexture(*gl_, desc);
    framebuffer_ = Framebuffer(*gl_);
    gl_->BindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    gl_->FramebufferTexture2D(GL_FRAMEBUFFER, stencil ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT,
                              GL_TEXTURE_2D, texture_.name(), 0);
    gl_->DrawBuffer(GL_NONE);
    gl_->ReadBuffer(GL_NONE);
    requireComplete(*gl_, "a copy of the depth buffer");
    size_ = size;
    format_ = format;
}

void DepthCopy::capture(const Target& target) {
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
        const float farthest = 1.0F;
        gl.ClearBufferfv(GL_DEPTH, 0, &farthest);
    } else {
        const glm::ivec2 start = glm::max(glm::ivec2(target.viewport), 0);
        gl.BlitFramebuffer(start.x, start.y, end.x, end.y, start.x, start.y, end.x, end.y,
                           GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    }
    gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, target.framebuffer);
}

} // namespace billboard::detail
