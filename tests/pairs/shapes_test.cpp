// The shapes of ribbons' corners, of a scaled layer's edges, and of sprites in a 2.5D scene.
#include "pairs/host_program.hpp"

namespace test {
namespace {

class Shapes : public HostProgram {
protected:
    /// Half-transparent white, so that a pixel that is drawn twice shows. A unit is 10 pixels.
    Image drawRibbon(const std::vector<glm::dvec3>& points) {
        const std::array ribbons{Ribbon{points, blended, 1.0F, {255, 255, 255, 128}}};
        return shoot({.camera = {cameraAt().viewFromWorld, glm::ortho(-6.4F, 6.4F, -6.4F, 6.4F, 1.0F, 9.0F)},
                      .ribbons = ribbons});
    }

    static double distanceToPath(int x, int y, const std::vector<glm::dvec3>& points) {
        const glm::dvec3 point((x - 63.5) / 10.0, (y - 63.5) / 10.0, 0.0);
        double nearest = 1e9;
        for (std::size_t i = 1; i < points.size(); ++i) {
            const glm::dvec3 step = points[i] - points[i - 1];
            const double along =
                std::clamp(glm::dot(point - points[i - 1], step) / glm::dot(step, step), 0.0, 1.0);
            nearest = std::min(nearest, glm::distance(point, points[i - 1] + step * along));
        }
        return nearest;
    }

    std::ptrdiff_t redPixels(std::span<const Billboard> billboards, SortOrder sort) {
        const Camera camera = lookingAt({0, 1, 0}, {0, 7, 7}, cameraAt().clipFromView);
        return countOf(shoot({.camera = camera, .transient = billboards, .options = {.sort = sort}}), red);
    }
};

TEST_F(Shapes, AClosedRibbonHasNoNotchAndNoDoubleBlend) {
    const Image picture = drawRibbon({{2, 2, 0}, {-2, 2, 0}, {-2, -2, 0}, {2, -2, 0}, {2, 2, 0}});
    EXPECT_EQ(countOf(picture, {128, 128, 128}), 50 * 50 - 30 * 30);
    EXPECT_EQ(countShowing(picture), 50 * 50 - 30 * 30);
}

TEST_F(Shapes, ASharpCornerHasNoSpikeNoHoleAndNoDoubleBlend) {
    for (const double spread : {1.0, 2.0, 4.0, 5.5}) {
        const std::vector<glm::dvec3> points{{-spread, -4, 0}, {0, 1, 0}, {spread, -4, 0}};
        const Image picture = drawRibbon(points);
        int wrong = 0;
        for (int i = 0; i < 128 * 128; ++i) {
            const double distance = distanceToPath(i % 128, i / 128, points);
            const Color pixel = pixelAt(picture, i % 128, i / 128);
            const bool inside = distance < 0.4 && i / 128 > 32; // Clear of the two ends.
            wrong +=
                (distance > 1.0 && pixel != black) || (inside && !sameColor(pixel, {128, 128, 128})) ? 1 : 0;
        }
        EXPECT_EQ(wrong, 0) << spread;
    }
}

TEST_F(Shapes, AScaledLayerHasStraightSidesOverSlopingGround) {
    set.add({.sprite = cutout, .kind = Kind::fixed, .size = {200, 200}, .color = {48, 48, 48}});
    set.add({.position = {0.03, 1.5, 2}, .size = {2, 2}});
    const Image picture =
        shootSet(lookingAt({0, 0, 0}, {0, 4, 8}, cameraAt().clipFromView), {.blendedScale = 0.5F});
    EXPECT_EQ(stats.fastPaths.scaled, 1U);
    ASSERT_EQ(pixelAt(picture, 64, 72), white);
    for (int y = 62; y < 82; ++y) {
        for (int x = 0; x < 128; ++x) {
            ASSERT_TRUE(sameColor(pixelAt(picture, x, y), pixelAt(picture, x, 72), 3)) << x << ", " << y;
        }
    }
}

TEST_F(Shapes, SortingAlongTheGroundKeepsTheCardInFrontWhole) {
    const std::array onAStep{Billboard{.position = {0, 0, 0.5},
                                       .kind = Kind::cylindrical,
                                       .size = {1, 3},
                                       .anchor = {0.5, 0},
                                       .color = red},
                             Billboard{.position = {0, 1, 0},
                                       .kind = Kind::cylindrical,
                                       .size = {2, 2},
                                       .anchor = {0.5, 0},
                                       .color = blue}};
    const std::array centred{
        Billboard{.position = {0, 0.5, 0.5}, .kind = Kind::cylindrical, .color = red},
        Billboard{.position = {0, 2.5, 0}, .kind = Kind::cylindrical, .size = {2, 5}, .color = blue}};
    for (const auto& pair : {onAStep, centred}) {
        const std::ptrdiff_t whole = redPixels(std::span(pair).first(1), SortOrder::depth);
        EXPECT_LT(redPixels(pair, SortOrder::depth), whole * 2 / 3);
        EXPECT_EQ(redPixels(pair, SortOrder::ground), whole);
    }
}

TEST_F(Shapes, WithUprightDepthACharacterStandsBetweenAWallAndAFence) {
    const Camera camera =
        lookingAt({0, 0.8, 0}, {0, 8, 8}, glm::ortho(-2.5F, 2.5F, -2.5F, 2.5F, 0.1F, 100.0F));
    const auto scene = [&](bool uprightDepth) {
        const SpriteId hero =
            renderer.addSprite(filled(8), {.blend = Blend::cutout, .uprightDepth = uprightDepth});
        const glm::vec2 foot(0.5F, 0.0F);
        return std::array{Billboard{.sprite = hero, .size = {1, 2}, .anchor = foot, .color = red},
                          Billboard{.position = {0, 0, -0.4},
                                    .sprite = cutout,
                                    .kind = Kind::cylindrical,
                                    .size = {4, 3},
                                    .anchor = foot,
                                    .color = blue},
                          Billboard{.position = {1, 0, 0.4},
                                    .sprite = cutout,
                                    .kind = Kind::cylindrical,
                                    .size = {2, 0.9},
                                    .anchor = foot,
                                    .color = green}};
    };
    const std::array upright = scene(true);
    const Image character = shoot({.camera = camera, .transient = std::span(upright).first(1)});
    Image expected = shoot({.camera = camera, .transient = std::span(upright).subspan(1)});
    for (std::size_t i = 0; i < expected.pixels.size(); ++i) {
        expected.pixels[i] =
            character.pixels[i] == red && expected.pixels[i] != green ? red : expected.pixels[i];
    }
    EXPECT_LT(countOf(expected, red), countOf(character, red)); // The fence hides some of it.
    EXPECT_TRUE(samePicture(shoot({.camera = camera, .transient = upright}), expected));
    EXPECT_LT(countOf(shoot({.camera = camera, .transient = scene(false)}), red), countOf(expected, red) / 2);
}

} // namespace
} // namespace test
