#include "harness/canvas.hpp"

namespace test {
namespace {

/// Whether a ray from the origin meets the flat strip round a segment, beyond the near plane.
bool meetsStrip(const glm::dvec3& ray, const glm::dvec3& from, const glm::dvec3& to, double width,
                double near) {
    const glm::dvec3 right = glm::normalize(glm::cross(from, to));
    const glm::dvec3 solved = glm::inverse(glm::dmat3(ray, from - to, right)) * from;
    return -ray.z * solved.x >= near && solved.y >= 0.0 && solved.y <= 1.0 &&
           std::abs(solved.z) <= 0.5 * width;
}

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

    /// Looks from the origin along -Z. Counts the pixels that differ from one flat strip for each segment,
    /// but not those along an edge, or within `joinPixels` of the picture's centre, where the path bends.
    int pixelsOffTheStrip(const std::vector<glm::dvec3>& points, float width, double joinPixels,
                          SpriteId sprite = {}) {
        camera.position = {0, 0, 0};
        const Image picture = drawRibbon(points, width, sprite);
        const double focal = 0.5 * size.y / std::tan(glm::radians(30.0));
        const auto isOnStrip = [&](const glm::dvec2& pixel) {
            for (std::size_t i = 1; i < points.size(); ++i) {
                if (meetsStrip({pixel / focal, -1.0}, points[i - 1], points[i], width, 0.1)) {
                    return true;
                }
            }
            return false;
        };
        int off = 0;
        int on = 0;
        for (int i = 0; i < size.x * size.y; i += 3) {
            const glm::ivec2 at(i % size.x, i / size.x);
            const glm::dvec2 pixel(at.x + 0.5 - 0.5 * size.x, 0.5 * size.y - (at.y + 0.5));
            const bool shows = pixelAt(picture, at.x, at.y).r > 100;
            const auto agrees = [&](double x, double y) {
                return isOnStrip(pixel + glm::dvec2(x, y)) == shows;
            };
            if (glm::length(pixel) > joinPixels) {
                on += shows ? 1 : 0;
                off +=
                    agrees(0, 0) || agrees(1, 1) || agrees(1, -1) || agrees(-1, 1) || agrees(-1, -1) ? 0 : 1;
            }
        }
        EXPECT_GT(on, 100);
        return off;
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

TEST_P(Ribbons, OneThatPassesBesideTheEyeIsTheStripCutByTheNearPlane) {
    EXPECT_EQ(pixelsOffTheStrip({{0.3, -0.1, 20}, {0.3, -0.1, -12}}, 0.4F, 0.0), 0) << "straight";
    EXPECT_EQ(pixelsOffTheStrip({{0.05, 0, 20}, {0.05, 0, -12}}, 0.04F, 0.0), 0) << "through the near plane";
    for (const glm::dvec3& turn :
         {glm::dvec3(0, 0.8, 0), glm::dvec3(0.8, 0.1, 0), glm::dvec3(-0.5, -0.6, 0.2)}) {
        const glm::dvec3 ahead(0.3, -0.1, -12);
        const glm::dvec3 behind(0.3, -0.1, 6);
        EXPECT_EQ(pixelsOffTheStrip({behind, ahead, ahead + turn}, 0.4F, 20.0), 0) << "a bend ahead";
        EXPECT_EQ(pixelsOffTheStrip({behind + turn, behind, ahead}, 0.4F, 0.0), 0) << "a bend behind the eye";
    }
    std::vector<glm::dvec3> arc;
    for (int i = -8; i <= 24; ++i) {
        arc.emplace_back(0.4 + 0.002 * i * i, -0.2, -0.5 * i);
    }
    EXPECT_EQ(pixelsOffTheStrip(arc, 0.3F, 25.0), 0) << "an arc";
}

TEST_P(Ribbons, MinPixelsLeavesThePartThatIsWideEnough) {
    const SpriteId thin = renderer.addSprite(solid({255, 255, 255, 128}), {.minPixels = 2.0F});
    EXPECT_EQ(pixelsOffTheStrip({{0.3, -0.1, 500}, {0.3, -0.1, -500}}, 0.1F, 10.0, thin), 0);
}

INSTANTIATE_TEST_SUITE_P(, Ribbons, everyMode);

} // namespace
} // namespace test
