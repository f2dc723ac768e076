#include "harness/canvas.hpp"

namespace test {
namespace {

class Sunlit : public EveryTechnique {
protected:
    static constexpr int side = 128; ///< Texels over 8 units.

    Sunlit() {
        options.linearLight = false;
        renderer.addSprite(solid(white), {.blend = Blend::cutout});
    }

    /// Draws the casters as a host would, and returns the area of their shadow across the light.
    double castFrom(glm::vec3 toSun, const std::vector<Billboard>& billboards) {
        const Camera light = lab::cameraOf(
            {.position = glm::normalize(toSun) * 20.0F, .farPlane = 40.0F, .orthoHeight = 8.0F}, 1.0F);
        const detail::Framebuffer framebuffer = detail::makeFramebuffer(gl, 0, map.name(), "a test");
        gl.Viewport(0, 0, side, side);
        gl.Clear(GL_DEPTH_BUFFER_BIT);
        renderer.prepare(
            view, {.camera = light, .transient = billboards, .options = options, .shadowCasters = true});
        renderer.submit(view);
        std::vector<float> depths(std::size_t{side} * side);
        gl.ReadPixels(0, 0, side, side, GL_DEPTH_COMPONENT, GL_FLOAT, depths.data());
        options.sun = Sun{.direction = toSun,
                          .color = white,
                          .ambient = {85, 85, 85},
                          .shadows = ShadowMap{map.name(), side, light}};
        return static_cast<double>(std::ranges::count_if(depths, [](float depth) { return depth < 1.0F; })) /
               256.0;
    }

    detail::Texture map = detail::makeTexture(gl, {.size = glm::ivec2(side),
                                                   .internalFormat = GL_DEPTH_COMPONENT24,
                                                   .format = GL_DEPTH_COMPONENT,
                                                   .type = GL_UNSIGNED_INT});
    PreparedView view;
};

TEST_P(Sunlit, TheShadowIsTheSilhouetteThatTheSunSeesAndNeverALine) {
    const Billboard tree{.kind = Kind::cylindrical, .size = {2, 4}, .castsShadow = true};
    for (const float degrees : {0.0F, 30.0F, 60.0F, 85.0F, 90.0F}) {
        const glm::vec3 toSun(0.6F * std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees)),
                              -0.8F * std::cos(glm::radians(degrees)));
        EXPECT_NEAR(castFrom(toSun, {tree}), 8.0 * std::cos(glm::radians(std::min(degrees, 70.0F))), 0.15)
            << degrees;
        EXPECT_NEAR(
            castFrom(toSun, {{.sprite = renderer.addSprite(disc(64)), .size = {4, 4}, .castsShadow = true}}),
            3.1416 * 1.75 * 1.75, 0.2);
        EXPECT_EQ(castFrom(toSun, {Billboard{}}), 0.0);
    }
}

TEST_P(Sunlit, ABillboardNeverShadowsItself) {
    Dice dice(1);
    for (int i = 0; i < 30; ++i) {
        const std::vector<Billboard> one{{.kind = everyKind[static_cast<std::size_t>(i % 3)],
                                          .size = {2, 3},
                                          .axis = dice.direction(),
                                          .anchor = {0.5F, 0.2F},
                                          .castsShadow = true}};
        camera.position = dice.direction() * 7.0F;
        options.quality = i % 2 == 0 ? Quality::exact : Quality::fast;
        options.sun.reset();
        const Image sunless = draw(one);
        ASSERT_GT(castFrom(dice.direction(), one), 1.0);
        ASSERT_TRUE(samePicture(draw(one), sunless, {1})) << i;
    }
}

TEST_P(Sunlit, AShadowLeavesAnotherBillboardTheAmbientLight) {
    const SpriteId smoke = renderer.addSprite(solid(white));
    const SpriteId glow = renderer.addSprite(solid(white), {.blend = Blend::additive});
    const Billboard caster{.position = {4, 0, 0}, .size = {3, 3}, .castsShadow = true};
    for (const Quality quality : {Quality::exact, Quality::fast}) {
        options.quality = quality;
        castFrom({1, 0, 0}, {caster});
        EXPECT_NEAR(centreOf(draw({Billboard{}})).r, 85, 2);
        EXPECT_NEAR(centreOf(draw({{.sprite = smoke, .lit = true}})).r, 85, 2);
        EXPECT_EQ(centreOf(draw({{.sprite = glow}})).r, 255);
        castFrom({-1, 0, 0}, {caster});
        EXPECT_EQ(centreOf(draw({Billboard{}})).r, 255);
    }
    options.sun = Sun{.color = red, .ambient = {0, 0, 100}};
    EXPECT_TRUE(sameColor(centreOf(draw({{.lit = true}})), {171, 0, 100}));
}

INSTANTIATE_TEST_SUITE_P(, Sunlit, everyMode);

} // namespace
} // namespace test
