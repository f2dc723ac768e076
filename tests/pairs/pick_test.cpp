// PreparedView::pick restates the shaders on the CPU, and must agree with the picture.
#include "pairs/host_program.hpp"

namespace test {
namespace {

class Pick : public HostProgram {
protected:
    /// The pixels that show and cannot be picked, or the reverse.
    [[nodiscard]] int disagreements(const Image& picture) const {
        int count = 0;
        for (int i = 0; i < picture.width * picture.height; ++i) {
            const glm::ivec2 pixel(i % picture.width, i / picture.width);
            const bool shows = pixelAt(picture, pixel.x, pixel.y) != black;
            count += shows != view.pick(glm::vec2(pixel) + 0.5F).has_value() ? 1 : 0;
        }
        return count;
    }
};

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

TEST_F(Pick, FindsEachPixelOfAMarkerThatSnaps) {
    const Image checks = makeImage(8, 8, [](int x, int y) { return (x + y) % 2 == 0 ? white : clear; });
    const SpriteId icon =
        renderer.addSprite(checks, {.blend = Blend::cutout, .snap = true, .filter = Filter::nearest});
    set.add(
        {.position = {0.31, -0.2, 0}, .sprite = icon, .sizeUnit = SizeUnit::pixels, .size = {11.3F, 13.1F}});
    const Image picture = shootSet();
    EXPECT_GT(countShowing(picture), 50);
    EXPECT_EQ(disagreements(picture), 0);
}

TEST_F(Pick, MissesWhereAFlatImpostorHasShrunkInFog) {
    set.add({.sprite = renderer.addSheet(*check::ballImpostor(true)), .size = {3, 3}});
    const Image picture =
        shootSet(cameraAt(), {.fog = {.color = white, .density = 0.36F}, .quality = Quality::fast});
    EXPECT_GT(countShowing(picture), 300);
    EXPECT_LT(disagreements(picture),
              countShowing(picture) / 4); // It is half its size, so a quarter of its area.
}

TEST_F(Pick, FindsAnEndOnGlowAtItsBeamsWidthWhateverItsOwnPixelRange) {
    const SpriteId glow = renderer.addSprite(filled(8), {.pixelRange = glm::vec2(80, 90)});
    set.add(
        {.sprite = renderer.addSprite(filled(8), {.endOn = glow}), .kind = Kind::axial, .axis = {0, 0, 1}});
    const Image picture = shootSet();
    EXPECT_EQ(countShowing(picture), 22 * 22); // A unit is 22.2 pixels there.
    EXPECT_EQ(disagreements(picture), 0);
}

TEST_F(Pick, FollowsTheFilteredEdgeOfAMagnifiedSprite) {
    const Image checks = makeImage(4, 4, [](int x, int y) { return x + y < 3 ? white : clear; });
    set.add({.sprite = renderer.addSprite(checks, {.blend = Blend::cutout}), .size = {4, 4}});
    for (const Filter filter : {Filter::nearest, Filter::bilinear}) {
        const Image picture = shootSet(cameraAt(), {.filter = filter});
        EXPECT_GT(countShowing(picture), 2000);
        EXPECT_LT(disagreements(picture), 20); // Its edge is 130 pixels long.
    }
}

TEST_F(Pick, FollowsTheOutlineOfAnImpostorBetweenItsViews) {
    set.add({.sprite = renderer.addSheet(*check::ballImpostor(true)), .size = {4, 3}});
    for (const Quality quality : {Quality::exact, Quality::fast}) {
        const Image picture =
            shootSet(lookingAt({0, 0, 0}, {1, 2.5, 5}, cameraAt().clipFromView), {.quality = quality});
        EXPECT_GT(countShowing(picture), 2000);
        EXPECT_LT(disagreements(picture), 20);
    }
}

TEST_F(Pick, FindsAnImpostorWhoseSurfaceIsBeforeTheNearPlane) {
    set.add({.sprite = renderer.addSheet(*check::ballImpostor(true)), .size = {3, 3}});
    const Image picture =
        shootSet({cameraAt().viewFromWorld, glm::perspective(glm::radians(60.0F), 1.0F, 4.0F, 100.0F)});
    EXPECT_NE(target.centre(), black);
    EXPECT_LT(disagreements(picture), 20);
    EXPECT_NEAR(view.pick({64, 64}).value_or(PickedBillboard{}).depth, 4.0, 1e-3);
}

TEST_F(Pick, FindsNothingFromTheVeryCentreOfAnImpostor) {
    const Sheet& ball = *check::ballImpostor(true);
    set.add({.sprite = renderer.addSheet(ball)});
    shootSet(cameraAt(ball.impostor.value().centre), {.quality = Quality::fast});
    EXPECT_EQ(stats.impostors, 1U);
    EXPECT_FALSE(view.pick({64, 64}));
}

std::vector<std::size_t> indicesOf(const std::vector<PickedBillboard>& hits) {
    std::vector<std::size_t> indices;
    indices.reserve(hits.size());
    for (const PickedBillboard& hit : hits) {
        indices.push_back(hit.transient.value());
    }
    return indices;
}

TEST_F(Pick, GivesEveryHitFromFrontToBackAndOnlyThoseThatTheFilterKeeps) {
    const SpriteId onTop = renderer.addSprite(filled(8), {.onTop = true});
    const std::array all{Billboard{.position = {0, 0, -2}, .sprite = cutout},
                         Billboard{.position = {0, 0, 1}, .sprite = blended},
                         Billboard{.position = {0, 0, -9}, .sprite = onTop},
                         Billboard{.position = {0, 0, -1}, .sprite = blended},
                         Billboard{.position = {0, 0, 0}, .sprite = cutout},
                         Billboard{.position = {2, 0, 0}, .sprite = cutout}};
    renderer.prepare(view, {.camera = cameraAt(), .transient = all}); // With no submit.
    EXPECT_THAT(indicesOf(view.pickAll({64, 64})), testing::ElementsAre(2, 1, 4, 3, 0));
    const auto isSolid = [&](const PickedBillboard& hit) {
        return all.at(hit.transient.value()).sprite == cutout;
    };
    EXPECT_THAT(indicesOf(view.pickAll({64, 64}, isSolid)), testing::ElementsAre(4, 0));
}

TEST_F(Pick, FindsTheQuadsThatReachIntoARectangleAndNotTheirBoxes) {
    const std::array all{
        Billboard{.sprite = cutout, .size = {4, 0.1F}, .spin = 45}, // From (33, 33) to (95, 95).
        Billboard{.position = {0, 0, -1}, .sprite = blended, .size = {0.2F, 0.2F}},
        Billboard{.position = {0, 0, 9}, .sprite = cutout, .size = {20, 20}}}; // Behind the eye.
    shoot({.camera = cameraAt(), .transient = all});
    EXPECT_THAT(indicesOf(view.pickWithin({70, 70}, {60, 60})), testing::ElementsAre(0, 1));
    EXPECT_THAT(indicesOf(view.pickWithin({80, 70}, {128, 128})), testing::ElementsAre(0));
    EXPECT_THAT(view.pickWithin({75, 35}, {95, 55}), testing::IsEmpty());
}

TEST_F(Pick, StillWorksAfterAnotherViewHasSeenAChangeToItsSet) {
    const BillboardId aside = set.add({.position = {2, 0, 0}, .sprite = cutout});
    const BillboardId middle = set.add({.sprite = cutout});
    renderer.prepare(view, {.camera = cameraAt(), .sets = sets});
    renderer.submit(view);
    set.remove(aside);
    PreparedView other;
    renderer.prepare(other, {.camera = cameraAt(), .sets = sets});
    EXPECT_EQ(view.pick({64, 64}).value_or(PickedBillboard{}).id, middle);
}

TEST_F(Pick, MissesTheBlackOfAnAdditiveSprite) {
    const Image glow = makeImage(8, 8, [](int x, int) { return x < 4 ? black : red; });
    set.add({.sprite = renderer.addSprite(glow, {.blend = Blend::additive, .filter = Filter::nearest}),
             .size = {2, 2}});
    EXPECT_EQ(disagreements(shootSet()), 0);
    EXPECT_TRUE(view.pick({70, 64}));
}

TEST_F(Pick, FindsALabelBetweenItsLetters) {
    set.add({.sprite = renderer.addSheet(check::paintLettering(false)), .size = {4, 4}});
    shootSet();
    EXPECT_EQ(target.at(25, 103), black);
    EXPECT_TRUE(view.pick({25, 103}));
    EXPECT_FALSE(view.pick({15, 103}));
}

} // namespace
} // namespace test
