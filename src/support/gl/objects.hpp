#pragma once

#include "support/gl/gl.hpp"

#include <glm/vec2.hpp>

#include <span>
#include <utility>

namespace billboard::detail {

/// Owns one GL object. Zero means empty. `Create` and `Delete` are members of Gl, such as GenBuffers.
template <auto Create, auto Delete>
class Object {
public:
    Object() = default;
    explicit Object(const Gl& gl) : gl_(&gl) { (gl.*Create)(1, &name_); }
    Object(const Gl& gl, GLuint adopted) : gl_(&gl), name_(adopted) {}
    Object(Object&& other) noexcept : gl_(other.gl_), name_(std::exchange(other.name_, 0)) {}
    Object& operator=(Object&& other) noexcept {
        std::swap(gl_, other.gl_);
        std::swap(name_, other.name_);
        return *this;
    }
    ~Object() {
        if (name_ == 0) {
            return;
        }
        if constexpr (requires { (gl_->*Delete)(name_); }) {
            (gl_->*Delete)(name_);
        } else {
            (gl_->*Delete)(1, &name_);
        }
    }

    [[nodiscard]] GLuint name() const { return name_; }

private:
    const Gl* gl_ = nullptr;
    GLuint name_ = 0;
};

using Buffer = Object<&Gl::GenBuffers, &Gl::DeleteBuffers>;
using Framebuffer = Object<&Gl::GenFramebuffers, &Gl::DeleteFramebuffers>;
using ProgramObject = Object<&Gl::CreateProgram, &Gl::DeleteProgram>;
using Query = Object<&Gl::GenQueries, &Gl::DeleteQueries>;
using Renderbuffer = Object<&Gl::GenRenderbuffers, &Gl::DeleteRenderbuffers>;
using Sampler = Object<&Gl::GenSamplers, &Gl::DeleteSamplers>;
using Shader = Object<&Gl::CreateShader, &Gl::DeleteShader>;
using Texture = Object<&Gl::GenTextures, &Gl::DeleteTextures>;
using VertexArray = Object<&Gl::GenVertexArrays, &Gl::DeleteVertexArrays>;

/// While it lives, pixels are read tightly packed from the program's memory, whatever a host has set.
class UnpackGuard {
public:
    explicit UnpackGuard(const Gl& gl);
    UnpackGuard(const UnpackGuard&) = delete;
    UnpackGuard& operator=(const UnpackGuard&) = delete;
    ~UnpackGuard();

private:
    static constexpr std::array<GLenum, 7> settings{
        GL_UNPACK_ALIGNMENT,    GL_UNPACK_ROW_LENGTH,  GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_PIXELS,
        GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_IMAGES, GL_UNPACK_SWAP_BYTES};
    const Gl& gl_;
    std::array<GLint, settings.size()> saved_{};
    GLint buffer_;
};

struct TextureDesc {
    glm::ivec2 size{1};
    GLenum internalFormat = GL_RGBA8;
    GLenum format = GL_RGBA;
    GLenum type = GL_UNSIGNED_BYTE;
    const void* pixels = nullptr; ///< Tightly packed.
    GLint filter = GL_NEAREST;
    GLint wrap = GL_CLAMP_TO_EDGE;
};

/// A 2D texture of one level, left bound to the active unit.
Texture makeTexture(const Gl& gl, const TextureDesc& desc);

void bindTexture(const Gl& gl, int unit, GLenum target, GLuint texture);

/// Left bound for drawing. Either texture may be zero.
Framebuffer makeFramebuffer(const Gl& gl, GLuint color, GLuint depth, std::string_view purpose);

/// Throws Error unless the bound draw framebuffer can be drawn to.
void requireComplete(const Gl& gl, std::string_view purpose);

/// A buffer that is refilled often. Each fill gets fresh storage, so it never waits for the GPU to finish
/// reading the last.
class StreamBuffer {
public:
    explicit StreamBuffer(const Gl& gl) : gl_(&gl), buffer_(gl) {}

    /// Leaves it bound to GL_COPY_READ_BUFFER.
    void fill(std::span<const std::byte> bytes);
    [[nodiscard]] GLuint name() const { return buffer_.name(); }

private:
    const Gl* gl_;
    Buffer buffer_;
    std::size_t largest_ = 0;
};

} // namespace billboard::detail
