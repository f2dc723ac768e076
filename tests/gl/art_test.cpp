// Sheets as tools export them, animation, and control of what is in front.
#include "harness/canvas.hpp"

namespace test {
namespace {

class Art : public EveryTechnique {
protected:
    Color shown(const Billboard& billboard) { return centreOf(draw({billboard})); }
    const Image fourColors{4, 1, {red, green, blue, white}};
};

TEST_P(Art, MarginsAndGapsStayOutOfEveryFrame) {
    const Image sheet = makeImage(76, 18, [](int x, int y) {
        return x < 3 || x > 72 || y % 17 == 0 || (x - 3) % 18 >= 16 ? green : red;
    });
    const SpriteId id = renderer.addSprite(sheet, {.frames = {4, 1}, .margin = {3, 1}, .spacing = {2, 0}});
    for (const float frame : {0.0F, 1.0F, 2.0F, 3.0F}) {
        const Image picture = draw({{.sprite = id, .size = {4, 4}, .frame = frame}});
        EXPECT_TRUE(total(picture, &Color::g) == 0.0 && total(picture) > 12'000.0);
    }
}

TEST_P(Art, ARunWrapsInItselfOrHoldsItsLastFrame) {
    options.linearLight = false;
    const SpriteId run = renderer.addSprite(fourColors, {.frames = {4, 1}, .firstFrame = 1, .frameCount = 2});
    EXPECT_TRUE(sameColor(shown({.sprite = run}), green));
    EXPECT_TRUE(sameColor(shown({.sprite = run, .frame = 1.5F}), {0, 128, 128}));
    const SpriteId once = renderer.addSprite(fourColors, {.frames = {4, 1}, .loop = false});
    for (const float frame : {3.0F, 3.9F, 11.0F}) {
        EXPECT_TRUE(sameColor(shown({.sprite = once, .frame = frame}), white));
    }
    EXPECT_THAT(errorOf([&] {
                    renderer.addSprite(fourColors, {.frames = {4, 1}, .firstFrame = 3, .frameCount = 2});
                }).what(),
                HasSubstr("0 to 3"));
}

TEST_P(Art, TheClockPlaysWhatSettingTheFrameWould) {
    for (const bool loop : {true, false}) {
        const SpriteId id = renderer.addSprite(fourColors, {.frames = {4, 1}, .firstFrame = 1, .loop = loop});
        for (const double time : {0.0, 0.3, 0.55, 0.9, 7.1, 864'000.3}) {
            for (const float rate : {2.5F, -4.0F}) {
                options.time = time;
                const double frame = 0.5 + rate * time;
                EXPECT_TRUE(sameColor(
                    shown({.sprite = id, .frame = 0.5F, .frameRate = rate}),
                    shown({.sprite = id, .frame = static_cast<float>(loop ? std::fmod(frame, 3.0) : frame)})))
                    << time;
            }
        }
    }
}

TEST_P(Art, RowsAreViewsCounterClockwiseFromTheFront) {
    const SpriteId id = renderer.addSprite(Image{2, 4, {black, red, black, green, black, blue, black, white}},
                                           {.frames = {2, 4}, .directions = 4});
    const std::array<glm::dvec3, 4> eyes{{{0, 1, 5}, {5, 1, 1}, {-1, 1, -5}, {-5, 1, 0}}};
    for (std::size_t side = 0; side < 4; ++side) {
        camera.position = eyes[side];
        EXPECT_TRUE(sameColor(shown({.sprite = id, .kind = Kind::cylindrical, .frame = 1.0F}),
                              fourColors.pixels[side]));
        EXPECT_TRUE(sameColor(shown({.sprite = id, .frame = 3.0F, .heading = 90.0F}),
                              fourColors.pixels[(side + 3) % 4]));
    }
}

TEST_P(Art, BetweenTwoRowsTheLaterShows) {
    const SpriteId id = renderer.addSprite(Image{1, 4, {red, green, blue, white}}, {.directions = 4});
    camera.position = {0, 0, 5};
    EXPECT_TRUE(sameColor(shown({.sprite = id, .heading = -44.99F}), red));
    EXPECT_TRUE(sameColor(shown({.sprite = id, .heading = -44.999F}), green));
    EXPECT_TRUE(sameColor(shown({.sprite = id, .heading = 45.001F}), red));
    EXPECT_TRUE(sameColor(shown({.sprite = id, .heading = 45.01F}), white));
}

TEST_P(Art, ATrimmedRotatedCellIsItsWholeFrame) {
    const Image whole = makeImage(6, 8, [](int x, int y) {
        return x >= 1 && x < 3 && y >= 2 && y < 5
                   ? Color{255, static_cast<std::uint8_t>(60 * y), static_cast<std::uint8_t>(100 * x)}
                   : clear;
    });
    // Turned clockwise, its left column becomes the top row, read from the right.
    const Image packed = makeImage(
        5, 4, [&](int x, int y) { return x >= 2 && y >= 1 && y < 3 ? pixelAt(whole, y, 6 - x) : green; });
    const SpriteId id = renderer.addSheet(
        {packed,
         {{.origin = {2, 1}, .size = {2, 3}, .offset = {1, 2}, .fullSize = {6, 8}, .rotated = true}}});
    EXPECT_TRUE(samePicture(draw({{.sprite = id, .size = {3, 4}}}),
                            draw({{.sprite = renderer.addSprite(whole), .size = {3, 4}}}), {1}));
    EXPECT_THAT(errorOf([&] {
                    renderer.addSheet({packed, {{.origin = {4, 0}, .size = {2, 2}}}});
                }).what(),
                HasSubstr("frame 0 lies outside"));
}

TEST_P(Art, PremultipliedAndDrawnOnBlackArtBlendCleanly) {
    for (const bool linear : {true, false}) {
        options.linearLight = linear;
        background = white;
        EXPECT_TRUE(sameColor(shown({.sprite = renderer.addSprite(solid({128, 128, 128, 128}),
                                                                  {.alpha = Alpha::premultiplied})}),
                              white));
        background = blue;
        EXPECT_TRUE(sameColor(
            shown({.sprite = renderer.addSprite(solid(black), {.alpha = Alpha::brightness})}), blue));
        EXPECT_TRUE(sameColor(
            shown({.sprite = renderer.addSprite(solid({90, 0, 0, 0}), {.alpha = Alpha::premultiplied}),
                   .size = {4, 4}}),
            {90, 0, 255}));
        background = black;
        EXPECT_TRUE(sameColor(
            shown({.sprite = renderer.addSprite(solid({128, 60, 0}), {.alpha = Alpha::brightness})}),
            {128, 60, 0}));
    }
}

TEST_P(Art, EachSpriteMayHaveItsOwnFilter) {
    const Image art = makeImage(64, 64, [](int x, int y) { return (x / 3 + y / 5) % 2 == 0 ? red : blue; });
    const SpriteId plain = renderer.addSprite(art);
    const SpriteId dot = renderer.addSprite(solid(white));
    for (const Filter own : {Filter::nearest, Filter::bilinear, Filter::trilinear}) {
        const SpriteId id = renderer.addSprite(art, {.filter = own});
        for (const float side : {0.83F, 4.7F}) {
            const Billboard other{.position = {2.7, 2.7, 0}, .sprite = dot, .size = {0.1F, 0.1F}};
            options.filter = own;
            const Image expected = draw({{.sprite = plain, .size = {side, side}}, other});
            options.filter = own == Filter::nearest ? Filter::trilinear : Filter::nearest;
            EXPECT_TRUE(
                samePicture(draw({{.sprite = id, .size = {side, side}}, other}), expected, {3, 0.001}));
        }
    }
}

TEST_P(Art, ASnappedMarkerIsExactlyItsImage) {
    const Image stripes = makeImage(27, 41, [](int x, int y) { return (x + y) % 2 == 0 ? white : red; });
    Dice dice(1);
    for (int i = 0; i < 12; ++i) {
        const SpriteId id = renderer.addSprite(
            stripes, {.blend = i % 2 == 0 ? Blend::alpha : Blend::cutout, .snap = true, .onTop = i % 3 == 0});
        const Image picture = draw({{.position = dice.inCube(i < 2 ? 0.0F : 1.2F),
                                     .sprite = id,
                                     .sizeUnit = SizeUnit::pixels,
                                     .size = {27, 41}}});
        const glm::ivec2 low = litBox(picture).low;
        EXPECT_TRUE(samePicture(
            makeImage(27, 41, [&](int x, int y) { return pixelAt(picture, low.x + x, low.y + y); }), stripes))
            << i;
    }
}

TEST_P(Art, OrderKeepsABadgeOnTopFromEverySide) {
    renderer.addSprite(solid(white));
    for (int degrees = 0; degrees < 360; degrees += 45) {
        camera = lab::orbited({}, degrees);
        const Billboard badge{.position = {0.2, 0, 0}, .size = {0.3F, 0.3F}, .color = green, .order = 1};
        EXPECT_EQ(total(draw({badge, {.size = {2, 2}, .color = red}}), &Color::g),
                  total(draw({badge}), &Color::g));
    }
}

TEST_P(Art, DepthBiasPassesWhatIsWithinItAndOnTopPassesAll) {
    const SpriteId wall = renderer.addSprite(solid(red), {.blend = Blend::cutout});
    for (const std::optional<float> ortho : {std::optional<float>(), std::optional(5.0F)}) {
        camera.orthoHeight = ortho;
        for (const Blend blend : {Blend::alpha, Blend::cutout}) {
            const auto behindAWall = [&](const SpriteOptions& own) {
                return total(draw({{.sprite = renderer.addSprite(solid(green), own)},
                                   {.position = {0, 0, 1}, .sprite = wall, .size = {9, 9}}}),
                             &Color::g);
            };
            const double whole = total(draw({{.sprite = renderer.addSprite(solid(green))}}), &Color::g);
            EXPECT_EQ(behindAWall({.blend = blend, .depthBias = 0.95F}), 0.0);
            EXPECT_EQ(behindAWall({.blend = blend, .depthBias = 1.05F}), whole);
            EXPECT_EQ(behindAWall({.blend = blend, .depthBias = 1000.0F}), whole);
            EXPECT_EQ(behindAWall({.blend = blend, .onTop = true}), whole);
        }
    }
}

TEST_P(Art, NearFadeRunsBetweenItsTwoDistances) {
    options.linearLight = false;
    const SpriteId smoke = renderer.addSprite(solid(white), {.nearFade = glm::vec2(1, 3)});
    for (const double distance : {0.5, 1.5, 2.0, 3.5}) {
        EXPECT_NEAR(shown({.position = {0, 0, 5 - distance}, .sprite = smoke}).r,
                    255 * std::clamp(distance / 2 - 0.5, 0.0, 1.0), 2);
    }
    const auto leaf = [&](glm::vec2 fade) {
        return total(
            draw({{.sprite = renderer.addSprite(solid(white), {.blend = Blend::cutout, .nearFade = fade})}}));
    };
    EXPECT_NEAR(leaf({4, 6}) / leaf({0, 1}), 0.5, 0.04);
}

INSTANTIATE_TEST_SUITE_P(, Art, everyMode);

} // namespace
} // namespace test
