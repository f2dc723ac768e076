// PreparedView::pick restates the shaders on the CPU, and must agree with the picture.
#include "pairs/host_program.hpp"

namespace test {
namespace {

using Pick = HostProgram;

TEST_F(Pick, AgreesWithThePictureWhereTheNearPlaneLimitsADepthBias) {
    const SpriteId biased = renderer.addSprite(filled(8), {.blend = Blend::cutout, .depthBias = 9.0F});
    set.add(
        {.position = {0, 0, -3}, .sprite = biased, .color = red}); // It stops at 1.5 times the near plane.
    const BillboardId nearer = set.add({.position = {0, 0, 0}, .sprite = cutout, .color = green});
    shootSet({cameraAt().viewFromWorld, glm::perspective(glm::radians(60.0F), 1.0F, 4.0F, 100.0F)});
    EXPECT_EQ(target.centre(), green);
    EXPECT_EQ(view.pick({64, 64}).value().id, nearer);
}

TEST_F(Pick, BlendsNoFramesOfDifferentShapes) {
    const Image art = makeImage(24, 16, [](int x, int) { return x < 16 ? white : clear; });
    const Sheet sheet{.image = art, .cells = {{.size = {16, 16}}, {.origin = {16, 0}, .size = {8, 8}}}};
    set.add({.sprite = renderer.addSheet(sheet, {.blend = Blend::cutout, .ownShapes = true}), .frame = 0.9F});
    shootSet();
    EXPECT_EQ(target.centre(), white);
    EXPECT_TRUE(view.pick({64, 64}));
}

TEST_F(Pick, FindsAThinCutoutRibbonThatMinPixelsWidens) {
    const std::array points{glm::dvec3(-2, 0, 0), glm::dvec3(2, 0, 0)};
    const std::array ribbons{
        Ribbon{points, renderer.addSprite(filled(8), {.blend = Blend::cutout, .minPixels = 6.0F}), 0.01F}};
    shoot({.camera = cameraAt(), .ribbons = ribbons});
    EXPECT_EQ(target.at(64, 65), white);
    EXPECT_TRUE(view.pick({64.5F, 65.5F}));
}

TEST_F(Pick, FindsTheFarEndOfABeamThatMinPixelsWidens) {
    const SpriteId beam = renderer.addSprite(filled(8), {.blend = Blend::cutout, .minPixels = 12.0F});
    set.add({.position = {0, -1, 3},
             .sprite = beam,
             .kind = Kind::axial,
             .size = {0.01F, 40.0F},
             .axis = {0, 0, -1},
             .anchor = {0.5F, 0.0F}});
    shootSet();
    EXPECT_EQ(target.at(67, 58), white);
    EXPECT_TRUE(view.pick({67.5F, 58.5F}));
}

TEST_F(Pick, MissesAnImpostorThatItsCardsFadeHasTakenAway) {
    const Handover handover{renderer.addSheet(*check::ballImpostor(false)), 0.0F};
    const SpriteId card =
        renderer.addSprite(filled(8), {.nearFade = glm::vec2(20, 30), .handover = handover});
    set.add({.sprite = card, .kind = Kind::cylindrical});
    EXPECT_EQ(countShowing(shootSet(lookingAt({0, 0.3, 0}, {0, 4, 4}, cameraAt().clipFromView))), 0);
    EXPECT_EQ(stats.impostors, 1U);
    EXPECT_FALSE(view.pick({64, 64}));
}

TEST_F(Pick, ReadsAnEndOnGlowsFirstFrameWhateverTheBeams) {
    const SpriteId glow = renderer.addSprite(
        makeImage(16, 8, [](int x, int) { return x < 8 ? white : clear; }), {.frames = {2, 1}});
    const SpriteId beam = renderer.addSprite(filled(8, clear), {.frames = {2, 1}, .endOn = glow});
    set.add({.sprite = beam, .kind = Kind::axial, .axis = {0, 0, 1}, .frame = 1.0F});
    shootSet();
    EXPECT_EQ(target.centre(), white);
    EXPECT_TRUE(view.pick({64, 64}));
}

} // namespace
} // namespace test
