#include "support/gl/objects.hpp"

#include <array>

namespace billboard::detail {

UnpackGuard::UnpackGuard(const Gl& gl) : gl_(gl), buffer_(getInteger(gl, GL_PIXEL_UNPACK_BUFFER_BINDING)) {
    for (std::size_t i = 0; i < settings.size() && gl.has(settings[i]); ++i) {
        saved_[i] = getInteger(gl, settings[i]);
        gl.PixelStorei(settings[i], settings[i] == GL_UNPACK_ALIGNMENT ? 1 : 0);
    }
    gl.BindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
}

UnpackGuard::~UnpackGuard() {
    gl_.BindBuffer(GL_PIXEL_UNPACK_BUFFER, static_cast<GLuint>(buffer_));
    for (std::size_t i = 0; i < settings.size() && gl_.has(settings[i]); ++i) {
        gl_.PixelStorei(settings[i], saved_[i]);
    }
}

Texture makeTexture(const Gl& gl, const TextureDesc& desc) {
    const UnpackGuard unpack(gl);
    Texture texture(gl);
    gl.BindTexture(GL_TEXTURE_2D, texture.name());
    gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, desc.filter);
    gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, desc.filter);
    gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, desc.wrap);
    gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, desc.wrap);
    gl.TexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(desc.internalFormat), desc.size.x, desc.size.y, 0,
                  desc.format, desc.type, desc.pixels);

    requireGpuMemory(gl,
                     "a texture of " + std::to_string(desc.size.x) + " by " + std::to_string(desc.size.y));
    return texture;
}

void bindTexture(const Gl& gl, int unit, GLenum target, GLuint texture) {
    gl.ActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(unit));
    gl.BindTexture(target, texture);
}

Framebuffer makeFramebuffer(const Gl& gl, GLuint color, GLuint depth, std::string_view purpose) {
    Framebuffer framebuffer(gl);
    gl.BindFramebuffer(GL_FRAMEBUFFER, framebuffer.name());
    gl.FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, color, 0);
    gl.FramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth, 0);
    const GLenum buffer = color != 0 ? GL_COLOR_ATTACHMENT0 : GL_NONE;
    gl.DrawBuffers(1, &buffer);
    gl.ReadBuffer(buffer);
    requireComplete(gl, purpose);
    return framebuffer;
}

void requireComplete(const Gl& gl, std::string_view purpose) {
    requireGpuMemory(gl, purpose);
    if (gl.CheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        throw Error(ErrorCode::unsupportedGl,
                    "the driver cannot make a framebuffer for " + std::string(purpose));
    }
}

void StreamBuffer::fill(std::span<const std::byte> bytes) {
    gl_->BindBuffer(GL_COPY_READ_BUFFER, buffer_.name());
    gl_->BufferData(GL_COPY_READ_BUFFER, static_cast<GLsizeiptr>(bytes.size()), bytes.data(), GL_STREAM_DRAW);
    if (bytes.size() > largest_) { // Asking every time would make a threaded driver wait.
        requireGpuMemory(*gl_, "a stream of billboards");
        largest_ = bytes.size() + bytes.size() / 4;
    }
}

} // namespace billboard::detail
