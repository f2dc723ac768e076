#pragma once

#include "support/gl/objects.hpp"

namespace lab {

using billboard::detail::Gl;

struct TargetDesc {
    glm::ivec2 size{0};
    GLenum format = GL_RGBA8;
    int samples = 1;

    bool operator==(const TargetDesc&) const = default;
};

/// A picture to draw into, with a depth buffer.
class FrameTarget {
public:
    explicit FrameTarget(const Gl& gl) : gl_(&gl) {}

    /// Binds it, remade first if it is not as described. Throws if the driver cannot hold it.
    void begin(const TargetDesc& desc);

    /// Averages the samples, if it has several, and leaves the finished picture bound.
    void finish() const;

    [[nodiscard]] billboard::Image read() const;
    void copyToWindow() const;
    [[nodiscard]] GLuint texture() const { return color_.name(); }

private:
    void allocate(const TargetDesc& desc);
    billboard::detail::Renderbuffer attach(GLenum attachment, GLenum format, const TargetDesc& desc) const;
    void copy(GLuint from, GLuint to) const;

    const Gl* gl_;
    TargetDesc desc_;
    billboard::detail::Texture color_;
    billboard::detail::Renderbuffer depth_;
    billboard::detail::Renderbuffer samples_;
    billboard::detail::Framebuffer finished_;
    billboard::detail::Framebuffer multisampled_;
};

/// The pixels of the bound read framebuffer, from its bottom left corner.
billboard::Image readPixels(const Gl& gl, glm::ivec2 size);

} // namespace lab
