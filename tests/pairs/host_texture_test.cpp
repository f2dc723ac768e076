// A sprite from the host's own texture looks as one from the same pixels does.
#include "pairs/host_program.hpp"

namespace test {
namespace {

class HostTextures : public HostProgram {
protected:
    Image pictureOf(SpriteId sprite, const HostTarget& into) {
        into.clear(0.2F);
        const std::array all{Billboard{.sprite = sprite, .size = {3, 3}, .frame = 2},
                             Billboard{.position = {2, 2, 0}, .sprite = sprite, .size = {0.4F, 0.4F}}};
        renderer.draw(cameraAt(), set, all);
        return into.read();
    }

    const Image art = makeImage(64, 128, [](int x, int y) {
        return Color{static_cast<std::uint8_t>(4 * x), static_cast<std::uint8_t>(2 * y),
                     static_cast<std::uint8_t>((x + y) % 2 * 200), static_cast<std::uint8_t>(255 - 3 * x)};
    });
};

TEST_F(HostTextures, MatchTheSameImageInEachColourSpaceAndWayUp) {
    const Image upsideDown = makeImage(64, 128, [&](int x, int y) {
        return art.pixels[static_cast<std::size_t>(127 - y) * 64 + static_cast<std::size_t>(x)];
    });
    const HostTarget srgb(gl, {128, 128}, GL_SRGB8_ALPHA8);
    const SpriteOptions sheet{.frames = {2, 2}};
    const SpriteId fromImage = renderer.addSprite(art, sheet);
    for (const bool topRowFirst : {true, false}) { // The second also has an sRGB format.
        const detail::Texture texture = detail::makeTexture(
            gl, {.size = {64, 128},
                 .internalFormat = topRowFirst ? GLenum{GL_RGBA8} : GLenum{GL_SRGB8_ALPHA8},
                 .pixels = (topRowFirst ? art : upsideDown).pixels.data()});
        const SpriteId fromTexture =
            renderer.addTexture({texture.name(), {64, 128}, topRowFirst, !topRowFirst}, sheet);
        for (const HostTarget* const into : {&std::as_const(target), &srgb}) {
            EXPECT_TRUE(samePicture(pictureOf(fromTexture, *into), pictureOf(fromImage, *into), {3}))
                << topRowFirst;
        }
        renderer.removeSprite(fromTexture);
    }
}

TEST_F(HostTextures, ARenderTargetShowsWhatWasLastDrawnIntoItWithNoUpload) {
    const detail::Texture texture = detail::makeTexture(gl, {.size = {50, 30}});
    const detail::Framebuffer screen = detail::makeFramebuffer(gl, texture.name(), 0, "a screen");
    const SpriteId sprite = renderer.addTexture({texture.name(), {50, 30}}, {.blend = Blend::cutout});
    shootSet();
    set.add({.sprite = sprite});
    for (const Color color : {red, green}) {
        gl.BindFramebuffer(GL_FRAMEBUFFER, screen.name());
        gl.ClearColor(color == red ? 1.0F : 0.0F, color == red ? 0.0F : 1.0F, 0.0F, 1.0F);
        gl.Clear(GL_COLOR_BUFFER_BIT);
        renderer.updateTexture(sprite);
        shootSet();
        EXPECT_EQ(target.centre(), color);
        EXPECT_EQ(stats.texelsUploaded, 0U);
        EXPECT_TRUE(view.pick({64, 64}));
    }
    EXPECT_THAT(errorOf([&] {
                    renderer.updateSprite(sprite, {0, 0}, filled(1));
                }).what(),
                HasSubstr("updateTexture"));
    EXPECT_THAT(errorOf([&] { renderer.updateTexture(cutout); }).what(), HasSubstr("addTexture"));
    EXPECT_THAT(errorOf([&] { renderer.addTexture({}); }).what(), HasSubstr("needs a name"));
}

} // namespace
} // namespace test
