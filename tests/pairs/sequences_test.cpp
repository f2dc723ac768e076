// What one frame, pass or view leaves behind for the next.
#include "pairs/host_program.hpp"

namespace test {
namespace {

class Sequence : public HostProgram {
protected:
    PreparedView otherView;
};

TEST_F(Sequence, AViewCanBePickedBeforeAndAfterAnotherViewSeesAChange) {
    const BillboardId id = set.add({});
    shootSet();
    renderer.prepare(otherView, {.camera = cameraAt({0, 0, 9}), .sets = sets});
    set.update(id, {.color = red});
    EXPECT_TRUE(view.pick({64, 64}));
    renderer.prepare(otherView, {.camera = cameraAt({0, 0, 9}), .sets = sets});
    EXPECT_TRUE(view.pick({64, 64}));
}

TEST_F(Sequence, ASecondViewOfAMovingCrowdNeverSpoilsTheFirstOnesPick) {
    set.add({.position = {0, 0, 3}});
    Dice dice(1);
    std::vector<BillboardId> crowd(3000);
    std::ranges::generate(crowd, [&] {
        return set.add({.position = dice.inCube(2.0F), .size = {0.01F, 0.01F}});
    });
    for (int frame = 0; frame < 40; ++frame) {
        for (const BillboardId id : crowd) {
            set.update(id, {.position = dice.inCube(2.0F + static_cast<float>(frame)) - glm::vec3(0, 0, 50),
                            .size = {0.01F, 0.01F}});
        }
        shootSet();
        renderer.prepare(otherView, {.camera = cameraAt({0, 0, 9}), .sets = sets});
        ASSERT_TRUE(view.pick({64, 64})) << frame;
    }
}

TEST_F(Sequence, ASecondViewOfAGrownSetAtRestNeverSpoilsTheFirstOnesPick) {
    set.add({.position = {0, 0, 3}});
    Dice dice(2);
    for (int frame = 0; frame < 12; ++frame) {
        for (int left = frame == 0 ? 3000 : frame == 1 ? 1100 : 0; left > 0; --left) {
            set.add({.position = dice.inCube(2.0F), .size = {0.01F, 0.01F}});
        }
        shootSet();
        renderer.prepare(otherView, {.camera = cameraAt({0, 0, 9}), .sets = sets});
        ASSERT_TRUE(view.pick({64, 64})) << frame;
    }
}

TEST_F(Sequence, TheFirstLabelToComeIntoViewFadesIn) {
    set.add({.color = red, .declutter = true});
    shoot({.camera = cameraAt({50, 0, 5}), .sets = sets, .fadeStep = 0.25F});
    shoot({.camera = cameraAt(), .sets = sets, .fadeStep = 0.25F});
    EXPECT_NEAR(target.centre().r, 64, 2);
}

TEST_F(Sequence, AnImpostorsShadowFinishesItsDissolveAfterTheLightTurns) {
    set.add({.sprite = renderer.addSheet(*check::ballImpostor(false)), .castsShadow = true});
    const auto reusedFrom = [&](const glm::dvec3& light) {
        const Camera camera = lookingAt({0, 0, 0}, light, glm::ortho(-2.0F, 2.0F, -2.0F, 2.0F, 1.0F, 20.0F));
        return renderer
            .prepare(view, {.camera = camera, .sets = sets, .shadowCasters = true, .fadeStep = 0.5F})
            .fastPaths.reused;
    };
    reusedFrom({0, 1, 5});
    reusedFrom({5, 1, 0});
    EXPECT_EQ(reusedFrom({5, 1, 0}), 0U);
    EXPECT_EQ(reusedFrom({5, 1, 0}), 1U);
}

TEST_F(Sequence, ATagPassSortsTheAdditiveBillboardsThatAPictureNeedNot) {
    const SpriteId glow = renderer.addSprite(filled(8), {.blend = Blend::additive, .onTop = true});
    const std::array both{Billboard{.position = {0, 0, 1}, .sprite = glow}, Billboard{.sprite = glow}};
    shoot({.camera = cameraAt(), .transient = both});
    renderer.submit(view, {.shading = Shading::tag});
    EXPECT_EQ(view.pick({64, 64}).value().transient, 0U);
    EXPECT_EQ(target.centre().r, view.pick({64, 64}).value().tag & 255U);
}

TEST_F(Sequence, APassThatKeepsNoStateCopiesDepthFromItsOwnTargetInEveryFrame) {
    set.add({.sprite = cutout, .size = {3, 3}, .color = blue});
    set.add(
        {.position = {0, 0, 0.25}, .sprite = renderer.addSprite(filled(8), {.soft = 1.0F}), .color = red});
    const HostTarget other(gl);
    TargetDescription description = target.description();
    description.keepState = false;
    for (int frame = 0; frame < 3; ++frame) {
        target.clear();
        gl.BindFramebuffer(GL_READ_FRAMEBUFFER, other.framebuffer.name());
        renderer.prepare(view, {.camera = cameraAt(), .sets = sets});
        renderer.submit(view, {.target = description});
        gl.BindFramebuffer(GL_READ_FRAMEBUFFER, target.framebuffer.name());
        EXPECT_NEAR(target.centre().r, 64, 3) << frame;
    }
}

TEST_F(Sequence, APassThatKeepsNoStateBlendsWithoutTheHostsAlphaToCoverage) {
    set.add({});
    TargetDescription description = target.description();
    description.samples = 4;
    description.keepState = false;
    bool covering = true;
    spy.afterCall = [&](const GlCall& call) {
        covering =
            call.name == "DrawElements" ? gl.IsEnabled(GL_SAMPLE_ALPHA_TO_COVERAGE) == GL_TRUE : covering;
    };
    gl.Enable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    shoot({.camera = cameraAt(), .sets = sets}, {.target = description});
    spy.afterCall = {};
    gl.Disable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    EXPECT_FALSE(covering);
}

TEST_F(Sequence, ArtOnBlackThatWasPreparedForLinearLightKeepsItsRimInGammaSpace) {
    // Grey 150 passes the alpha test as stored, at 0.59, and fails it in linear light, at 0.31.
    const Image art = makeImage(32, 32, [](int x, int y) {
        return std::max(std::abs(x - 15.5), std::abs(y - 15.5)) < 4 ? white : Color{150, 150, 150};
    });
    set.add({.sprite = renderer.addPrepared(
                 PreparedSprite({art}, {.blend = Blend::cutout, .alpha = Alpha::brightness})),
             .size = {1, 1}});
    const Camera camera{glm::dmat4(1.0), glm::ortho(-1.0F, 1.0F, -1.0F, 1.0F, -1.0F, 1.0F)};
    EXPECT_EQ(countShowing(shootSet(camera)), 64 * 64);
    EXPECT_TRUE(view.pick({40, 40}));

    const HostTarget linear(gl, target.size, GL_SRGB8_ALPHA8);
    renderer.submit(view);
    EXPECT_EQ(linear.at(40, 40), black);
    EXPECT_FALSE(view.pick({40, 40}));
}

} // namespace
} // namespace test
