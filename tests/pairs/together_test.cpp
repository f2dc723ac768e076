// Features that were each right alone and wrong together, with answers that need no reference renderer.
#include "pairs/host_program.hpp"

#include <glm/gtc/matrix_access.hpp>

namespace test {
namespace {

class Together : public HostProgram {
protected:
    /// A straight road from 2 to 80 units in front of cameraAt(). Pixel (64, 27) is 3 units off.
    std::array<Ribbon, 1> road() {
        for (int i = 0; i < 40; ++i) {
            points_.emplace_back(0, -1, 3 - 2 * i);
        }
        return {Ribbon{points_, blended, 1.0F, red}};
    }

    Sun drawShadows(const glm::dvec3& toSun, std::span<const Billboard> casters) {
        const Camera light =
            lookingAt({0, 0, 0}, 20.0 * toSun, glm::ortho(-5.0F, 5.0F, -5.0F, 5.0F, 1.0F, 60.0F));
        shadowMap_.clear();
        renderer.prepare(view, {.camera = light, .transient = casters, .shadowCasters = true});
        renderer.submit(view);
        return {.direction = toSun, .shadows = ShadowMap{shadowMap_.depth.name(), shadowMap_.size.x, light}};
    }

    template <class Function>
    static Function* newerFunction(const char* name) {
        return reinterpret_cast<Function*>(glLoader()(name));
    }

private:
    std::vector<glm::dvec3> points_;
    HostTarget shadowMap_{gl};
};

TEST_F(Together, ARibbonIsFoggedByEachPointsOwnDistance) {
    const Image picture = shoot({.camera = cameraAt(), .ribbons = road(), .options = {.fog = {blue, 0.03F}}});
    EXPECT_TRUE(sameColor(pixelAt(picture, 64, 27), {253, 0, 2}, 3));
    EXPECT_GT(pixelAt(picture, 64, 60).b, 100); // About 30 units off.
}

TEST_F(Together, ARibbonsNearEndIsInFrontOfAPuffThatItsFarEndIsBehind) {
    set.add({.position = {0, 0, -6}, .size = {12, 12}, .color = green});
    const Image picture = shoot({.camera = cameraAt(), .sets = sets, .ribbons = road()});
    EXPECT_EQ(pixelAt(picture, 64, 27), red);
    EXPECT_EQ(pixelAt(picture, 64, 60), green);
}

TEST_F(Together, ABlendedLabelInACutoutsPlaneShowsWholeFromEverywhere) {
    const std::array label{
        Billboard{.sprite = blended, .kind = Kind::cylindrical, .size = {2, 2}, .color = green}};
    set.add({.sprite = cutout, .kind = Kind::cylindrical, .size = {4, 4}, .color = red});
    for (int i = 0; i < 40; ++i) {
        const Camera camera =
            lookingAt({0.5, 0, 0}, {6 * std::sin(i), 0.1 * i, 6 * std::cos(i)}, cameraAt().clipFromView);
        const std::ptrdiff_t alone = countOf(shoot({.camera = camera, .transient = label}), green);
        ASSERT_GT(alone, 400);
        EXPECT_EQ(countOf(shoot({.camera = camera, .sets = sets, .transient = label}), green), alone) << i;
    }
}

TEST_F(Together, AWideBillboardTakesAShadowHoweverItIsDrawn) {
    const glm::dvec3 toSun = glm::normalize(glm::dvec3(1, 0, 1));
    const Sun sun = drawShadows(
        toSun, std::array{Billboard{
                   .position = 0.8 * toSun, .sprite = cutout, .size = {0.6, 0.6}, .castsShadow = true}});
    const SpriteId small = renderer.addSprite(
        makeImage(16, 16, [](int x, int y) { return x >= 6 && x < 10 && y >= 6 && y < 10 ? white : clear; }),
        {.blend = Blend::cutout});
    for (const auto& [sprite, fast] : {std::pair(small, true), {small, false}, {cutout, true}}) {
        shoot({.camera = cameraAt(),
               .transient = std::array{Billboard{.sprite = sprite, .size = {6, 6}}},
               .options = {.diagnostics = {.fastPaths = fast}, .sun = sun}});
        EXPECT_NEAR(target.centre().r, 115, 2); // 255 * 140 / (140 + 0.67 * 255).
    }
}

TEST_F(Together, AShadowMapKeepsItsOwnDepthConventionInAReversedPicture) {
    if (!gl.hasClipControl || gl.es) {
        GTEST_SKIP() << "no glClipControl";
    }
    const std::array all{
        Billboard{.position = {-1, 0, 8}, .sprite = cutout, .size = {1.6, 1.6}, .castsShadow = true},
        Billboard{.position = {-1, 0, 0}, .sprite = cutout, .castsShadow = true},
        Billboard{.position = {1, 0, 0}, .sprite = cutout, .castsShadow = true}};
    const Sun sun = drawShadows({0, 0, 1}, all);
    Camera camera{cameraAt().viewFromWorld, glm::perspectiveZO(glm::radians(60.0F), 1.0F, 100.0F, 0.1F),
                  ClipDepth::zeroToOne, true};
    constexpr GLenum zeroToOne = 0x935F;
    constexpr GLenum negativeOneToOne = 0x935E;
    auto* const clipControl = newerFunction<void(GLenum, GLenum)>("glClipControl");
    clipControl(GL_LOWER_LEFT, zeroToOne);
    gl.ClearDepth(0.0);
    const Image picture = shoot({.camera = camera, .transient = all, .options = {.sun = sun}});
    clipControl(GL_LOWER_LEFT, negativeOneToOne);
    gl.ClearDepth(1.0);
    EXPECT_NEAR(pixelAt(picture, 42, 64).r, 115, 2);
    EXPECT_EQ(pixelAt(picture, 86, 64).r, 255);
}

TEST_F(Together, AFittedOutlineKeepsTheCornersOfPixelArt) {
    const Image art =
        makeImage(8, 8, [](int x, int y) { return x >= 2 && x < 6 && y >= 2 && y < 6 ? white : clear; });
    const Camera camera{glm::dmat4(1.0), glm::ortho(-1.0F, 1.0F, -1.0F, 1.0F, -1.0F, 1.0F)};
    set.add({.sprite = renderer.addSprite(art, {.blend = Blend::cutout}), .size = {2, 2}});
    EXPECT_EQ(countShowing(shootSet(camera, {.filter = Filter::nearest})), 64 * 64);
    const std::array own{
        Billboard{.sprite = renderer.addSprite(art, {.blend = Blend::cutout, .filter = Filter::nearest}),
                  .size = {2, 2}}};
    EXPECT_EQ(countShowing(shoot({.camera = camera, .transient = own})), 64 * 64);
    EXPECT_EQ(stats.fastPaths.outlines, 1U);
}

TEST_F(Together, AMarkerIsMeasuredInPixelsOnBothAxes) {
    set.add({.sizeUnit = SizeUnit::pixels, .size = {16, 16}});
    EXPECT_EQ(litBox(shootSet({glm::dmat4(1.0), glm::ortho(-8.0F, 8.0F, -1.0F, 1.0F, -1.0F, 1.0F)})).size,
              glm::ivec2(16));
}

TEST_F(Together, WithNoDepthBufferTheNearCutoutIsOnTop) {
    target.clear();
    gl.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 0);
    for (const auto& [z, color] : {std::pair(-2, red), {2, green}, {0, blue}}) {
        set.add({.position = {0, 0, z}, .sprite = cutout, .color = color});
    }
    shootSet();
    EXPECT_EQ(target.centre(), green);
}

TEST_F(Together, WithNoDepthBufferUnsortedBillboardsKeepTheOrderOfAddingBesideACutout) {
    target.clear();
    gl.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 0);
    set.add({.position = {0, 0, 1}, .color = red});
    set.add({.position = {2, 0, 0}, .sprite = cutout});
    set.add({.color = green});
    shootSet(cameraAt(), {.transparency = Transparency::unsorted});
    EXPECT_EQ(target.centre(), green);
}

