#include "harness/canvas.hpp"

namespace test {
namespace {

class Ribbons : public EveryTechnique {
protected:
    Ribbons() {
        options.linearLight = false;
        renderer.addSprite(solid({255, 255, 255, 128}));
    }

    Image drawRibbon(const std::vector<glm::dvec3>& points, float width, SpriteId sprite = {},
                     std::span<const Billboard> others = {}) {
        const std::array ribbons{Ribbon{points, sprite, width}};
        begin();
        renderer.prepare(view,
                         {.camera = matrices(), .transient = others, .ribbons = ribbons, .options = options});
        renderer.submit(view);
        return target.read();
    }

    PreparedView view;
};

TEST_P(Ribbons, AStraightOneIsAnAxialBillboardAndIsSortedWithOthers) {
    const SpriteId id = renderer.addSprite(Image{2, 2, {red, green, blue, white}});
    camera.position = {1, 2, 5};
    const std::vector<Billboard> others{{.position = {0.3, 0.6, 1.5}}, {.position = {0, 0, -2}}};
    const Image expected =
        draw({{.sprite = id, .kind = Kind::axial, .size = {0.7F, std::sqrt(9.0F)}, .axis = {2, 2, -1}},
              others[0],
              others[1]});
    EXPECT_TRUE(samePicture(drawRibbon({{-1, -1, 0.5}, {0, 0, 0}, {0, 0, 0}, {1, 1, -0.5}}, 0.7F, id, others),
                            expected, {2, 0.0005}));
}

TEST_P(Ribbons, ABendHasNoGapAndIsBlendedOnce) {
    camera.orthoHeight = 8.0F; // 20 pixels to a unit.
    for (const double degrees : {20.0, 90.0, -90.0, 120.0, -145.0}) {
        const glm::dvec3 end(2.5 * std::cos(glm::radians(degrees)), 2.5 * std::sin(glm::radians(degrees)),
                             1.0);
        const Image picture = drawRibbon({{-2.5, 0, -1}, {0, 0, 0}, end}, 0.6F);
        EXPECT_TRUE(std::ranges::all_of(picture.pixels, [](Color c) { return c.r == 0 || c.r == 128; }))
            << degrees;
        // A whole mitre adds what it takes. Past 1.8 half widths its tip, a triangle, is cut off.
        const double turn = glm::radians(std::abs(degrees));
        const double tip = 0.3 * std::max(std::tan(turn / 2.0) - std::sqrt(1.8 * 1.8 - 1.0), 0.0);
        EXPECT_NEAR(total(picture) * 255 / 128, (5.0 * 0.6 - 0.5 * tip * tip * std::sin(turn)) * 400, 25.0)
            << degrees;
    }
}

TEST_P(Ribbons, ACurveTighterThanItsWidthIsBlendedOnce) {
    std::vector<glm::dvec3> points{{-2, 0.15, 0}};
    for (int i = 0; i <= 12; ++i) {
        points.emplace_back(0.15 * std::sin(0.13 * i), 0.15 * std::cos(0.13 * i), 0);
    }
    const Image picture = drawRibbon(points, 1.0F);
    EXPECT_LT(std::ranges::count_if(picture.pixels, [](Color c) { return c.r > 130; }), 40);
    EXPECT_GT(total(picture), 700.0);
}

TEST_P(Ribbons, NothingJumpsAsTheEyePassesAlongIt) {
    const std::vector<glm::dvec3> points{{-1, 0, 1}, {0, 0, 0}, {0, 0, -2}, {1, 0.5, -3}};
    std::optional<Image> last;
    for (int step = -10; step <= 10; ++step) {
        camera.position = {0.01 * step, 0, 5};
        const Image picture = drawRibbon(points, 0.4F);
        EXPECT_GT(total(picture), 150.0);
        EXPECT_TRUE(samePicture(picture, last.value_or(picture), {2, 0.007})) << step;
        last = picture;
    }
    EXPECT_EQ(total(drawRibbon({{0, 0, 0}, {NAN, 1, 0}}, 1.0F)) + total(drawRibbon({{0, 0, 0}}, 1.0F)), 0.0);
}

INSTANTIATE_TEST_SUITE_P(, Ribbons, everyMode);

} // namespace
} // namespace test
