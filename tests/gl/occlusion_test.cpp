// Skipping the cutouts and blended billboards that nearer ones hide.
#include "gl/fast_path_test.hpp"

namespace test {
namespace {

using Occlusion = FastPathTest;

TEST_P(Occlusion, WhatAVeilHalfHidesIsStillDrawn) {
    size = {96, 96};
    camera.orthoHeight = 6.0F;
    const SpriteId veil = renderer.addSprite(makeImage(64, 64, [](int, int) { return blue; }));
    const SpriteId art = renderer.addSprite(wedge(1));
    for (int round = 0; round < 8; ++round) {
        const glm::vec2 mirror(round % 2 == 0 ? 1 : -1, round / 2 % 2 == 0 ? 1 : -1);
        const glm::dvec3 side = round < 4 ? glm::dvec3(-5, 0, 1) : glm::dvec3(0, 5, 1);
        std::vector<Billboard> all(40, {.sprite = art, .size = 3.0F * mirror, .color = {255, 255, 0, 20}});
        all.push_back({.position = side, .sprite = veil, .size = {11, 11}});
        Camera seen = matrices();
        seen.viewFromWorld[0] *= round % 3 == 0 ? -1.0 : 1.0;
        seen.clipFromView[1] *= round == 5 ? -1.0F : 1.0F;
        const auto picture = [&](bool fast) {
            BillboardSet none;
            options.diagnostics.fastPaths = fast;
            begin();
            stats = renderer.draw(seen, none, all, options);
            return target.read();
        };
        const Image plain = picture(false);
        EXPECT_TRUE(samePicture(picture(true), plain, {3, 0.002})) << round;
        EXPECT_EQ(stats.fastPaths.hiddenBlended, 0U) << round;
    }
}

TEST_P(Occlusion, ThickSmokeGivesThePlainPicture) {
    Dice dice(4);
    size = {80, 64};
    const Image ring =
        makeImage(16, 16, [](int x, int y) { return std::hypot(x - 7.5, y - 7.5) < 3 ? clear : white; });
    const std::array sprites{renderer.addSprite(disc(16)), renderer.addSprite(disc(128)),
                             renderer.addSprite(ring),
                             renderer.addSprite(disc(16), {.blend = Blend::additive}),
                             renderer.addSprite(wedge(2), {.frames = {2, 1}})};
    std::size_t saved = 0;
    for (int round = 0; round < 4; ++round) {
        options.linearLight = round % 2 == 0;
        camera.roll = dice.between(-180.0F, 180.0F);
        camera.nearPlane = round == 3 ? 4.5F : 0.1F;
        camera.orthoHeight = round == 2 ? std::optional(6.0F) : std::nullopt;
        std::vector<Billboard> all(round == 1 ? 400 : 200);
        std::ranges::generate(all, [&] {
            const auto shade = [&] { return static_cast<std::uint8_t>(255 * dice.below(2)); };
            return Billboard{
                .position = dice.inCube(1.6F),
                .sprite = sprites[static_cast<std::size_t>(dice.below(round == 1 ? 2 : 5))],
                .size = {dice.between(2.5F, 4.5F), -dice.between(2.5F, 4.5F)},
                .spin = dice.below(2) == 0 ? 0.0F : dice.between(0.0F, 360.0F),
                .color = {shade(), shade(), shade(), static_cast<std::uint8_t>(dice.between(90.0F, 255.0F))},
                .frame = dice.between(0.0F, 2.0F)};
        });
        const Image fast = draw(all);
        saved += stats.fastPaths.hiddenBlended;
        EXPECT_TRUE(samePicture(fast, without(&Diagnostics::fastPaths, all), {3, 0.002})) << round;
    }
    EXPECT_EQ(saved > 10, inPlane()) << saved;
}

TEST_P(Occlusion, LayersHideWhatIsBehindOnlyOnceUnderOneLevelGetsThrough) {
    size = {32, 32};
    const Image full = makeImage(64, 64, [](int, int) { return white; });
    const Image holed = makeImage(64, 64, [](int x, int y) { return x == 32 && y == 32 ? clear : white; });
    const SpriteId veil = renderer.addSprite(full);
    const SpriteId glow = renderer.addSprite(full, {.blend = Blend::additive});
    const detail::Query query(gl);
    const auto fragments = [&](const std::vector<Billboard>& all) {
        gl.BeginQuery(GL_SAMPLES_PASSED, query.name());
        draw(all);
        gl.EndQuery(GL_SAMPLES_PASSED);
        GLuint count = 0;
        gl.GetQueryObjectuiv(query.name(), GL_QUERY_RESULT, &count);
        return count;
    };
    const auto hide = [&](std::size_t layers, SpriteId sprite) {
        std::vector<Billboard> all(
            layers, {.position = {0, 0, 1}, .sprite = sprite, .size = {12, 12}, .color = {0, 0, 0, 64}});
        const GLuint alone = fragments(all);
        all.insert(all.end(), 40, {.sprite = glow, .size = {4.5F, 4.5F}});
        return fragments(all) <= alone;
    };

    // Each layer passes three quarters. One level is 1/255 as stored, and 1/3294 in linear light near black.
    EXPECT_FALSE(hide(27, veil));
    EXPECT_EQ(hide(30, veil), inPlane());
    options.linearLight = false;
    EXPECT_FALSE(hide(18, veil));
    EXPECT_EQ(hide(21, veil), inPlane());
    for (const SpriteId seeThrough :
         {glow, renderer.addSprite(holed), renderer.addSprite(full, {.soft = 1.0F})}) {
        EXPECT_FALSE(hide(30, seeThrough));
    }
}

TEST_P(Occlusion, SmokeHidesNothingOnAFloatTargetOrUnderAnObliqueNearPlane) {
    renderer.addSprite(makeImage(64, 64, [](int, int) { return white; }));
    BillboardSet set;
    for (int i = 0; i < 60; ++i) {
        set.add({.position = {0, 0, -0.01 * i}, .size = {12, 12}});
    }
    const auto hidden = [&](GLenum format, float tilt) {
        target.begin({size, format});
        Camera tilted = matrices();
        tilted.clipFromView[0][2] = tilt;
        return renderer.draw(tilted, set, {}, options).fastPaths.hiddenBlended;
    };
    EXPECT_EQ(hidden(GL_RGBA8, 0.0F) > 50, inPlane());
    EXPECT_EQ(hidden(GL_RGBA32F, 0.0F), 0U);
    EXPECT_EQ(hidden(GL_RGBA8, 0.1F), 0U);
}

TEST_P(Occlusion, OcclusionHidesMostOfAForestAndChangesNoPixel) {
    Dice dice(5);
    size = {200, 120};
    options.filter = Filter::bilinear;
    const Image fir = makeImage(128, 128, [](int x, int y) {
        const bool solid = std::abs(x % 64 - 31) < (y < 108 ? 2 + y / 4 : 5) && (x < 64 || y % 40 > 3);
        return solid ? Color{static_cast<std::uint8_t>(2 * y), 200, static_cast<std::uint8_t>(2 * x)} : clear;
    });
    renderer.addSprite(fir, {.blend = Blend::cutout, .frames = {2, 1}});
    BillboardSet forest;
    for (int i = 0; i < 6000; ++i) {
        forest.add({.position = dice.inCube(70.0F) * glm::vec3(1, 0.01F, 1),
                    .kind = i % 50 == 0 ? Kind::spherical : Kind::cylindrical,
                    .size = glm::vec2(i % 2 == 0 ? 4 : -4, 8) * dice.between(0.6F, 1.2F),
                    .spin = i % 3000 == 0 ? 30.0F : 0.0F,
                    .color = {static_cast<std::uint8_t>(i), 255, 255},
                    .frame = i % 3 == 2 ? 1.0F : 0.0F});
    }
    for (int round = 0; round < 8; ++round) {
        camera = {.position = {dice.between(-20, 20), round < 4 ? 0.0 : dice.between(-2, 2), 75},
                  .target = dice.inCube(round < 4 ? 1.0F : 25.0F),
                  .roll = round < 6 ? 0.0F : dice.between(-25, 25)};
        const Image fast = draw(forest);
        // A camera that is tilted or raised sees over more of the trees.
        EXPECT_GT(stats.fastPaths.hiddenCutouts, round < 4 ? stats.drawn / 2 : stats.drawn / 20) << round;
        options.occlusion = false;
        const Image plain = draw(forest);
        options.occlusion = true;
        EXPECT_EQ(stats.fastPaths.hiddenCutouts, 0U);
        EXPECT_TRUE(samePicture(fast, plain)) << round;
    }
}

TEST_P(Occlusion, ACutoutThatItsTintFadesAwayHidesNothing) {
    Dice dice(6);
    renderer.addSprite(makeImage(64, 64, [](int, int) { return white; }), {.blend = Blend::cutout});
    std::vector<Billboard> all(400);
    std::ranges::generate(all, [&] {
        return Billboard{
            .position = dice.inCube(2.0F) - glm::vec3(0, 0, 6), .size = {0.1F, 0.1F}, .color = green};
    });
    all.push_back({.size = {9, 9}, .color = red});
    EXPECT_EQ(total(draw(all), &Color::g), 0.0);
    EXPECT_GT(stats.fastPaths.hiddenCutouts, 300U);
    all.back().color.a = 100; // Under the alpha test.
    EXPECT_GT(total(draw(all), &Color::g), 300.0);
}

INSTANTIATE_TEST_SUITE_P(, Occlusion, everyMode);

} // namespace
} // namespace test