TEST_F(Together, AnObliqueNearPlaneWorksFarFromTheOrigin) {
    const auto from = [&](const glm::dvec3& place) {
        std::vector<Billboard> all;
        all.reserve(5);
        for (int i = 0; i < 5; ++i) {
            all.push_back({.position = place + glm::dvec3(i * 0.9 - 1.7, 1.6, 0.1), .size = {0.4, 0.4}});
        }
        // Lengyel's method, for a level camera one unit under the surface of water.
        Camera camera = cameraAt(place + glm::dvec3(0.2, 0, 5));
        const glm::vec4 plane(0, 1, 0, -1);
        const glm::vec4 corner = glm::inverse(camera.clipFromView) * glm::vec4(0, 1, 1, 1);
        camera.clipFromView = glm::row(
            camera.clipFromView, 2, plane * (2 / glm::dot(plane, corner)) - glm::row(camera.clipFromView, 3));
        return shoot({.camera = camera, .transient = all});
    };
    const Image home = from({0, 0, 0});
    EXPECT_GT(countShowing(home), 300);
    EXPECT_TRUE(samePicture(home, from({5e6, 0, 5e6}), {2, 0.001}));
}

TEST_F(Together, AnObliqueNearPlaneCutsAnImpostorAtItsSurface) {
    set.add({.position = -glm::dvec3(check::ballImpostor(true)->impostor.value().centre),
             .sprite = renderer.addSheet(*check::ballImpostor(true))});
    Camera camera =
        lookingAt({0, 0, 0}, {0, -3, 3 * std::sqrt(3.0)}, glm::ortho(-1.0F, 1.0F, -1.0F, 1.0F, 1.0F, 20.0F));
    const auto whole = static_cast<double>(countShowing(shootSet(camera)));
    const glm::vec4 water = glm::dvec4(0, 1, 0, 0) * glm::inverse(camera.viewFromWorld);
    camera.clipFromView = glm::row(camera.clipFromView, 2, 0.5F * water - glm::row(camera.clipFromView, 3));
    // From an angle e below its equator, a ball's upper half fills (1 - sin e) / 2 of its disc.
    EXPECT_NEAR(static_cast<double>(countShowing(shootSet(camera))) / whole, 0.25, 0.04);
}

