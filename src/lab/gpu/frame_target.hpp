#pragma once

#include "billboard/image.hpp"
#include "billboard/view.hpp"
#include "support/gl/program.hpp"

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

    /// The driver's limit. It asks the driver, so keep the answer.
    [[nodiscard]] int largestSide() const;

    /// Averages the samples, if it has several, and leaves the finished picture bound.
    void finish() const;

    [[nodiscard]] billboard::Image read() const;
    /// Stretches it if the window has another size.
    void copyToWindow(glm::ivec2 size) const;
    void bindFinished() const;
    [[nodiscard]] const TargetDesc& desc() const { return desc_; }
    /// Where there is no switch for it, an sRGB picture encodes all that is written to it.
    [[nodiscard]] bool alwaysEncodes() const {
        return desc_.format == GL_SRGB8_ALPHA8 && !gl_->has(GL_FRAMEBUFFER_SRGB);
    }
    /// All that the library would otherwise ask OpenGL. It lends the depth, unless that is multisampled.
    [[nodiscard]] billboard::TargetDescription describe(glm::ivec4 viewport) const;
    [[nodiscard]] GLuint texture() const { return color_.name(); }

private:
    void allocate(const TargetDesc& desc);
    billboard::detail::Renderbuffer attach(GLenum attachment, GLenum format, glm::ivec2 size) const;
    void copy(GLuint from, GLuint to, glm::ivec2 size) const;

    void drawWith(std::optional<billboard::detail::Program>& program, const char* shader) const;

    const Gl* gl_;
    int sampleCount_ = 1;
    billboard::detail::Texture sampleTexture_;
    billboard::detail::VertexArray noVertices_;
    mutable std::optional<billboard::detail::Program> resolve_;
    mutable std::optional<billboard::detail::Program> present_;
    TargetDesc desc_;
    billboard::detail::Texture color_;
    billboard::detail::Texture depth_;
    billboard::detail::Renderbuffer depthSamples_;
    billboard::detail::Renderbuffer samples_;
    billboard::detail::Framebuffer finished_;
    billboard::detail::Framebuffer multisampled_;
};

/// The pixels of the bound read framebuffer, from its bottom left corner.
billboard::Image readPixels(const Gl& gl, glm::ivec2 size);

} // namespace lab
