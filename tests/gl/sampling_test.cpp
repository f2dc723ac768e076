#include "harness/canvas.hpp"

#include <glm/trigonometric.hpp>

namespace test {
namespace {

class Sampling : public EveryTechnique {};

TEST_P(Sampling, FramesOfAnySizeNeverMix) {
    for (const glm::ivec2 image :
         {glm::ivec2(192, 192), glm::ivec2(111, 39), glm::ivec2(100, 200), glm::ivec2(3, 3)}) {
        const auto paint = [&](int x, int y) {
            return x * 3 / image.x == 1 && y * 3 / image.y == 2 ? red : green;
        };
        const SpriteId sheet = renderer.addSprite(makeImage(image.x, image.y, paint), {.frames = {3, 3}});
        for (const Filter filter : {Filter::nearest, Filter::bilinear, Filter::trilinear}) {
            options.filter = filter;
            for (const float side : {0.06F, 0.22F, 1.0F, 5.0F}) {
                const Image picture =
                    draw({{.sprite = sheet, .size = {side, side}, .spin = 10.0F, .frame = 7.0F}});
                ASSERT_EQ(total(picture, &Color::g), 0.0) << image.x << " " << side;
                ASSERT_GT(total(picture), 0.0);
            }
        }
    }
}

TEST_P(Sampling, AFractionOfAFrameBlendsIntoTheNextAndWraps) {
    options.linearLight = false;
    renderer.addSprite(Image{3, 1, {red, green, blue}}, {.frames = {3, 1}});
    EXPECT_TRUE(sameColor(centreOf(draw({{.frame = 0.25F}})), {191, 64, 0}));
    EXPECT_TRUE(sameColor(centreOf(draw({{.frame = -0.5F}})), {128, 0, 128}));
    options.diagnostics.blendFrames = false;
    EXPECT_TRUE(sameColor(centreOf(draw({{.frame = 4.75F}})), green));
}

TEST_P(Sampling, FineDetailAveragesOutButNoSoonerThanItMust) {
    options.linearLight = false;
    camera.orthoHeight = 10.0F;
    renderer.addSprite(makeImage(64, 64, [](int x, int y) { return (x + y) % 2 == 0 ? white : black; }));
    for (const Kind kind : everyKind) {
        EXPECT_NEAR(centreOf(draw({{.kind = kind, .size = {1.3F, 1.3F}}})).r, 128, 2);
        EXPECT_NEAR(centreOf(draw({{.kind = kind, .size = {4, 4}}})).r, 255, 2); // One texel to a pixel.
    }
}

TEST_P(Sampling, CutoutFoliageCoversTheSameShareAtEveryDistance) {
    Dice dice(1);
    camera.orthoHeight = 160.0F; // A unit is a pixel.
    const std::vector<std::function<bool(int, int)>> patterns{
        [&](int, int) { return dice.below(4) == 0; }, [](int x, int y) { return x % 2 == 0 && y % 2 == 0; },
        [](int x, int) { return x % 8 < 2; }};
    const auto share = [&](SpriteId id, float side) {
        const int across = static_cast<int>(150.0F / (side + 1.37F));
        std::vector<Billboard> wood;
        wood.reserve(static_cast<std::size_t>(across) * static_cast<std::size_t>(across));
        for (int i = 0; i < across * across; ++i) {
            wood.push_back({.position = glm::vec3(glm::ivec3(i % across, i / across, 0)) * (side + 1.37F) +
                                        glm::vec3(side / 2 - 75, side / 2 - 75, 0),
                            .sprite = id,
                            .size = {side, side}});
        }
        return total(draw(wood)) / (static_cast<double>(wood.size()) * side * side);
    };
    for (const auto& opaque : patterns) {
        const SpriteId id = renderer.addSprite(
            makeImage(128, 128, [&](int x, int y) { return opaque(x, y) ? white : clear; }),
            {.blend = Blend::cutout});
        options.diagnostics.keepCoverage = true;
        for (const float side : {70.0F, 45.0F, 23.0F, 11.0F, 5.0F, 2.0F}) {
            EXPECT_NEAR(share(id, side), 0.25, 0.05) << side;
        }
        options.diagnostics.keepCoverage = false;
        EXPECT_LT(share(id, 11.0F), 0.02);
    }
}

TEST_P(Sampling, ALaserSeenEndOnIsAGlowThatFadesInWithoutAPop) {
    size = {240, 240};
    options.linearLight = false;
    camera.position = {0, 0, 12};
    const SpriteId glow = renderer.addSprite(solid(green), {.blend = Blend::additive});
    const SpriteId beam = renderer.addSprite(solid(red), {.blend = Blend::additive, .endOn = glow});
    const auto at = [&](float degrees) {
        return draw({{.sprite = beam,
                      .kind = Kind::axial,
                      .size = {0.5F, 10.0F},
                      .axis = {std::sin(glm::radians(degrees)), 0, std::cos(glm::radians(degrees))}}});
    };
    EXPECT_NEAR(litBox(at(0.0F)).size.x, 0.5 / 12 * 120 / std::tan(glm::radians(30.0)), 1.0);
    int last = 255;
    for (int degrees = 0; degrees <= 25; ++degrees) {
        const int now = centreOf(at(static_cast<float>(degrees))).g;
        EXPECT_TRUE(now <= last && last - now < 25) << degrees;
        last = now;
    }
    EXPECT_EQ(last, 0);
    options.diagnostics.endOn = false;
    EXPECT_EQ(litBox(at(0.0F)).size.x, 0);
}

TEST_P(Sampling, AThinLaserIsAnUnbrokenLineWithTheSameLight) {
    options.linearLight = false;
    camera.orthoHeight = 160.0F;
    renderer.addSprite(solid(white), {.blend = Blend::additive, .minPixels = 1.5F});
    const auto unlitColumns = [&](const Image& picture) {
        int unlit = 0;
        for (int x = 20; x < 140; ++x) {
            int sum = 0;
            for (int y = 0; y < size.y; ++y) {
                sum += pixelAt(picture, x, y).r;
            }
            unlit += sum == 0 ? 1 : 0;
        }
        return unlit;
    };
    const Billboard laser{.kind = Kind::axial, .size = {0.2F, 140.0F}, .axis = {1, 0.13F, 0}};
    EXPECT_EQ(unlitColumns(draw({laser})), 0);
    EXPECT_NEAR(total(draw({laser})), 0.2 * 140, 2.0);
    camera.orthoHeight.reset(); // It runs from near the eye into the distance.
    const Billboard receding{
        .position = {0, 0, -50}, .kind = Kind::axial, .size = {0.02F, 200.0F}, .axis = {1, 0.05F, -0.45F}};
    EXPECT_EQ(unlitColumns(draw({receding})), 0);
    options.diagnostics.minPixels = false;
    EXPECT_GT(unlitColumns(draw({receding})), 60);
}

TEST_P(Sampling, FarFromTheOriginThePictureIsTheSame) {
    renderer.addSprite(disc(32));
    const auto at = [&](double far) {
        const glm::dvec3 offset(far, 0, far);
        camera = {.position = offset + glm::dvec3(0.3, 0.2, 2), .target = offset};
        return draw({{.position = offset + glm::dvec3(0.01, 0, 0)},
                     {.position = offset + glm::dvec3(0.4, 0.1, 0.01),
                      .kind = Kind::axial,
                      .axis = {1, 1, 1},
                      .color = red},
                     {.position = {-3e9, 0, 0}}});
    };
    const Image home = at(0.0);
    EXPECT_TRUE(samePicture(at(5e6), home, {1, 0.0002}));
    EXPECT_TRUE(samePicture(at(-7e10), home, {2, 0.0002}));
    options.diagnostics.cameraRelative = false;
    EXPECT_GT(std::abs(total(at(5e6), &Color::g) - total(home, &Color::g)), 20.0);
}

INSTANTIATE_TEST_SUITE_P(, Sampling, everyMode);

} // namespace
} // namespace test
