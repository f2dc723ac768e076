#include "harness/canvas.hpp"

namespace test {
namespace {

class FastPaths : public EveryTechnique {
protected:
    /// Lopsided and off-centre, so that a fitted outline has something to fit.
    static Image wedge(int frames) {
        return makeImage(48 * frames, 80, [](int x, int y) {
            const int frame = x / 48;
            return x % 48 > 4 + 9 * frame && x % 48 < 8 + y / 2 && y > 9
                       ? Color{255, static_cast<std::uint8_t>(3 * y), static_cast<std::uint8_t>(x)}
                       : clear;
        });
    }

    std::vector<Billboard> jumble(Dice& dice, int count) {
        renderer.clearSprites();
        const SpriteId glow = renderer.addSprite(disc(16), {.blend = Blend::additive, .minPixels = 9.0F});
        renderer.addSprite(wedge(3), {.frames = {3, 1}});
        renderer.addSprite(wedge(2), {.blend = Blend::cutout, .frames = {2, 1}, .endOn = glow});
        renderer.addSprite(solid({255, 0, 0, 90}), {.minPixels = 14.0F, .endOn = glow});
        std::vector<Billboard> all;
        for (int i = 0; i < count; ++i) {
            const bool inPixels = dice.below(12) == 0;
            all.push_back({.position = dice.inCube(40.0F),
                           .sprite = static_cast<SpriteId>(dice.below(4)),
                           .kind = static_cast<Kind>(dice.below(3)),
                           .sizeUnit = inPixels ? SizeUnit::pixels : SizeUnit::world,
                           .size = glm::vec2(dice.inCube(inPixels      ? 25.0F
                                                         : i % 40 == 0 ? 25.0F
                                                                       : 2.5F)),
                           .axis = dice.direction(),
                           .anchor = glm::vec2(dice.inCube(1.5F)),
                           .spin = dice.between(-180.0F, 180.0F),
                           .color = {255, 255, 255, 200},
                           .frame = dice.between(0.0F, 3.0F)});
        }
        return all;
    }

    void aim(Dice& dice, int round) {
        camera = {.position = dice.inCube(30.0F),
                  .target = dice.inCube(9.0F),
                  .roll = dice.between(-180.0F, 180.0F),
                  .fov = dice.between(20.0F, 110.0F),
                  .farPlane = 45.0F};
        camera.orthoHeight = round % 3 == 0 ? std::optional(30.0F) : std::nullopt;
    }

    [[nodiscard]] bool inPlane() const {
        return options.technique != Technique::cpuMatrix && options.facing == Facing::plane;
    }

