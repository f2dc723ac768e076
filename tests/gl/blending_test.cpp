#include "harness/canvas.hpp"

namespace test {
namespace {

class Blending : public EveryTechnique {};

constexpr Color halfRed{255, 0, 0, 128};
constexpr Color halfBlue{0, 0, 255, 128};

TEST_P(Blending, OneOrderSpansSpritesAndKindsFromTheFirstFrame) {
    options.linearLight = false;
    const SpriteId a = renderer.addSprite(solid(halfRed));
    const SpriteId b = renderer.addSprite(makeImage(3, 5, [](int, int) { return halfBlue; }));
    const SpriteId light = renderer.addSprite(solid({0, 200, 0}), {.blend = Blend::additive});
    BillboardSet set;
    set.add({.position = {0, 0, -1}, .sprite = a});
    set.add({.position = {0, 0, -3}, .sprite = a, .kind = Kind::axial});
    set.add({.position = {0, 0, -1.5}, .sprite = light});
    const std::vector<Billboard> transient{{.position = {0, 0, -2}, .sprite = b, .kind = Kind::cylindrical}};
    EXPECT_TRUE(sameColor(centreOf(draw(set, transient)), {160, 100, 64}));
    EXPECT_EQ(stats.drawCalls, 1U);

    options.transparency = Transparency::unsorted;
    EXPECT_TRUE(sameColor(centreOf(draw(set, transient)), {96, 100, 128}));
}

TEST_P(Blending, OrderIsByDepthNotDistanceAndTiesGoToTheLater) {
    renderer.addSprite(solid(white));
    const Image picture = draw({{.position = {2.5, 0, 0}, .size = {6, 6}, .color = red},
                                {.position = {0, 0, -0.2}, .size = {6, 6}, .color = blue}});
    EXPECT_TRUE(sameColor(pixelAt(picture, 110, 80), red));
    EXPECT_TRUE(sameColor(centreOf(draw({{.color = red}, {.color = blue}})), blue));
}

TEST_P(Blending, ClearCornersHideNothing) {
    for (const Blend blend : {Blend::alpha, Blend::cutout}) {
        const SpriteId id = renderer.addSprite(disc(64), {.blend = blend});
        const Image picture = draw({{.position = {0, 0, 1}, .sprite = id, .color = red},
                                    {.position = {0.55, 0.55, 0}, .sprite = id, .color = blue}});
        EXPECT_TRUE(sameColor(pixelAt(picture, 95, 64), blue));
        EXPECT_TRUE(sameColor(centreOf(picture), red));
    }
}

TEST_P(Blending, EdgesHaveNoFringe) {
    for (const bool linear : {true, false}) {
        options.linearLight = linear;
        for (const Blend blend : {Blend::alpha, Blend::cutout}) {
            for (const auto& [opaque, hidden] : {std::pair{white, clear}, {black, Color{255, 255, 255, 0}}}) {
                background = opaque;
                const SpriteId id = renderer.addSprite(Image{2, 1, {opaque, hidden}}, {.blend = blend});
                const Image plain = draw(std::vector<Billboard>{});
                options.diagnostics.premultiply = true;
                EXPECT_TRUE(samePicture(draw({{.sprite = id, .size = {4, 4}}}), plain, {2}));
                options.diagnostics.premultiply = false;
                EXPECT_GT(std::abs(total(draw({{.sprite = id, .size = {4, 4}}})) - total(plain)), 100.0);
            }
        }
    }
}

TEST_P(Blending, LightIsLinearUnlessTurnedOff) {
    renderer.addSprite(solid({255, 128, 0, 128}));
    EXPECT_TRUE(sameColor(centreOf(draw({Billboard{}})), {188, 93, 0}));
    EXPECT_TRUE(sameColor(centreOf(draw({{.color = {128, 255, 255, 255}}})), {93, 93, 0}));
    options.linearLight = false;
    EXPECT_TRUE(sameColor(centreOf(draw({Billboard{}})), {128, 64, 0}));
}

TEST_P(Blending, WeightedTransparencyNeedsNoOrderAndRespectsSolids) {
    options.linearLight = false;
    options.transparency = Transparency::weighted;
    background = green;
    renderer.addSprite(solid(white));
    const SpriteId wall = renderer.addSprite(solid(black), {.blend = Blend::cutout});
    const SpriteId light = renderer.addSprite(solid({0, 0, 100}), {.blend = Blend::additive});
    const Billboard near{.position = {0, 0, 2}, .color = halfRed};
    const Billboard far{.position = {0, 0, -2}, .color = halfBlue};
    EXPECT_TRUE(sameColor(centreOf(draw({near})), {128, 127, 0}));
    EXPECT_TRUE(sameColor(centreOf(draw({near, {.position = {0, 0, 3}, .sprite = light}})), {128, 127, 100}));
    EXPECT_TRUE(sameColor(centreOf(draw({near, far, {.sprite = wall}})), {128, 0, 0}));
    const Color both = centreOf(draw({near, far}));
    EXPECT_TRUE(sameColor(centreOf(draw({far, near})), both, 1));
    EXPECT_NEAR(both.g, 63, 2);
    EXPECT_NEAR(both.r + both.b, 192, 2);
    EXPECT_GT(both.r, both.b);
}

TEST_P(Blending, SoftParticlesFadeByTheirDistanceFromASolid) {
    options.linearLight = false;
    const SpriteId smoke = renderer.addSprite(solid(white), {.soft = 2.0F});
    const SpriteId wall = renderer.addSprite(solid(black), {.blend = Blend::cutout});
    for (const int count : {1, 4}) {
        samples = count;
        for (const std::optional<float> ortho : {std::optional<float>(), std::optional(5.0F)}) {
            camera.orthoHeight = ortho;
            for (const double gap : {0.02, 0.5, 1.5, 3.0}) {
                const Image picture =
                    draw({{.position = {0, 0, gap}, .sprite = smoke}, {.sprite = wall, .size = {9, 9}}});
                EXPECT_NEAR(centreOf(picture).r, 255.0 * std::min(gap / 2.0, 1.0), 2.0);
            }
        }
    }
    EXPECT_EQ(centreOf(draw({{.position = {0, 0, -994}, .sprite = smoke}})).r,
              255); // The far plane is no solid.
}

TEST_P(Blending, FogTintsSolidsAndOnlyDimsLight) {
    options.linearLight = false;
    options.fog = {blue, 0.2F}; // At a distance of 5 it lets 1 / e through.
    EXPECT_TRUE(
        sameColor(centreOf(draw({{.sprite = renderer.addSprite(solid(red), {.blend = Blend::cutout})}})),
                  {94, 0, 161}));
    EXPECT_TRUE(
        sameColor(centreOf(draw({{.sprite = renderer.addSprite(solid(red), {.blend = Blend::additive})}})),
                  {94, 0, 0}));
}

TEST_P(Blending, AlphaToCoverageSmoothsACutoutsEdge) {
    if (detail::getInteger(gl, GL_MAX_SAMPLES) < 4) {
        GTEST_SKIP() << "this driver has no multisampling";
    }
    samples = 4;
    renderer.addSprite(disc(32), {.blend = Blend::cutout});
    const auto partlyCovered = [&] {
        return std::ranges::count_if(draw({{.size = {4, 4}}}).pixels,
                                     [](Color c) { return c.r > 10 && c.r < 245; });
    };
    EXPECT_GT(partlyCovered(), 100);
    options.diagnostics.alphaToCoverage = false;
    EXPECT_EQ(partlyCovered(), 0);
}

INSTANTIATE_TEST_SUITE_P(, Blending, everyMode);

} // namespace
} // namespace test
