#include "lab/gpu/frame_target.hpp"

#include <algorithm>

namespace lab {

using namespace billboard::detail;

int FrameTarget::largestSide() const {
    glm::ivec2 viewport(0);
    gl_->GetIntegerv(GL_MAX_VIEWPORT_DIMS, &viewport.x);
    return std::min({viewport.x, viewport.y, getInteger(*gl_, GL_MAX_TEXTURE_SIZE),
                     getInteger(*gl_, GL_MAX_RENDERBUFFER_SIZE)});
}

Renderbuffer FrameTarget::attach(GLenum attachment, GLenum format, glm::ivec2 size) const {
    Renderbuffer buffer(*gl_);
    gl_->BindRenderbuffer(GL_RENDERBUFFER, buffer.name());
    gl_->RenderbufferStorageMultisample(GL_RENDERBUFFER, sampleCount_ > 1 ? sampleCount_ : 0, format, size.x,
                                        size.y);
    gl_->FramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer.name());
    return buffer;
}

void FrameTarget::allocate(const TargetDesc& desc) {
    const Gl& gl = *gl_;
    if (const int limit = largestSide(); std::max(desc.size.x, desc.size.y) > limit) {
        throw billboard::Error(
            billboard::ErrorCode::limitExceeded,
            "a size of " + std::to_string(desc.size.x) + "x" + std::to_string(desc.size.y) +
                " is over this driver's framebuffer limit of " + std::to_string(limit) + " a side");
    }
    *this = FrameTarget(gl);
    noVertices_ = VertexArray(gl);
    const bool textures = gl.has(GL_TEXTURE_2D_MULTISAMPLE);
    sampleCount_ = std::min({desc.samples, getInteger(gl, GL_MAX_SAMPLES),
                             textures ? getInteger(gl, GL_MAX_COLOR_TEXTURE_SAMPLES) : desc.samples});
    const bool counts = desc.format == GL_R32F || desc.format == GL_R16F;
    color_ = makeTexture(
        gl, {.size = desc.size,
             .internalFormat = desc.format,
             .format = counts ? GLenum{GL_RED} : GLenum{GL_RGBA},
             .type = counts || desc.format == GL_RGBA16F ? GLenum{GL_FLOAT} : GLenum{GL_UNSIGNED_BYTE},
             .filter = counts ? GL_NEAREST : GL_LINEAR});
    gl.BindTexture(GL_TEXTURE_2D, 0);
    finished_ = Framebuffer(gl);
    gl.BindFramebuffer(GL_FRAMEBUFFER, finished_.name());
    gl.FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, color_.name(), 0);
    if (sampleCount_ > 1) {
        multisampled_ = Framebuffer(gl);
        gl.BindFramebuffer(GL_FRAMEBUFFER, multisampled_.name());
    }
    if (sampleCount_ > 1 && textures) {
        sampleTexture_ = Texture(gl);
        gl.BindTexture(GL_TEXTURE_2D_MULTISAMPLE, sampleTexture_.name());
        gl.TexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, sampleCount_, desc.format, desc.size.x,
                                 desc.size.y, GL_TRUE);
        gl.FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D_MULTISAMPLE,
                                sampleTexture_.name(), 0);
        sampleCount_ = getInteger(gl, GL_SAMPLES); // The driver may round it up.
    } else if (sampleCount_ > 1) {
        samples_ = attach(GL_COLOR_ATTACHMENT0, desc.format, desc.size);
    }
    if (sampleCount_ > 1) {
        depthSamples_ = attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, desc.size);
    } else {
        depth_ = makeTexture(gl, {.size = desc.size,
                                  .internalFormat = GL_DEPTH_COMPONENT24,
                                  .format = GL_DEPTH_COMPONENT,
                                  .type = GL_UNSIGNED_INT});
        gl.BindTexture(GL_TEXTURE_2D, 0);
        gl.FramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth_.name(), 0);
    }
    requireComplete(gl, "a picture of " + std::to_string(desc.size.x) + "x" + std::to_string(desc.size.y));
    desc_ = desc;
}

void FrameTarget::begin(const TargetDesc& desc) {
    if (desc != desc_) {
        allocate(desc);
    }
    gl_->BindFramebuffer(GL_FRAMEBUFFER, sampleCount_ > 1 ? multisampled_.name() : finished_.name());
    gl_->Viewport(0, 0, desc.size.x, desc.size.y);
}

billboard::TargetDescription FrameTarget::describe(glm::ivec4 viewport) const {
    using billboard::ColorFormat;
    return {.framebuffer = sampleCount_ > 1 ? multisampled_.name() : finished_.name(),
            .viewport = viewport,
            .color = desc_.format == GL_SRGB8_ALPHA8 ? ColorFormat::srgb
                     : desc_.format == GL_RGBA8      ? ColorFormat::plain
                                                     : ColorFormat::floating,
            .depth = billboard::DepthFormat::depth24,
            .samples = std::max(sampleCount_, 1),
            .depthTexture = depth_.name(),
            .keepState = false};
}

void FrameTarget::copy(GLuint from, GLuint to, glm::ivec2 size) const {
    gl_->BindFramebuffer(GL_READ_FRAMEBUFFER, from);
    gl_->BindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    gl_->BlitFramebuffer(0, 0, desc_.size.x, desc_.size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT,
                         size == desc_.size ? GL_NEAREST : GL_LINEAR);
    gl_->BindFramebuffer(GL_FRAMEBUFFER, to);
}

void FrameTarget::drawWith(std::optional<Program>& program, const char* shader) const {
    if (!program) {
        program.emplace(*gl_, ShaderSources(), ProgramDesc{"fullscreen.vert", shader});
    }
    program->use();
    program->set("count", sampleCount_);
    gl_->Disable(GL_DEPTH_TEST);
    gl_->Disable(GL_BLEND);
    gl_->BindVertexArray(noVertices_.name());
    gl_->DrawArrays(GL_TRIANGLES, 0, 3);
}

void FrameTarget::bindFinished() const {
    gl_->BindFramebuffer(GL_FRAMEBUFFER, finished_.name());
    gl_->Viewport(0, 0, desc_.size.x, desc_.size.y);
}

void FrameTarget::finish() const {
    if (sampleTexture_.name() != 0) {
        bindFinished();
        setEnabled(*gl_, GL_FRAMEBUFFER_SRGB, true);
        bindTexture(*gl_, 0, GL_TEXTURE_2D_MULTISAMPLE, sampleTexture_.name());
        drawWith(resolve_, "lab/resolve.frag");
    } else if (sampleCount_ > 1) {
        copy(multisampled_.name(), finished_.name(), desc_.size);
    }
    setEnabled(*gl_, GL_FRAMEBUFFER_SRGB, false);
}

void FrameTarget::copyToWindow(glm::ivec2 size) const {
    setEnabled(*gl_, GL_FRAMEBUFFER_SRGB, false);
    if (!alwaysEncodes()) {
        return copy(finished_.name(), 0, size);
    }
    gl_->BindFramebuffer(GL_FRAMEBUFFER, 0);
    gl_->Viewport(0, 0, size.x, size.y);
    bindTexture(*gl_, 0, GL_TEXTURE_2D, color_.name());
    drawWith(present_, "lab/present.frag");
    gl_->BindTexture(GL_TEXTURE_2D, 0);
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
