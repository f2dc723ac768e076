#include "billboard/quads.hpp"
#include "check/test_art.hpp"
#include "pairs/host_program.hpp"
#include "support/gl/program.hpp"

#include <gmock/gmock.h>

namespace test {
namespace {

using testing::HasSubstr;

/// Draws quads as billboard.h says that a host should, with a plain shader.
class PlainRenderer {
public:
    PlainRenderer(const detail::Gl& gl, QuadOptions options)
        : gl_(gl), options_(options), program_(gl, sources(), {"plain.vert", "plain.frag"}) {}

    void draw(const Quads& quads) {
        gl_.ActiveTexture(GL_TEXTURE0);
        while (pages_.size() < quads.pageCount) {
            pages_.push_back(detail::makeTexture(
                gl_, {.size = glm::ivec2(options_.atlasSide), .internalFormat = GL_RGBA8}));
        }
        for (const AtlasUpdate& one : quads.updates) {
            gl_.BindTexture(GL_TEXTURE_2D, pages_.at(one.page).name());
            gl_.TexSubImage2D(GL_TEXTURE_2D, 0, one.corner.x, one.corner.y, one.size.x, one.size.y, GL_RGBA,
                              GL_UNSIGNED_BYTE, one.texels.data());
        }
        const detail::VertexArray array(gl_);
        const detail::Buffer vertices(gl_);
        const detail::Buffer indices(gl_);
        gl_.BindVertexArray(array.name());
        gl_.BindBuffer(GL_ARRAY_BUFFER, vertices.name());
        gl_.BufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(quads.vertices.size_bytes()),
                       quads.vertices.data(), GL_STREAM_DRAW);
        gl_.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices.name());
        gl_.BufferData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(quads.indices.size_bytes()),
                       quads.indices.data(), GL_STREAM_DRAW);
        attribute(0, 3, GL_FLOAT, offsetof(QuadVertex, position));
        attribute(1, 2, GL_FLOAT, offsetof(QuadVertex, uv));
        attribute(2, 4, GL_UNSIGNED_BYTE, offsetof(QuadVertex, color));
        program_.use();
        program_.set("clipFromWorld", quads.clipFromVertex);
        for (const QuadBatch& batch : quads.batches) {
            drawBatch(batch);
        }
        gl_.DepthMask(GL_TRUE);
        gl_.Disable(GL_BLEND);
        gl_.BindVertexArray(0);
    }

private:
    static detail::ShaderSources sources() {
        detail::ShaderSources all;
        all.add("plain.vert", "layout(location = 0) in vec3 p; layout(location = 1) in vec2 t; "
                              "layout(location = 2) in vec4 c;\n"
                              "uniform mat4 clipFromWorld; out vec2 uv; out vec4 tint;\n"
                              "void main() { gl_Position = clipFromWorld * vec4(p, 1); uv = t; tint = c; }");
        all.add("plain.frag",
                "uniform sampler2D image; uniform float alphaCut; in vec2 uv; in vec4 tint; out vec4 f;\n"
                "void main() { f = texture(image, uv) * tint; if (f.a < alphaCut) discard; }");
        return all;
    }

    void attribute(GLuint index, GLint size, GLenum type, std::size_t offset) const {
        gl_.EnableVertexAttribArray(index);
        gl_.VertexAttribPointer(index, size, type, GL_TRUE, sizeof(QuadVertex),
                                reinterpret_cast<void*>(offset));
    }

    void drawBatch(const QuadBatch& batch) const {
        const GLenum source = batch.blend == Blend::multiply ? GL_DST_COLOR
                              : options_.premultiplied       ? GL_ONE
                                                             : GL_SRC_ALPHA;
        gl_.BlendFuncSeparate(source, batch.blend == Blend::additive ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA,
                              GL_ZERO, GL_ONE);
        detail::setEnabled(gl_, GL_BLEND, batch.blend != Blend::cutout);
        detail::setEnabled(gl_, GL_DEPTH_TEST, options_.depthBuffer && !batch.onTop);
        gl_.DepthMask(batch.blend == Blend::cutout ? GL_TRUE : GL_FALSE);
        gl_.BindTexture(GL_TEXTURE_2D, pages_.at(batch.page).name());
        for (const GLenum filter : {GLenum{GL_TEXTURE_MIN_FILTER}, GLenum{GL_TEXTURE_MAG_FILTER}}) {
            gl_.TexParameteri(GL_TEXTURE_2D, filter, batch.nearest ? GL_NEAREST : GL_LINEAR);
        }
        program_.set("alphaCut", batch.alphaCut);
        gl_.DrawElements(GL_TRIANGLES, static_cast<GLsizei>(batch.indexCount), GL_UNSIGNED_INT,
                         reinterpret_cast<void*>(batch.firstIndex * sizeof(GLuint)));
    }

    const detail::Gl& gl_;
    QuadOptions options_;
    detail::Program program_;
    std::vector<detail::Texture> pages_;
};

/// Red rises to the right and green downward, so that any flip shows. It is round, and clear outside.
Image colourful(int side) {
    return makeImage(side, side, [=](int x, int y) {
        const bool inside = std::hypot(x + 0.5 - side / 2.0, y + 0.5 - side / 2.0) < side / 2.0;
        return Color{static_cast<std::uint8_t>(255 * x / side), static_cast<std::uint8_t>(255 * y / side),
                     160, static_cast<std::uint8_t>(inside ? 255 : 0)};
    });
}

