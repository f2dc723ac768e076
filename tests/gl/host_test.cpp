// The renderer inside someone else's program, and on drivers with small limits.
#include "harness/canvas.hpp"

#include <glm/ext/matrix_clip_space.hpp>

namespace test {
namespace {

class Host : public testing::Test, public Canvas {};

std::vector<GLint> snapshot(const detail::Gl& gl) {
    std::vector<GLint> state;
    const auto note = [&](std::initializer_list<int> names) {
        for (const int name : names) {
            std::array<GLint, 4> values{};
            gl.GetIntegerv(static_cast<GLenum>(name), values.data());
            state.insert(state.end(), values.begin(), values.end());
        }
    };
    note({GL_ACTIVE_TEXTURE,
          GL_CURRENT_PROGRAM,
          GL_VERTEX_ARRAY_BINDING,
          GL_ARRAY_BUFFER_BINDING,
          GL_ELEMENT_ARRAY_BUFFER_BINDING,
          GL_COPY_READ_BUFFER,
          GL_COPY_WRITE_BUFFER,
          GL_TEXTURE_BUFFER,
          GL_PIXEL_UNPACK_BUFFER_BINDING,
          GL_UNPACK_ALIGNMENT,
          GL_UNPACK_ROW_LENGTH,
          GL_DRAW_FRAMEBUFFER_BINDING,
          GL_READ_FRAMEBUFFER_BINDING,
          GL_RENDERBUFFER_BINDING,
          GL_DRAW_BUFFER0,
          GL_VIEWPORT,
          GL_BLEND,
          GL_BLEND_SRC_RGB,
          GL_BLEND_DST_RGB,
          GL_BLEND_SRC_ALPHA,
          GL_BLEND_DST_ALPHA,
          GL_BLEND_EQUATION_RGB,
          GL_BLEND_EQUATION_ALPHA,
          GL_DEPTH_TEST,
          GL_DEPTH_FUNC,
          GL_DEPTH_WRITEMASK,
          GL_CULL_FACE,
          GL_POLYGON_MODE,
          GL_FRAMEBUFFER_SRGB,
          GL_SAMPLE_ALPHA_TO_COVERAGE,
          GL_SAMPLE_ALPHA_TO_ONE,
          GL_PRIMITIVE_RESTART,
          GL_PROGRAM_POINT_SIZE,
          GL_COLOR_WRITEMASK,
          GL_POLYGON_OFFSET_FILL,
          GL_POLYGON_OFFSET_UNITS,
          GL_SCISSOR_TEST});
    const auto active = static_cast<GLenum>(state.front());
    for (GLenum unit = 0; unit < 10; ++unit) {
        gl.ActiveTexture(GL_TEXTURE0 + unit);
        note({GL_TEXTURE_BINDING_2D, GL_TEXTURE_BINDING_2D_ARRAY, GL_SAMPLER_BINDING});
    }
    gl.ActiveTexture(active);
    return state;
}

TEST_F(Host, HostileStateNeitherSpoilsThePictureNorIsLost) {
    const auto addSprites = [&] {
        renderer.clearSprites();
        renderer.addSprite(disc(9), {.soft = 1.0F});
        renderer.addSprite(disc(7), {.blend = Blend::cutout});
    };
    BillboardSet set;
    set.add({.position = {0.3, 0, 0.5}, .size = {-2, 2}, .color = red});
    set.add({.sprite = SpriteId{1}, .size = {2, 2}});
    options.transparency = Transparency::weighted;
    addSprites();
    const Image expected = draw(set);
    renderer = Renderer(glLoader());

    begin();
    const detail::Buffer buffer(gl);
    const detail::VertexArray vertices(gl);
    const detail::Texture texture(gl);
    const detail::Object<&detail::Gl::GenSamplers, &detail::Gl::DeleteSamplers> sampler(gl);
    gl.BindVertexArray(vertices.name());
    for (const int binding : {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, GL_COPY_READ_BUFFER,
                              GL_COPY_WRITE_BUFFER, GL_PIXEL_UNPACK_BUFFER}) {
        gl.BindBuffer(static_cast<GLenum>(binding), buffer.name());
    }
    for (int unit = 0; unit < 7; ++unit) {
        detail::bindTexture(gl, unit, GL_TEXTURE_2D, texture.name());
        gl.BindSampler(static_cast<GLuint>(unit), sampler.name());
    }
    const auto setHostile = [&](bool hostile) {
        for (const int capability :
             {GL_CULL_FACE, GL_PRIMITIVE_RESTART, GL_SAMPLE_ALPHA_TO_COVERAGE, GL_BLEND}) {
            detail::setEnabled(gl, static_cast<GLenum>(capability), hostile);
        }
        gl.PrimitiveRestartIndex(5);
        gl.BlendEquation(hostile ? GL_MIN : GL_FUNC_ADD);
        gl.DepthFunc(hostile ? GL_NEVER : GL_LESS);
        gl.DepthMask(hostile ? GL_FALSE : GL_TRUE);
        gl.PolygonMode(GL_FRONT_AND_BACK, hostile ? GL_POINT : GL_FILL);
        gl.PixelStorei(GL_UNPACK_ROW_LENGTH, hostile ? 77 : 0);
    };
    setHostile(true);
    const std::vector<GLint> before = snapshot(gl);
    addSprites();
    renderer.draw(matrices(), set, {}, options);
    renderer.loadShaders({});
    EXPECT_EQ(snapshot(gl), before);
    EXPECT_TRUE(samePicture(target.read(), expected));

    set.add({.sprite = SpriteId{9}});
    EXPECT_THAT(errorOf([&] { renderer.draw(matrices(), set); }).what(),
                HasSubstr("sprite 9 has not been added"));
    EXPECT_EQ(snapshot(gl), before);
    EXPECT_EQ(gl.GetError(), GLenum{GL_NO_ERROR});
    setHostile(false);
}

TEST_F(Host, DrawsInTheHostsViewportAgainstItsDepthInAnyFormat) {
    renderer.addSprite(solid({128, 128, 128}), {.soft = 0.01F});
    BillboardSet set;
    set.add({.size = {50, 50}});
    const Camera infinite{matrices().viewFromWorld, glm::infinitePerspective(1.0F, 1.0F, 0.1F)};
    for (const int format : {GL_DEPTH_COMPONENT16, GL_DEPTH24_STENCIL8, GL_DEPTH_COMPONENT32F}) {
        target.begin({size, GL_RGBA8}); // Not sRGB, though linear light is asked for.
        const detail::Renderbuffer depth(gl);
        gl.BindRenderbuffer(GL_RENDERBUFFER, depth.name());
        gl.RenderbufferStorage(GL_RENDERBUFFER, static_cast<GLenum>(format), size.x, size.y);
        gl.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth.name());
        gl.ClearColor(0, 0, 0, 1);
        gl.Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.Enable(GL_SCISSOR_TEST);
        gl.Scissor(0, 0, 100, size.y);
        const float wall = 0.5F;
        gl.ClearBufferfv(GL_DEPTH, 0, &wall);
        gl.Disable(GL_SCISSOR_TEST);
        gl.Viewport(60, 20, 80, 80);
        renderer.draw(infinite, set);
        const Image picture = target.read();
        EXPECT_TRUE(litBox(picture).low == glm::ivec2(100, 60) && litBox(picture).size == glm::ivec2(40, 80));
        EXPECT_TRUE(sameColor(pixelAt(picture, 120, 100), {128, 128, 128}));
        EXPECT_EQ(gl.GetError(), GLenum{GL_NO_ERROR});
    }
}

TEST_F(Host, OnlyWhatChangesIsRebuiltAndThePictureKeepsUp) {
    Dice dice(1);
    renderer.addSprite(disc(8));
    camera.position.z = 40;
    BillboardSet set;
    std::vector<BillboardId> ids(5000);
    std::ranges::generate(ids, [&] {
        return set.add({.position = dice.inCube(10.0F), .color = {255, 255, 255, 40}});
    });
    draw(set);
    EXPECT_EQ(stats.rebuilt, 5000U);
    camera = lab::orbited(camera, 30.0);
    draw(set);
    EXPECT_EQ(stats.rebuilt, 0U);

    set.update(ids[7], {.position = {0, 15, 0}, .size = {4, 4}, .color = red});
    set.remove(ids[99]);
    ids[99] = set.add({.position = {0, -15, 0}, .size = {4, 4}, .color = blue});
    const Image changed = draw(set);
    EXPECT_LE(stats.rebuilt, 4U); // Two, and those that filled their gaps.
    std::vector<Billboard> copy(ids.size());
    std::ranges::transform(ids, copy.begin(), [&](BillboardId id) { return set.get(id); });
    EXPECT_TRUE(samePicture(changed, draw(copy), {2, 0.001}));
}

TEST_F(Host, PagesEvictedFromTheCacheComeBackRight) {
    Dice dice(2);
    renderer.addSprite(solid(white));
    BillboardSet set;
    for (int i = 0; i < 200'000; ++i) {
        set.add({.position = dice.inCube(1.0F) * glm::vec3(5000, 10, 10), .size = {0.05F, 0.05F}});
    }
    const auto from = [&](double x) {
        camera = {.position = {x, 0, 300}, .target = {x, 0, 0}, .nearPlane = 10.0F};
        return draw(set);
    };
    const Image first = from(-4800.0);
    for (int step = -15; step <= 16; ++step) {
        from(300.0 * step);
    }
    EXPECT_TRUE(samePicture(from(-4800.0), first));
    EXPECT_GT(stats.rebuilt, 0U);
    EXPECT_GT(total(first), 0.0);
}

TEST_F(Host, InvalidTransientBillboardsAreSkipped) {
    renderer.addSprite(solid(white));
    BillboardSet none;
    const std::vector<Billboard> mixed{
        {.position = glm::dvec3(NAN)}, {.size = glm::vec2(INFINITY)}, {.frame = NAN}, {}};
    EXPECT_TRUE(samePicture(draw(none, mixed), draw({Billboard{}})));
}

// The least that OpenGL 3.3 allows a driver.
void GLAD_API_PTR getSmallLimits(GLenum name, GLint* values) {
    reinterpret_cast<PFNGLGETINTEGERVPROC>(glLoader()("glGetIntegerv"))(name, values);
    *values = name == GL_MAX_TEXTURE_SIZE ? 1024 : *values;
}

GLenum GLAD_API_PTR getOutOfMemory() {
    return GL_OUT_OF_MEMORY;
}

template <class Function>
GlLoader replacing(std::string_view name, Function* function) {
    return [=](const char* wanted) {
        return name == wanted ? reinterpret_cast<GlFunction>(function) : glLoader()(wanted);
    };
}

TEST_F(Host, CountsPastTheDriversLimitsAreSplitAndImagesScaled) {
    Dice dice(3);
    Canvas small(replacing("glGetIntegerv", getSmallLimits));
    std::vector<Billboard> all(140'000);
    std::ranges::generate(all, [&] {
        return Billboard{
            .position = dice.inCube(2.0F), .size = {0.04F, 0.04F}, .color = dice.below(2) == 0 ? red : blue};
    });
    renderer.addSprite(solid(white));
    small.renderer.addSprite(solid(white));
    EXPECT_TRUE(samePicture(small.draw(all), draw(all)));
    EXPECT_EQ(small.stats.drawn, stats.drawn);
    EXPECT_GT(stats.drawn, 1024U * 128U); // More than its pool holds.

    Image wide = makeImage(3000, 8, [](int x, int) { return x < 1500 ? red : green; });
    wide.name = "wide.png";
    const Image picture =
        small.draw({{.sprite = small.renderer.addSprite(wide, {.frames = {2, 1}}), .frame = 1.0F}});
    EXPECT_TRUE(sameColor(centreOf(picture), green));
    EXPECT_THAT(small.warnings, testing::ElementsAre(HasSubstr("wide.png: scaled down")));
}

TEST_F(Host, NoMemoryAndNoContextAreErrors) {
    Canvas starved(replacing("glGetError", getOutOfMemory));
    starved.renderer.addSprite(solid(white));
    EXPECT_EQ(errorOf([&] { starved.draw({Billboard{}}); }).code(), ErrorCode::outOfGpuMemory);
    EXPECT_EQ(errorOf([] { const Renderer none([](const char*) -> GlFunction { return nullptr; }); }).code(),
              ErrorCode::unsupportedGl);
}

} // namespace
} // namespace test
