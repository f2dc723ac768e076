#include "billboard/gl/solid_depth.hpp"

#include <cassert>

namespace billboard::detail {
namespace {

bool hasStencil(GLenum format) {
    return format == GL_DEPTH24_STENCIL8 || format == GL_DEPTH32F_STENCIL8;
}

GLenum attachmentFor(GLenum format) {
    return hasStencil(format) ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT;
}

void blit(GlState& state, const Target& target, const Framebuffer& into, std::optional<glm::ivec4> region) {
    state.leaveTarget(into.name(), target.viewport);
    state.setName(GL_READ_FRAMEBUFFER_BINDING, target.framebuffer);
    state.set(GL_DEPTH_WRITEMASK, {GL_TRUE});
    const glm::ivec2 end = target.extent();
    const glm::ivec2 start = glm::min(glm::max(glm::ivec2(target.viewport), 0), end);
    const glm::ivec4 box =
        glm::clamp(region.value_or(glm::ivec4(start, end)), glm::ivec4(start, start), glm::ivec4(end, end));
    state.gl.BlitFramebuffer(box.x, box.y, box.z, box.w, box.x, box.y, box.z, box.w, GL_DEPTH_BUFFER_BIT,
                             GL_NEAREST);
    state.returnToTarget();
}

} // namespace

SolidDepth::Copy SolidDepth::allocate(GlState& state, glm::ivec2 size, GLenum format) {
    const Gl& gl = state.gl;
    TextureDesc desc{.size = size,
                     .internalFormat = format,
                     .format = GL_DEPTH_COMPONENT,
                     .type = format == GL_DEPTH_COMPONENT32F ? GLenum{GL_FLOAT} : GLenum{GL_UNSIGNED_INT}};
    if (hasStencil(format)) {
        desc.format = GL_DEPTH_STENCIL;
        desc.type = format == GL_DEPTH24_STENCIL8 ? GL_UNSIGNED_INT_24_8 : GL_FLOAT_32_UNSIGNED_INT_24_8_REV;
    }
    state.willAllocate(unit::solidDepth);
    Copy copy{makeTexture(gl, desc), Framebuffer(gl), size, format};
    gl.BindFramebuffer(GL_FRAMEBUFFER, copy.framebuffer.name());
    gl.FramebufferTexture2D(GL_FRAMEBUFFER, attachmentFor(format), GL_TEXTURE_2D, copy.texture.name(), 0);
    const GLenum none = GL_NONE;
    gl.DrawBuffers(1, &none);
    gl.ReadBuffer(GL_NONE);
    requireComplete(gl, "a copy of the depth buffer");
    return copy;
}

GLuint SolidDepth::texture(GlState& state, const Target& target, std::optional<glm::ivec4> region) {
    assert(target.depthFormat != GL_NONE);
    if (target.lentDepth != 0) {
        return target.lentDepth;
    }
    const glm::ivec2 end = target.extent();
    Copy& copy = copies_[{target.depthFormat, target.framebuffer == 0}];
    const bool first = copy.format == GL_NONE;
    if (end.x > copy.size.x || end.y > copy.size.y) {
        // A WebGL canvas that reports no stencil mostly has one all the same.
        const bool canvas =
            state.gl.es && target.framebuffer == 0 && target.depthFormat == GL_DEPTH_COMPONENT24;
        const GLenum likeliest = canvas ? GL_DEPTH24_STENCIL8 : target.depthFormat;
        copy = allocate(state, glm::max(end, copy.size), first ? likeliest : copy.format);
    }
    blit(state, target, copy.framebuffer, region);
    // A blit fails if the formats differ.
    if (first && state.gl.GetError() == GL_INVALID_OPERATION) {
        copy = allocate(state, copy.size,
                        copy.format == GL_DEPTH24_STENCIL8 ? GL_DEPTH_COMPONENT24 : GL_DEPTH24_STENCIL8);
        blit(state, target, copy.framebuffer, region);
        if (state.gl.GetError() == GL_INVALID_OPERATION && onWarning_) {
            onWarning_("the driver cannot copy the target's depth buffer, so soft particles, weighted "
                       "transparency and a blended scale will be wrong: lend a depth texture in "
                       "TargetDescription::depthTexture, or give a WebGL canvas a stencil");
        }
    }
    return copy.texture.name();
}

DetachedDepth::DetachedDepth(GlState& state, const Target& target) : state_(state), target_(target) {
    attach(0);
}

void DetachedDepth::attach(GLuint texture) const {
    state_.returnToTarget();
    state_.gl.FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, attachmentFor(target_.depthFormat), GL_TEXTURE_2D,
                                   texture, 0);
}

} // namespace billboard::detail