class ForeignQuads : public HostProgram {
protected:
    void use(const QuadOptions& options) {
        builder.emplace(options, [this](const std::string& warning) { warnings.push_back(warning); });
        plain.emplace(gl, options);
        renderer.clearSprites();
        set.clear();
    }
    SpriteId add(const Sheet& sheet, const SpriteOptions& options = {}) {
        renderer.addSheet(sheet, options);
        return builder->addSheet(sheet, options);
    }
    Image shootQuads(ViewDesc desc) {
        desc.height = 128;
        builder->prepare(quadView, desc);
        target.clear();
        plain->draw(builder->build(quadView));
        return target.read();
    }

    std::optional<QuadBuilder> builder;
    std::optional<PlainRenderer> plain;
    PreparedView quadView;
};

TEST_F(ForeignQuads, APlainShaderDrawsOurPicture) {
    for (const QuadOptions options :
         {QuadOptions{}, QuadOptions{64, true, true}, QuadOptions{256, false, false}}) {
        for (const double away : {0.0, 5e6}) {
            use(options);
            const glm::dvec3 centre(away, 0, 0);
            const auto at = [&](double x, double y, double z) { return centre + glm::dvec3(x, y, z); };
            const SpriteId smoke = add({colourful(32)});
            const SpriteId light = add({colourful(16)}, {.blend = Blend::additive});
            set.add({at(0, 0, -3),
                     add({filled(4, {90, 110, 130})}, {.blend = Blend::cutout}),
                     Kind::fixed,
                     SizeUnit::world,
                     {12, 12},
                     {0, 0, 1}});
            set.add({.position = at(-1.5, 0, 0),
                     .sprite = add({filled(4, red)}, {.blend = Blend::cutout, .sway = 0.4F}),
                     .kind = Kind::cylindrical,
                     .size = {0.6, 2}});
            set.add({.position = at(-1.5, 0.4, -1),
                     .sprite = smoke,
                     .size = {2, 2},
                     .spin = 30,
                     .color = {255, 255, 255, 160}});
            set.add({.position = at(1.5, 1.5, 0),
                     .sprite = add({colourful(32)}, {.blend = Blend::multiply}),
                     .size = {-1.6, 1.6}});
            set.add({.position = at(0, 1.8, -9),
                     .sprite = add({colourful(32)}, {.onTop = true}),
                     .sizeUnit = SizeUnit::pixels,
                     .size = {32, 32},
                     .offset = {-9, 4},
                     .crop = {0, 0, 0.5, 1}});
            set.add({.position = at(1, 0, 0),
                     .sprite = add({filled(4)}, {.endOn = light}),
                     .kind = Kind::axial,
                     .size = {1, 2},
                     .axis = {-1, 0, 5}});
            const std::array road{at(-2.5, -2, 0), at(2.5, -1.6, 0)};
            const std::array ribbons{
                Ribbon{.points = road, .sprite = smoke, .width = 0.9F, .tile = 0.9F, .scroll = 0.3F}};
            Emitter sparks({.billboard = {.position = at(0, -0.7, 1), .sprite = light, .size = {0.6, 0.6}},
                            .distribution = {.count = 6, .seed = 1},
                            .spread = 0.5F});
            const std::array emitters{&sparks};
            const ViewDesc desc{.camera = cameraAt(at(0, 0, 5)),
                                .sets = sets,
                                .ribbons = ribbons,
                                .options = {.filter = Filter::bilinear, .time = 1.0, .wind = Wind{}},
                                .emitters = emitters};
            const Image ours = shoot(desc);
            EXPECT_TRUE(samePicture(shootQuads(desc), ours, {12, 0.01}))
                << options.atlasSide << " at " << away;
            EXPECT_EQ(quadView.pick({30, 64}).value().id, view.pick({30, 64}).value().id);
        }
    }
    EXPECT_THAT(warnings, testing::IsEmpty());
}

TEST_F(ForeignQuads, ALabelHasItsLettersAndOutline) {
    use({});
    set.add({.sprite = add(check::paintLettering(true)), .size = {3, 1.5}});
    const ViewDesc desc{.camera = cameraAt(), .sets = sets};
    const Image ours = shoot(desc);
    EXPECT_GT(countShowing(ours), 300);
    EXPECT_TRUE(samePicture(shootQuads(desc), ours, {70, 0.01}));
}

TEST_F(ForeignQuads, OnlyChangedTexelsAreGivenAndTheirRoomIsUsedAgain) {
    use({.atlasSide = 64});
    const SpriteId sprite = add({filled(30)});
    set.add({.sprite = sprite, .size = {2, 2}});
    const ViewDesc desc{.camera = cameraAt(), .sets = sets, .height = 128};
    shootQuads(desc);
    EXPECT_TRUE(builder->build(quadView).updates.empty());
    for (std::uint8_t shade = 10; shade < 30; ++shade) {
        shade % 2 == 0 ? builder->updateSprite(sprite, {0, 0}, filled(30, {shade, 0, 0}))
                       : builder->replaceSheet(sprite, {filled(30, {shade, 0, 0})});
        EXPECT_EQ(pixelAt(shootQuads(desc), 64, 64).r, shade);
    }
    EXPECT_EQ(builder->build(quadView).pageCount, 1U);
}

TEST_F(ForeignQuads, WhatNeedsOurShadersIsNamedOnce) {
    use({});
    set.add({.sprite = add({filled(4)}, {.soft = 1.0F})});
    for (int frame = 0; frame < 2; ++frame) {
        EXPECT_GT(countShowing(shootQuads(
                      {.camera = cameraAt(),
                       .sets = sets,
                       .options = {.transparency = Transparency::weighted, .fog = {white, 0.1F}}})),
                  0);
    }
    EXPECT_THAT(warnings, testing::ElementsAre(HasSubstr("soft"), HasSubstr("fog"), HasSubstr("weighted")));
}

} // namespace
} // namespace test
