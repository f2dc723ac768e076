#include "gl/fast_path_test.hpp"

namespace test {
namespace {

class FastPaths : public FastPathTest {
protected:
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
