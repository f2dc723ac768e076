#pragma once

#include "check/test_art.hpp"
#include "pairs/gl_spy.hpp"
#include "support/gl/objects.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <list>

namespace test {

using namespace billboard;

/// A framebuffer of the host's, with a depth texture. Points count from the bottom left.
class HostTarget {
public:
    explicit HostTarget(const detail::Gl& gl, glm::ivec2 pictureSize = {128, 128}, GLenum format = GL_RGBA8)
        : size(pictureSize),
          depth(detail::makeTexture(gl, {size, GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT})),
          framebuffer(gl), gl_(gl) {
        gl.BindFramebuffer(GL_FRAMEBUFFER, framebuffer.name());
        gl.FramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth.name(), 0);
        attach(GL_COLOR_ATTACHMENT0, format);
        clear();
    }

    /// To the bound framebuffer.
    void attach(GLenum attachment, GLenum format) {
        const GLuint name = buffers_.emplace_back(gl_).name();
        gl_.BindRenderbuffer(GL_RENDERBUFFER, name);
        gl_.RenderbufferStorage(GL_RENDERBUFFER, format, size.x, size.y);
        gl_.FramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
    }

    /// Also binds it.
    void clear(float grey = 0.0F) const {
        gl_.BindFramebuffer(GL_FRAMEBUFFER, framebuffer.name());
        gl_.Viewport(0, 0, size.x, size.y);
        gl_.DepthMask(GL_TRUE);
        gl_.ClearColor(grey, grey, grey, 1.0F);
        gl_.Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    }

    [[nodiscard]] Image read() const {
        Image picture = makeImage(size.x, size.y, [](int, int) { return black; });
        gl_.ReadPixels(0, 0, size.x, size.y, GL_RGBA, GL_UNSIGNED_BYTE, picture.pixels.data());
        return picture;
    }
    [[nodiscard]] Color at(int x, int y) const { return pixelAt(read(), x, y); }
    [[nodiscard]] Color centre() const { return at(size.x / 2, size.y / 2); }
    [[nodiscard]] TargetDescription description() const { return {framebuffer.name(), {0, 0, size}}; }

    const glm::ivec2 size;
    const detail::Texture depth;
    const detail::Framebuffer framebuffer;

private:
    const detail::Gl& gl_;
    std::list<detail::Renderbuffer> buffers_;
};

inline Camera cameraAt(const glm::dvec3& eye = {0, 0, 5}) {
    return {glm::translate(glm::dmat4(1.0), -eye), glm::perspective(glm::radians(60.0F), 1.0F, 0.1F, 100.0F)};
}

inline Camera lookingAt(const glm::dvec3& target, const glm::dvec3& eye, const glm::mat4& projection) {
    return {glm::lookAt(eye, target, {0, 1, 0}), projection};
}

inline Image filled(int side, Color color = white) {
    return makeImage(side, side, [=](int, int) { return color; });
}

inline std::ptrdiff_t countOf(const Image& picture, Color color) {
    return std::ranges::count_if(picture.pixels, [&](Color pixel) {
        return std::max({std::abs(pixel.r - color.r), std::abs(pixel.g - color.g),
                         std::abs(pixel.b - color.b)}) <= 2;
    });
}

inline std::ptrdiff_t countShowing(const Image& picture) {
    return std::ssize(picture.pixels) - countOf(picture, black);
}

/// A host that uses the public API and its own OpenGL objects, and whose calls through the library are
/// recorded.
class HostProgram : public testing::Test {
protected:
    void TearDown() override { EXPECT_EQ(gl.GetError(), GLenum{GL_NO_ERROR}); }

    Image shoot(const ViewDesc& desc, const PassDesc& pass = {}) {
        target.clear();
        renderer.prepare(view, desc);
        stats = renderer.submit(view, pass);
        return target.read();
    }
    Image shootSet(const Camera& camera = cameraAt(), const DrawOptions& options = {}) {
        return shoot({.camera = camera, .sets = sets, .options = options});
    }

    GlSpy spy;
    const detail::Gl& gl = spy.gl;
    std::vector<std::string> warnings;
    Renderer renderer{spy.loader(), [this](const std::string& warning) { warnings.push_back(warning); }};
    HostTarget target{gl};
    const SpriteId blended = renderer.addSprite(filled(8));
    const SpriteId cutout = renderer.addSprite(filled(8), {.blend = Blend::cutout});
    BillboardSet set;
    const std::array<BillboardSet*, 1> sets{&set};
    PreparedView view;
    DrawStats stats;
};

} // namespace test