TEST_F(Together, EachEyeOfAStereoPairSeesAnImpostorsOwnRelief) {
    set.add({.sprite = renderer.addSheet(*check::ballImpostor(true)), .size = {3, 3}});
    const Camera eye = cameraAt({0.4, 0, 5});
    const Color alone = pixelAt(shootSet(eye), 55, 64);
    // The ball's colour shows its normal. On a flat picture of it, this pixel would be of another point.
    const Color inPair =
        pixelAt(shoot({.camera = cameraAt(), .sets = sets, .margin = 0.4F}, {.camera = eye}), 55, 64);
    EXPECT_NEAR(inPair.r, alone.r, 2);
}

TEST_F(Together, ALabelThatTheNearPlaneCutsAwayHidesNoOther) {
    Billboard label{.sprite = blended, .color = green};
    label.declutter = true;
    set.add(label);
    label.position.z = 4.95;
    label.priority = 1.0F;
    label.color = red;
    set.add(label);
    shootSet();
    EXPECT_EQ(target.centre(), green);
}

TEST_F(Together, AReversedDepthRangeGivesTheSamePicture) {
    if (gl.es) {
        GTEST_SKIP() << "WebGL forbids it";
    }
    set.add({.sprite = cutout, .size = {3, 3}, .color = red});
    set.add({.position = {0, 0, -0.3},
             .sprite = renderer.addSprite(filled(8), {.depthBias = 1}),
             .color = green});
    set.add({.position = {1, 0, -0.3}, .color = blue});
    const Image usual = shootSet();
    EXPECT_EQ(target.centre(), green);
    gl.DepthRange(1.0, 0.0);
    gl.ClearDepth(0.0);
    const Image reversed = shootSet();
    gl.DepthRange(0.0, 1.0);
    gl.ClearDepth(1.0);
    EXPECT_TRUE(samePicture(usual, reversed));
}

TEST_F(Together, TheStencilIsMarkedOnlyWhereABillboardIs) {
    target.clear();
    target.attach(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8);
    gl.Enable(GL_STENCIL_TEST);
    gl.StencilFunc(GL_ALWAYS, 1, 255);
    gl.StencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    set.add({.size = {0.27, 0.27}});
    EXPECT_EQ(countShowing(shootSet()), 36);

    gl.StencilFunc(GL_EQUAL, 1, 255);
    gl.StencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    BillboardSet none;
    renderer.draw(cameraAt(), none, std::array{Billboard{.size = {9, 9}, .color = green}});
    gl.Disable(GL_STENCIL_TEST);
    EXPECT_EQ(countOf(target.read(), green), 36);
}

