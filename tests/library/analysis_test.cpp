#include "billboard/atlas/picture.hpp"
#include "harness/helpers.hpp"

namespace test {
namespace {

using namespace billboard;
using detail::Grid;
using detail::OpacityProfile;

TEST(OpacityProfile, NoSampleIsUnderItsBoundAndASoftPuffsIsClose) {
    Dice dice(1);
    for (int round = 0; round < 40; ++round) {
        const int side = round == 0 ? 64 : 20 + dice.below(110);
        const float hardness = round % 2 == 0 ? 1.0F : dice.between(1.0F, 9.0F);
        const float power = round % 4 == 2 ? 3.0F : 1.0F;
        Grid<Color> frame({side, side});
        frame.cells = makeImage(side, side, [&](int x, int y) {
                          const float radius =
                              glm::length((glm::vec2(x, y) + 0.5F) / static_cast<float>(side) * 2.0F - 1.0F);
                          const float alpha =
                              std::pow(std::clamp(hardness * (1.0F - radius), 0.0F, 1.0F), power);
                          return Color{255, 255, 255, static_cast<std::uint8_t>(255.0F * alpha)};
                      }).pixels;
        OpacityProfile profile;
        profile.include(frame);
        const std::vector<Grid<Color>> levels =
            detail::buildMipmaps(frame, Alpha::straight, {.keepCoverage = false});

        const float pixels = round == 0 ? 32.0F : dice.between(6.0F, 90.0F);
        const float lod = std::log2(std::max(static_cast<float>(side) / pixels, 1.0F));
        const Grid<std::uint8_t> level = detail::alphaOf(levels[static_cast<std::size_t>(std::lround(lod))]);
        const OpacityProfile::Bound bound = profile.boundAt(glm::vec2(pixels), Filter::bilinear);
        for (int i = 0; i < 2000; ++i) {
            const glm::vec2 point(dice.inCube(1.0F));
            const glm::vec2 outer = glm::abs(point) + bound.margin;
            const std::size_t ring = OpacityProfile::ringOf(glm::dot(outer, outer)) + bound.ringsOut;
            const float least = bound.least[std::min(ring, OpacityProfile::lastRing)];
            const float sample =
                detail::sampleBilinear(level, (0.5F * point + 0.5F) * glm::vec2(level.size) - 0.5F) / 255.0F;
            ASSERT_GE(sample, least - 1.0F / 255.0F) << round;
            ASSERT_TRUE(round != 0 || glm::length(point) < 0.5F || sample < least + 0.05F)
                << sample << " " << least;
        }
    }
}

TEST(Silhouette, AConeStaysATriangleLongAfterABallHasBecomeAnOctagon) {
    const auto limitFor = [](auto inside) {
        Grid<std::uint8_t> alpha({64, 64});
        for (int i = 0; i < 64 * 64; ++i) {
            alpha.at(i % 64, i / 64) = inside(i % 64 - 32, i / 64) ? 255 : 0;
        }
        detail::Silhouette silhouette;
        silhouette.include(alpha, 127.5F);
        return silhouette.triangleUpTo();
    };
    EXPECT_GT(limitFor([](int x, int y) { return 2 * std::abs(x) < y; }), 1000.0F);
    EXPECT_EQ(limitFor([](int x, int y) { return std::hypot(x, y - 32) < 30; }), 64.0F);
}

// A 128-pixel bar from 40 to 88 is, at 8 by 8, two full columns between two half-covered ones. Those pass the
// alpha test out to their centres, which are the bar's own edges, and their squares reach 8 pixels farther.
TEST(Silhouette, ACutoutsOutlineIsNotLoosenedByTheSquaresOfCoarseTexels) {
    detail::Picture picture;
    picture.image = std::make_shared<const Image>(makeImage(128, 128, [](int x, int) {
        return x >= 40 && x < 88 ? Color{} : Color{0, 0, 0, 0};
    }));
    picture.cell = {.size = {128, 128}, .fullSize = {128, 128}};
    picture.treatment = detail::Treatment::cutout;
    picture.build({});
    ASSERT_TRUE(picture.analysis);
    const float right = 128.0F * picture.analysis.value_or(detail::Analysis{}).silhouette.octagon()[0].x;
    EXPECT_GE(right, 88.0F);
    EXPECT_LT(right, 90.0F);
}

} // namespace
} // namespace test