    Image without(bool Diagnostics::*feature, const std::vector<Billboard>& billboards) {
        options.diagnostics.*feature = false;
        Image picture = draw(billboards);
        options.diagnostics.*feature = true;
        return picture;
    }
};

TEST_P(FastPaths, CullingNeverChangesThePicture) {
    Dice dice(1);
    size = {96, 64};
    const std::vector<Billboard> all = jumble(dice, 1500);
    // softpipe rounds colours to eight bits only at a flush, and many cutouts bring one. So both pictures get
    // one.
    const auto picture = [&](bool culling) {
        BillboardSet set;
        for (const Billboard& one : all) {
            set.add(one);
        }
        const std::array sets{&set};
        PreparedView view;
        options.diagnostics.culling = culling;
        begin();
        stats = renderer.prepare(view, {.camera = matrices(), .sets = sets, .options = options});
        renderer.submit(view, {.layers = Layers::solid});
        gl.Flush();
        renderer.submit(view, {.layers = Layers::blended});
        EXPECT_EQ(gl.GetError(), GLenum{GL_NO_ERROR});
        return target.read();
    };
    std::size_t drawn = 0;
    for (int round = 0; round < 10; ++round) {
        aim(dice, round);
        const Image culled = picture(true);
        drawn += stats.drawn;
        ASSERT_TRUE(samePicture(culled, picture(false))) << round;
        ASSERT_EQ(stats.drawn, all.size());
    }
    EXPECT_LT(drawn, 5 * all.size());
}

TEST_P(FastPaths, ABillboardWhoseCentreIsOffScreenStillShows) {
    renderer.addSprite(solid(white));
    camera = {.position = {20, 0, 15.5}, .target = {0, 0, 15.5}};
    for (const Billboard& one : {Billboard{.size = {10, 10}},
                                 {.position = {0, 0, -4}, .size = {10, 10}, .anchor = {1, 0.5F}},
                                 {.position = {0, 0, -0.5}, .size = {10, 10}, .spin = 45.0F}}) {
        EXPECT_GT(total(draw({one})), 10.0);
        EXPECT_TRUE(samePicture(draw({one}), without(&Diagnostics::culling, {one})));
    }
}

TEST_P(FastPaths, OutlinesAndVariantsGiveThePlainPicture) {
    Dice dice(2);
    const std::vector<Billboard> all = jumble(dice, 500);
    for (int round = 0; round < 6; ++round) {
        aim(dice, round);
        std::vector<Billboard> some = all;
        std::erase_if(some, [&](const Billboard& b) {
            return round >= 2 &&
                   (b.sprite != static_cast<SpriteId>(1 + round % 2) || b.sizeUnit == SizeUnit::pixels);
        });
        for (Billboard& b : some) {
            b.size *= round >= 2 ? 2.5F : 1.0F;
            b.kind = round >= 4 ? static_cast<Kind>(round % 2) : b.kind;
            b.frame = round >= 4 ? std::floor(b.frame) : b.frame;
        }
        const Image fast = draw(some);
        EXPECT_GT(total(fast), 100.0);
        EXPECT_TRUE(stats.fastPaths.outlines > 0 || (round >= 2 && round % 2 == 0 && stats.drawn < 20))
            << round;
        EXPECT_TRUE(samePicture(fast, without(&Diagnostics::fastPaths, some), {3, 0.003})) << round;
    }
}

TEST_P(FastPaths, PointsGiveThePlainPictureEvenAtTheEdges) {
    Dice dice(3);
    const SpriteId round = renderer.addSprite(disc(32));
    const SpriteId lopsided = renderer.addSprite(wedge(1), {.blend = Blend::additive});
    for (const Filter filter : {Filter::bilinear, Filter::trilinear}) {
        options.filter = filter;
        for (const float side : {0.04F, 0.2F, 1.2F}) {
            const std::size_t count = side < 1.0F ? 3000 : 500;
            std::vector<Billboard> all;
            all.reserve(count);
            for (std::size_t i = 0; i < count; ++i) {
                all.push_back({.position = dice.inCube(4.5F) - glm::vec3(0, 0, 4),
                               .sprite = i % 2 == 0 ? round : lopsided,
                               .size = glm::vec2(i % 3 == 0 ? -1.0F : 1.0F, 0.8F) * side,
                               .anchor = {0.2F, 0.9F},
                               .color = {255, 200, 90, 60}});
            }
            const Image fast = draw(all);
            EXPECT_GT(total(fast), 20.0);
            EXPECT_EQ(stats.fastPaths.points, inPlane() ? stats.drawn : 0U);
            EXPECT_TRUE(samePicture(fast, without(&Diagnostics::fastPaths, all), {3, 0.004})) << side;
        }
    }
}

TEST_P(FastPaths, SpecksAreStillVisitedAndAreSortedForAPassThatShowsThem) {
    Dice dice(10);
    renderer.addSprite(solid(white));
    camera = {.position = {0.0, 0.0, 30.0}};
    BillboardSet set;
    for (int i = 0; i < 40'000; ++i) {
        const glm::dvec3 position = dice.inCube(2.0F);
        set.add({.position = position,
                 .size = {0.08F, 0.08F},
                 .color = {position.z > 0.0 ? Color{255, 0, 0} : Color{0, 0, 255}}});
    }
    const std::array sets{&set};
    const auto smallThenLarge = [&] {
        PreparedView view;
        size = {160, 160};
        begin();
        renderer.prepare(view, {.camera = matrices(), .sets = sets, .options = options});
        stats = renderer.submit(view);
        std::size_t visited = 0;
        view.forEachDrawn([&](const DrawnBillboard&) { ++visited; });
        EXPECT_EQ(visited, set.size());
        size = {640, 640};
        begin();
        EXPECT_EQ(renderer.submit(view).fastPaths.specks, 0U);
        target.finish();
        return target.read();
    };
    const Image fast = smallThenLarge();
    EXPECT_EQ(stats.fastPaths.specks > 30'000, inPlane());
    options.diagnostics.fastPaths = false;
    EXPECT_TRUE(samePicture(fast, smallThenLarge(), {0, 0.0}));
}

TEST_P(FastPaths, SpecksBetweenPixelCentresAreNotSentAndChangeNoPixel) {
    Dice dice(9);
    renderer.addSprite(solid(white));
    for (int round = 0; round < 4; ++round) {
        size = {160 + 13 * round, 140 + round};
        camera = {.position = dice.direction() * 10.0F, .roll = dice.between(-180.0F, 180.0F)};
        camera.orthoHeight = round == 0 ? std::optional(14.0F) : std::nullopt;
        std::vector<Billboard> all(4000);
        std::ranges::generate(all, [&] {
            return Billboard{
                .position = dice.inCube(4.0F), .size = {0.05F, -0.05F}, .color = {255, 0, 0, 99}};
        });
        const Image fast = draw(all);
        if (round == 0) { // Half a pixel wide and tall, so a quarter of them hold a centre.
            EXPECT_NEAR(static_cast<double>(stats.fastPaths.specks), inPlane() ? 2900.0 : 0.0, 150.0);
        }
        EXPECT_EQ(stats.fastPaths.specks > 1000, inPlane());

        // Another far plane leaves the picture as it is, but the camera is no longer the view's own.
        options.diagnostics.observer = matrices();
        camera.farPlane *= 2.0F;
        EXPECT_TRUE(samePicture(fast, draw(all), {0, 0.0})) << round;
        EXPECT_EQ(stats.fastPaths.specks, 0U);
        EXPECT_EQ(stats.fastPaths.points, inPlane() ? stats.drawn : 0U);
        options.diagnostics.observer.reset();
    }
}

TEST_P(FastPaths, ALargePuffIsAnOctagonWithThePlainPicture) {
    size = {160, 160};
    camera.orthoHeight = 4.0F;
    const std::vector<Billboard> puff{{.sprite = renderer.addSprite(disc(32)), .size = {3.5F, 3.5F}}};
    const Image fast = draw(puff);
    EXPECT_EQ(stats.fastPaths.outlines, 1U);
    EXPECT_TRUE(samePicture(fast, without(&Diagnostics::fastPaths, puff), {2, 0.001}));
}

TEST_P(FastPaths, WhatAVeilHalfHidesIsCroppedToTheSideThatShows) {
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
        EXPECT_EQ(stats.fastPaths.cropped, inPlane() ? 40U : 0U) << round;
    }
}

TEST_P(FastPaths, ThickSmokeGivesThePlainPicture) {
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
        saved += stats.fastPaths.hiddenBlended + stats.fastPaths.cropped;
        EXPECT_TRUE(samePicture(fast, without(&Diagnostics::fastPaths, all), {3, 0.002})) << round;
    }
    EXPECT_EQ(saved > 10, inPlane()) << saved;
}

TEST_P(FastPaths, LayersHideWhatIsBehindOnlyOnceUnderOneLevelGetsThrough) {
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

TEST_P(FastPaths, SmokeHidesNothingOnAFloatTargetOrUnderAnObliqueNearPlane) {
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

TEST_P(FastPaths, OcclusionHidesMostOfAForestAndChangesNoPixel) {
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

TEST_P(FastPaths, ACutoutThatItsTintFadesAwayHidesNothing) {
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

TEST_P(FastPaths, ACrowdThatIsWidenedKeepsItsWidth) {
    Dice dice(7);
    renderer.addSprite(solid(white), {.minPixels = 6.0F, .brightness = 4.0F});
    std::vector<Billboard> all(300);
    std::ranges::generate(all, [&] {
        return Billboard{.position = dice.inCube(2.0F), .size = {0.06F, 0.06F}};
    });
    const Image fast = draw(all);
    EXPECT_GT(total(fast), 300.0);
    EXPECT_TRUE(samePicture(fast, without(&Diagnostics::fastPaths, all), {3, 0.003}));
}

TEST_P(FastPaths, ScaledBlendingKeepsThePictureAndLeavesNoHaloAtASolidsEdge) {
    options.linearLight = false;
    const SpriteId smoke = renderer.addSprite(disc(32));
    const SpriteId wall = renderer.addSprite(solid(blue), {.blend = Blend::cutout});
    const std::vector<Billboard> all{
        {.sprite = smoke, .size = {5, 5}, .color = {255, 0, 0, 200}},
        {.position = {0.1, 0, 1}, .sprite = wall, .size = {0.5F, 2}, .spin = 17.0F},
        {.position = {0, 0.3, 2}, .sprite = smoke, .size = {2, 2}, .color = {0, 255, 0, 90}}};
    const Image full = draw(all);
    for (const float scale : {0.5F, 0.7F}) {
        options.blendedScale = scale;
        EXPECT_TRUE(samePicture(draw(all), full, {26, 0.0002})) << scale;
        EXPECT_EQ(stats.fastPaths.scaled, 2U);
    }
}

TEST_P(FastPaths, AHundredThousandAreAllDrawn) {
    size = {400, 250};
    camera.orthoHeight = 250.0F;
    renderer.addSprite(solid(white));
    std::vector<Billboard> grid;
    grid.reserve(100'000);
    for (int i = 0; i < 100'000; ++i) {
        grid.push_back({.position = glm::dvec3(glm::ivec3(i % 400, i / 400, 0)) - glm::dvec3(199.5, 124.5, 0),
                        .size = {0.9F, 0.9F}});
    }
    EXPECT_EQ(total(draw(grid)), 100'000.0);
    EXPECT_EQ(stats.drawn, 100'000U);
    EXPECT_LE(stats.drawCalls, 13U);
}

INSTANTIATE_TEST_SUITE_P(, FastPaths, everyMode);

} // namespace
} // namespace test