TEST_F(Together, TheHostsSecondDrawBufferIsUntouched) {
    target.clear();
    target.attach(GL_COLOR_ATTACHMENT1, GL_RGBA8);
    constexpr std::array<GLenum, 2> both{GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    gl.DrawBuffers(2, both.data());
    set.add({.sprite = cutout, .color = red});
    set.add({.position = {1, 0, 0}});
    for (const DrawOptions& options :
         {DrawOptions{}, {.transparency = Transparency::weighted}, {.blendedScale = 0.5F}}) {
        target.clear(0.4F);
        renderer.draw(cameraAt(), set, {}, options);
        gl.ReadBuffer(GL_COLOR_ATTACHMENT0);
        EXPECT_EQ(target.centre(), red);
        gl.ReadBuffer(GL_COLOR_ATTACHMENT1);
        EXPECT_EQ(countOf(target.read(), {102, 102, 102}), 128 * 128);
    }
}

TEST_F(Together, TheHostsSecondViewportIsUntouched) {
    if (gl.es ||
        detail::getInteger(gl, GL_MAJOR_VERSION) * 10 + detail::getInteger(gl, GL_MINOR_VERSION) < 41) {
        GTEST_SKIP() << "no viewport arrays";
    }
    const glm::vec4 second(64, 0, 64, 128);
    set.add({});
    for (const DrawOptions& options :
         {DrawOptions{}, {.transparency = Transparency::weighted}, {.blendedScale = 0.5F}}) {
        target.clear();
        newerFunction<void(GLuint, const GLfloat*)>("glViewportIndexedfv")(1, &second.x);
        renderer.draw(cameraAt(), set, {}, options);
        glm::vec4 after(0.0F);
        newerFunction<void(GLenum, GLuint, GLfloat*)>("glGetFloati_v")(GL_VIEWPORT, 1, &after.x);
        EXPECT_EQ(after, second) << options.blendedScale;
    }
}

TEST_F(Together, AnEndOnGlowIsAtTheMiddleOfABeamThatItsPixelRangeLengthens) {
    const SpriteId beam =
        renderer.addSprite(filled(8, clear), {.endOn = blended, .pixelRange = glm::vec2(32, 32)});
    set.add({.sprite = beam,
             .kind = Kind::axial,
             .size = {0.1F, 0.4F},
             .axis = {0, 0, 1},
             .anchor = {0.5F, 0.0F}});
    const Camera camera{glm::dmat4(1.0), glm::ortho(-4.0F, 4.0F, -4.0F, 4.0F, -4.0F, 4.0F)};
    // 32 pixels are 2 units, so the glow is at z = 1, in front of this wall. Half of 0.4 would be behind it.
    const std::array wall{
        Billboard{.position = {0, 0, 0.6}, .sprite = cutout, .size = {4, 4}, .color = blue}};
    for (const Technique technique : {Technique::cpuMatrix, Technique::viewCheat, Technique::vertexShader}) {
        const Image picture =
            shoot({.camera = camera, .sets = sets, .transient = wall, .options = {technique}});
        EXPECT_EQ(countOf(picture, white), 8 * 8) << static_cast<int>(technique);
    }
}

TEST_F(Together, TheHostsPolygonOffsetMovesSmallBillboardsToo) {
    const std::vector<Billboard> behindWall(
        300, {.position = {0, 0, -0.01}, .size = {0.3F, 0.3F}, .color = green});
    set.add({.sprite = cutout, .size = {3, 3}, .color = red});
    shootSet();
    gl.Enable(GL_POLYGON_OFFSET_FILL);
    gl.PolygonOffset(0.0F, -10'000.0F);
    BillboardSet none;
    renderer.draw(cameraAt(), none, behindWall);
    gl.Disable(GL_POLYGON_OFFSET_FILL);
    EXPECT_EQ(target.centre(), green);
}

TEST_F(Together, AStretchedImpostorIsLitByItsStretchedNormals) {
    // Every normal is (0, 1, 1) in the model. Three times as tall, that is (0, 1, 3) in the world.
    const Impostor model{filled(48, {128, 218, 218, 128}), 3};
    set.add({.sprite = renderer.addSheet({.image = filled(48), .impostor = model}, {.blend = Blend::cutout}),
             .size = {1, 3}});
    for (const Quality quality : {Quality::exact, Quality::fast}) {
        shootSet(cameraAt(), {.sun = Sun{.direction = {0, 1, 0}, .ambient = black}, .quality = quality});
        EXPECT_NEAR(target.centre().r, 255.0 / std::sqrt(10.0), 3.0);
    }
}

TEST_F(Together, AHandoverMeasuresFromTheTopOfTheCardAsItsPixelRangeDrawsIt) {
    const Handover handover{renderer.addSheet(*check::ballImpostor(false)), 20.0F};
    const SpriteId card =
        renderer.addSprite(filled(8), {.pixelRange = glm::vec2(1, 10), .handover = handover});
    // Its top is drawn under 1 up, 30 degrees below the eye. At its full height of 4 it would be level with
    // the eye.
    set.add({.sprite = card, .kind = Kind::cylindrical, .size = {4, 4}, .anchor = {0.5F, 0.0F}});
    shootSet(lookingAt({0, 0, 0}, {0, 4, 6}, cameraAt().clipFromView));
    EXPECT_EQ(stats.impostors, 1U);
}

TEST_F(Together, AHandoverMeasuresFromTheTopOfACardThatIsFlippedOrStandsOnItsPivot) {
    const Handover handover{renderer.addSheet(*check::ballImpostor(false)), 20.0F};
    const Sheet hanging{.image = filled(8), .cells = {{.size = {8, 8}, .pivot = glm::vec2(0.5F, 1.0F)}}};
    const auto impostorsOf = [&](SpriteId sprite, float height) {
        const std::array one{Billboard{.sprite = sprite, .kind = Kind::cylindrical, .size = {4, height}}};
        shoot({.camera = lookingAt({0, 0, 0}, {0, 3, 6}, cameraAt().clipFromView), .transient = one});
        return stats.impostors;
    };
    // The eye is 9 degrees above a top at 2, and 27 degrees above one at 0.
    EXPECT_EQ(impostorsOf(renderer.addSprite(filled(8), {.handover = handover}), -4.0F), 0U);
    EXPECT_EQ(impostorsOf(renderer.addSheet(hanging, {.ownShapes = true, .handover = handover}), 4.0F), 1U);
}

TEST_F(Together, AnEndOnGlowFadesWithItsBeamBeforeBothAreCulled) {
    const SpriteId beam = renderer.addSprite(filled(8), {.endOn = blended, .farFade = glm::vec2(2, 6)});
    set.add({.sprite = beam, .kind = Kind::axial, .axis = {0, 0, 1}});
    shootSet();
    EXPECT_NEAR(target.centre().r, 255.0 / 4.0, 2.0); // It is 5 from the eye.
}

TEST_F(Together, TheBlendedGlowOfAnUprightCutoutBeamIsSortedByItsDepth) {
    const SpriteId beam = renderer.addSprite(
        filled(8, clear), {.blend = Blend::cutout, .endOn = blended, .uprightDepth = true});
    // The eye looks down on both, and the glow is the farther.
    set.add({.sprite = beam, .kind = Kind::axial, .axis = {0, 2, 1}, .color = red});
    set.add({.position = {0, 1, 0.5}, .sprite = blended, .color = green});
    shootSet(lookingAt({0, 0, 0}, {0, 6, 3}, cameraAt().clipFromView));
    EXPECT_EQ(target.centre(), green);
}

TEST_F(Together, TheLaterOfTwoBlendedBillboardsInOnePlaneShowsItsWholeTag) {
    const std::array both{Billboard{.kind = Kind::cylindrical, .size = {3, 3}},
                          Billboard{.kind = Kind::cylindrical, .size = {2, 2}}};
    for (int i = 0; i < 20; ++i) {
        const Camera camera =
            lookingAt({0.5, 0, 0}, {6 * std::sin(i), 0.1 * i, 6 * std::cos(i)}, cameraAt().clipFromView);
        const std::ptrdiff_t alone =
            countShowing(shoot({.camera = camera, .transient = std::span(both).last(1)}));
        const Image tags = shoot({.camera = camera, .transient = both}, {.shading = Shading::tag});
        EXPECT_EQ(std::ranges::count(tags.pixels, 1, &Color::r), alone) << i;
    }
}

TEST_F(Together, ALabelThatIsOffScreenHidesNoneThatIsOnIt) {
    const Camera camera{glm::dmat4(1.0), glm::ortho(-1.0F, 1.0F, -1.0F, 1.0F, -1.0F, 1.0F)};
    set.add({.position = {-1.3, 0, 0}, .size = {0.5F, 2.0F}, .declutter = true, .priority = 1.0F});
    set.add({.position = {-1, 0, 0}, .color = red, .declutter = true});
    EXPECT_EQ(countOf(shootSet(camera), red), 32 * 64);
}

TEST_F(Together, ASlantedCardDoesNotShadeTheImpostorThatItHandsOverTo) {
    const Handover handover{renderer.addSheet(*check::ballImpostor(false)), 20.0F};
    const std::array card{Billboard{.sprite = renderer.addSprite(filled(8), {.handover = handover}),
                                    .kind = Kind::axial,
                                    .size = {3, 3},
                                    .axis = {0, 1, 1},
                                    .anchor = {0.5F, 0.0F},
                                    .castsShadow = true}};
    const auto pictureWith = [&](std::span<const Billboard> casters) {
        const Sun sun = drawShadows({0, 0, 1}, casters);
        return shoot({.camera = lookingAt({0, 0, 0}, {0, 6, 4}, cameraAt().clipFromView),
                      .transient = card,
                      .options = {.sun = sun}});
    };
    EXPECT_TRUE(samePicture(pictureWith(card), pictureWith({}), {1, 0.0}));
    EXPECT_EQ(stats.impostors, 1U);
}

TEST_F(Together, AnAdditiveBillboardCastsAShadowUnderASpecialisedProgramToo) {
    const SpriteId glow = renderer.addSprite(filled(8), {.blend = Blend::additive});
    const Sun sun = drawShadows(
        {0, 0, 1}, std::array{Billboard{.position = {0, 0, 8}, .sprite = glow, .castsShadow = true}});
    set.add({.sprite = cutout});
    shootSet(cameraAt(), {.sun = sun});
    EXPECT_NEAR(target.centre().r, 115, 2);
}

TEST_F(Together, ARibbonIsSortedInPiecesHoweverFarBackAnOrthographicCameraStands) {
    const std::array points{glm::dvec3(-4, 0, -20), glm::dvec3(4, 0, 20)};
    const std::array ribbons{Ribbon{points, blended, 1.0F, red}};
    set.add({.size = {10, 10}, .color = green});
    const Camera camera =
        lookingAt({0, 0, 0}, {0, 0, 1000}, glm::ortho(-5.0F, 5.0F, -5.0F, 5.0F, 1.0F, 2000.0F));
    const Image picture = shoot({.camera = camera, .sets = sets, .ribbons = ribbons});
    EXPECT_EQ(pixelAt(picture, 44, 64), green);
    EXPECT_EQ(pixelAt(picture, 84, 64), red);
}

TEST_F(Together, AnImpostorCanBeOnTop) {
    set.add({.position = {0, 0, 2}, .sprite = cutout, .size = {3, 3}, .color = blue});
    set.add({.sprite = renderer.addSheet(*check::ballImpostor(false), {.onTop = true})});
    shootSet();
    EXPECT_GT(target.centre().r, 100);
}

TEST_F(Together, AnOptionThatCanHaveNoEffectIsNamedInAWarning) {
    const SpriteId ball = renderer.addSheet(*check::ballImpostor(false), {.soft = 1.0F, .lean = 30.0F});
    renderer.addSprite(filled(8), {.blend = Blend::cutout, .soft = 1.0F});
    renderer.addSprite(filled(8), {.endOn = ball});
    EXPECT_THAT(warnings, testing::ElementsAre(testing::AllOf(HasSubstr("soft"), HasSubstr("lean")),
                                               HasSubstr("soft"), HasSubstr("endOn")));
}

TEST_F(Together, ARefusedPassLeavesTheViewPrepared) {
    set.add({.color = green});
    shootSet();
    target.clear();
    const Camera broken = cameraAt({std::numeric_limits<double>::quiet_NaN(), 0, 5});
    EXPECT_EQ(errorOf([&] { renderer.submit(view, {.camera = broken}); }).code(), ErrorCode::invalidArgument);
    renderer.submit(view);
    EXPECT_EQ(target.centre(), green);
}

} // namespace
} // namespace test
