// The atlas takes memory in proportion to its texels.
#include "pairs/host_program.hpp"

namespace test {
namespace {

using Atlas = HostProgram;

TEST_F(Atlas, AWideAndATallSpriteShareASmallPageAndAreDrawnUpright) {
    renderer.addSprite(makeImage(8192, 16, [](int, int) { return white; }));
    const SpriteId tall = renderer.addSprite(
        makeImage(16, 8192, [](int x, int y) { return y < 4096 ? red
                                                      : x < 8  ? green
                                                               : white; }),
        {.filter = Filter::nearest});
    set.add({.sprite = tall, .size = {4, 4}});
    spy.watch([&] { shootSet(); });
    ASSERT_EQ(spy.count("TexImage3D"), 1);
    const std::vector<std::int64_t>& made =
        std::ranges::find(spy.calls, "TexImage3D", &GlCall::name)->arguments;
    EXPECT_LT(made[3] * made[4] * made[5], 10 * 2 * 8192 * 16);
    EXPECT_EQ(target.at(40, 90), red);
    EXPECT_EQ(target.at(40, 40), green);
    EXPECT_EQ(target.at(90, 40), white);

    renderer.updateSprite(tall, {8, 4096}, makeImage(8, 4096, [](int, int) { return red; }));
    shootSet();
    EXPECT_EQ(target.at(40, 40), green);
    EXPECT_EQ(target.at(90, 40), red);

    const SpriteId smooth =
        renderer.addSprite(makeImage(16, 8192, [](int, int y) { return y < 4096 ? red : green; }));
    const std::array mipmapped{Billboard{.sprite = smooth, .size = {4, 4}}};
    shoot({.camera = cameraAt(), .transient = mipmapped});
    EXPECT_EQ(target.at(64, 90), red);
    EXPECT_EQ(target.at(64, 40), green);
}

} // namespace
} // namespace test
