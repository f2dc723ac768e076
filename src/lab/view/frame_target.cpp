#include "lab/view/frame_target.hpp"

#include <algorithm>

namespace lab {

using namespace billboard::detail;

namespace {

void requireWithinLimit(const Gl& gl, glm::ivec2 size) {
    glm::ivec2 viewport(0);
    gl.GetIntegerv(GL_MAX_VIEWPORT_DIMS, &viewport.x);
    const int limit = std::min({viewport.x, viewport.y, getInteger(gl, GL_MAX_TEXTURE_SIZE),
                                getInteger(gl, GL_MAX_RENDERBUFFER_SIZE)});
    if (std::max(size.x, size.y) > limit) {
        throw billboard::Error(billboard::ErrorCode::limitExceeded,
                               "a size of " + std::to_string(size.x) + "x" + std::to_string(size.y) +
                                   " is over this driver's framebuffer limit of " + std::to_string(limit) +
                                   " a side");
    }
}

} // namespace

Renderbuffer FrameTarget::attach(GLenum attachment, GLenum format, const TargetDesc& desc) const {
    const int samples = std::min(desc.samples, getInteger(*gl_, GL_MAX_SAMPLES));
    Renderbuffer buffer(*gl_);
    gl_->BindRenderbuffer(GL_RENDERBUFFER, buffer.name());
    gl_->RenderbufferStorageMultisample(GL_RENDERBUFFER, samples > 1 ? samples : 0, format, desc.size.x,
                                        desc.size.y);
    gl_->FramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer.name());
    return buffer;
}

void FrameTarget::allocate(const TargetDesc& desc) {
    const Gl& gl = *gl_;
    requireWithinLimit(gl, desc.size);
    *this = FrameTarget(gl);
    color_ = makeTexture(gl, {.size = desc.size, .internalFormat = desc.format});
    finished_ = Framebuffer(gl);
    gl.BindFramebuffer(GL_FRAMEBUFFER, finished_.name());
    gl.FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, color_.name(), 0);
    if (desc.samples > 1) {
        multisampled_ = Framebuffer(gl);
        gl.BindFramebuffer(GL_FRAMEBUFFER, multisampled_.name());
        samples_ = attach(GL_COLOR_ATTACHMENT0, desc.format, desc);
    }
    depth_ = attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, desc);
    requireComplete(gl, "a picture of " + std::to_string(desc.size.x) + "x" + std::to_string(desc.size.y));
    desc_ = desc;
}

void FrameTarget::begin(const TargetDesc& desc) {
    if (desc != desc_) {
        allocate(desc);
    }
    gl_->BindFramebuffer(GL_FRAMEBUFFER, desc.samples > 1 ? multisampled_.name() : finished_.name());
    gl_->Viewport(0, 0, desc.size.x, desc.size.y);
}

void FrameTarget::copy(GLuint from, GLuint to) const {
    const glm::ivec2 size = desc_.size;
    gl_->BindFramebuffer(GL_READ_FRAMEBUFFER, from);
    gl_->BindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    gl_->BlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    gl_->BindFramebuffer(GL_FRAMEBUFFER, to);
}

void FrameTarget::finish() const {
    if (desc_.samples > 1) {
        gl_->Enable(GL_FRAMEBUFFER_SRGB);
        copy(multisampled_.name(), finished_.name());
    }
    gl_->Disable(GL_FRAMEBUFFER_SRGB);
}

void FrameTarget::copyToWindow() const {
    gl_->Disable(GL_FRAMEBUFFER_SRGB);
    copy(finished_.name(), 0);
}

billboard::Image FrameTarget::read() const {
    gl_->BindFramebuffer(GL_READ_FRAMEBUFFER, finished_.name());
    return readPixels(*gl_, desc_.size);
}

billboard::Image readPixels(const Gl& gl, glm::ivec2 size) {
    billboard::Image image{size.x, size.y};
    image.pixels.resize(static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y));
    gl.ReadPixels(0, 0, size.x, size.y, GL_RGBA, GL_UNSIGNED_BYTE, image.pixels.data());
    const auto row = [&](int y) { return image.pixels.begin() + std::ptrdiff_t{y} * size.x; };
    for (int y = 0; y < size.y / 2; ++y) {
        std::swap_ranges(row(y), row(y + 1), row(size.y - 1 - y));
    }
    return image;
}

} // namespace lab
