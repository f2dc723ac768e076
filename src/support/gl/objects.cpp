#include "support/gl/objects.hpp"

#include <array>

namespace billboard::detail {

Texture makeTexture(const Gl& gl, const TextureDesc& desc) {
    // A host's unpack settings would change what the pointer means.
    constexpr std::array<GLenum, 5> settings{GL_UNPACK_ALIGNMENT, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_ROWS,
                                             GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SWAP_BYTES};
    std::array<GLint, settings.size()> saved{};
    for (std::size_t i = 0; i < settings.size(); ++i) {
        saved[i] = getInteger(gl, settings[i]);
        gl.PixelStorei(settings[i], settings[i] == GL_UNPACK_ALIGNMENT ? 1 : 0);
    }
    const GLint unpackBuffer = getInteger(gl, GL_PIXEL_UNPACK_BUFFER_BINDING);
    gl.BindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);

    Texture texture(gl);
    gl.BindTexture(GL_TEXTURE_2D, texture.name());
    gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, desc.filter);
    gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, desc.filter);
    gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, desc.wrap);
    gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, desc.wrap);
    gl.TexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(desc.internalFormat), desc.size.x, desc.size.y, 0,
                  desc.format, desc.type, desc.pixels);

    gl.BindBuffer(GL_PIXEL_UNPACK_BUFFER, static_cast<GLuint>(unpackBuffer));
    for (std::size_t i = 0; i < settings.size(); ++i) {
        gl.PixelStorei(settings[i], saved[i]);
    }
    requireGpuMemory(gl,
                     "a texture of " + std::to_string(desc.size.x) + " by " + std::to_string(desc.size.y));
    return texture;
}

void bindTexture(const Gl& gl, int unit, GLenum target, GLuint texture) {
    gl.ActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(unit));
    gl.BindTexture(target, texture);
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
