// What the public headers promise of sets, prepared sprites, updates, picking, the hook and fades.
#include "pairs/host_program.hpp"

#include <future>
#include <map>

namespace test {
namespace {

class Contract : public HostProgram {
protected:
    Image step(const Camera& camera, float fadeStep) {
        return shoot({.camera = camera, .sets = sets, .fadeStep = fadeStep});
    }

    /// Spoils every shader that is compiled from now on, as a driver with a fault would.
    void refuseShaders() {
        spy.afterCall = [this](const GlCall& call) {
            if (const char* const mistake = "refused"; call.name == "ShaderSource") {
                gl.ShaderSource(static_cast<GLuint>(call.arguments[0]), 1, &mistake, nullptr);
            }
        };
    }
};

TEST_F(Contract, AClearedSetForgetsItsIdsAndDrawsOnlyWhatComesAfter) {
    const BillboardId old = set.add({.color = red});
    shootSet();
    EXPECT_TRUE(set.contains(old));
    EXPECT_FALSE(set.contains({}));
    set.clear();
    EXPECT_EQ(set.size(), 0U);
    target.clear();
    renderer.submit(view);
    EXPECT_EQ(countShowing(target.read()), 0);

    const BillboardId next = set.add({.color = green});
    EXPECT_FALSE(set.contains(old));
    EXPECT_TRUE(set.contains(next));
    EXPECT_EQ(errorOf([&] { set.remove(old); }).code(), ErrorCode::invalidArgument);
    shootSet();
    EXPECT_EQ(target.centre(), green);
}

TEST_F(Contract, ForEachVisitsEachOnceWhileTheVisitorMovesAndRemoves) {
    Dice dice(2);
    std::map<BillboardId, int> visits;
    for (std::uint32_t i = 0; i < 1000; ++i) {
        visits[set.add({.position = dice.inCube(50.0F), .userData = i})] = 0;
    }
    set.forEach([&](BillboardId id, const Billboard& billboard) {
        ++visits.at(id);
        EXPECT_EQ(billboard, set.get(id));
        if (billboard.userData % 2 == 0) {
            set.remove(id);
        } else {
            set.update(id, {.position = dice.inCube(5000.0F)});
        }
    });
    EXPECT_EQ(set.size(), 500U);
    EXPECT_TRUE(std::ranges::all_of(visits, [](const auto& entry) { return entry.second == 1; }));
}

TEST_F(Contract, ASpritePreparedOnAnotherThreadDrawsAsAnAddedOneDoes) {
    SpriteOptions options{.blend = Blend::cutout};
    const Sheet sheet = check::paintSheet({.frames = {3, 2}, .packing = check::Packing::atlas}, options);
    const auto pictureOf = [&](SpriteId sprite) {
        return shoot({.camera = cameraAt(),
                      .transient = std::array{
                          Billboard{.sprite = sprite, .size = {4, 4}, .frame = 4},
                          Billboard{.position = {2, 2, 0}, .sprite = sprite, .size = {0.5, 0.5}}}});
    };
    std::vector<Image> prepared;
    for (const bool linearLight : {false, true}) { // The second guess about the target is wrong.
        std::future<PreparedSprite> work =
            std::async(std::launch::async, [&] { return PreparedSprite(sheet, options, linearLight); });
        const SpriteId sprite = renderer.addPrepared(work.get());
        prepared.push_back(pictureOf(sprite));
        renderer.removeSprite(sprite);
    }
    const Image expected = pictureOf(renderer.addSheet(sheet, options));
    EXPECT_GT(countShowing(expected), 2000);
    EXPECT_TRUE(samePicture(prepared[0], expected));
    EXPECT_TRUE(samePicture(prepared[1], expected));
    EXPECT_EQ(errorOf([&] { const PreparedSprite bad(sheet, {.alphaCut = 2.0F}); }).code(),
              ErrorCode::invalidArgument);
}

TEST_F(Contract, AnUpdateReachesTheMipmapsAndNoSpriteThatHadTheSameImage) {
    const SpriteId video = renderer.addSprite(filled(64, blue));
    const SpriteId still = renderer.addSprite(filled(64, blue));
    set.add({.position = {-1, 0, 0}, .sprite = video, .size = {0.4, 0.4}});
    set.add({.position = {1, 0, 0}, .sprite = still, .size = {0.4, 0.4}});
    shootSet();
    renderer.updateSprite(video, {0, 0}, makeImage(64, 32, [](int, int) { return red; }));
    const Image picture = shootSet();
    EXPECT_TRUE(sameColor(pixelAt(picture, 42, 67), red));
    EXPECT_TRUE(sameColor(pixelAt(picture, 42, 60), blue));
    EXPECT_TRUE(sameColor(pixelAt(picture, 86, 67), blue));
}

TEST_F(Contract, ABadUpdateIsRefusedAndChangesNothing) {
    set.add({});
    const Image before = shootSet();
    const auto codeOf = [&](SpriteId id, glm::ivec2 place, const Image& part) {
        return errorOf([&] { renderer.updateSprite(id, place, part); }).code();
    };
    EXPECT_EQ(codeOf(blended, {5, 0}, filled(4, red)), ErrorCode::invalidArgument);
    EXPECT_EQ(codeOf(blended, {0, -1}, filled(4, red)), ErrorCode::invalidArgument);
    EXPECT_EQ(codeOf(blended, {std::numeric_limits<int>::max(), 0}, filled(4, red)),
              ErrorCode::invalidArgument);
    EXPECT_EQ(codeOf(blended, {0, 0}, {4, 4, {red}}), ErrorCode::invalidArgument);
    EXPECT_EQ(codeOf(SpriteId{99}, {0, 0}, filled(4, red)), ErrorCode::invalidArgument);
    EXPECT_TRUE(samePicture(shootSet(), before));
}

TEST_F(Contract, TheHostsScissorHoldsForLayersThatAreDrawnElsewhereFirst) {
    set.add({.sprite = blended, .size = {20, 20}, .color = green});
    for (const DrawOptions& options : {DrawOptions{}, DrawOptions{.transparency = Transparency::weighted},
                                       DrawOptions{.blendedScale = 0.5F}}) {
        target.clear();
        renderer.prepare(view, {.camera = cameraAt(), .sets = sets, .options = options});
        gl.Enable(GL_SCISSOR_TEST);
        gl.Scissor(10, 20, 30, 40);
        renderer.submit(view);
        gl.Disable(GL_SCISSOR_TEST);
        EXPECT_EQ(countOf(target.read(), green), 30 * 40);
        EXPECT_EQ(countShowing(target.read()), 30 * 40);
    }
}

TEST_F(Contract, PickNamesTheSetOrTheIndexAndReadsNothingBack) {
    BillboardSet other;
    const BillboardId id = other.add({.position = {-2, 0, 0}});
    const std::array both{&set, &other};
    const std::array transient{Billboard{.position = {9, 9, 9}}, Billboard{.position = {0, 0, 1}}};
    const std::array<glm::dvec3, 2> points{{{2, -1, 0}, {2, 1, 0}}};
    const std::array ribbons{Ribbon{points}};
    EXPECT_FALSE(view.pick({64, 64}));
    shoot({.camera = cameraAt(), .sets = both, .transient = transient, .ribbons = ribbons});
    spy.calls.clear();
    EXPECT_EQ(view.pick({20, 64}).value().id, id);
    EXPECT_EQ(view.pick({20, 64}).value().set, &other);
    EXPECT_EQ(view.pick({64, 64}).value().transient, 1U);
    EXPECT_NEAR(view.pick({64, 64}).value().depth, 4.0, 1e-4);
    EXPECT_EQ(view.pick({108, 64}).value().ribbon, 0U);
    EXPECT_FALSE(view.pick({64, 110}));
    EXPECT_FALSE(view.pick({std::numeric_limits<float>::quiet_NaN(), 64}));
    EXPECT_TRUE(spy.calls.empty());

    other.remove(id);
    EXPECT_FALSE(view.pick({20, 64}));
}

TEST_F(Contract, TheHookReadsItsOwnUniformsAndTextures) {
    const Color texel{0, 200, 0};
    gl.ActiveTexture(GL_TEXTURE10);
    const detail::Texture texture = detail::makeTexture(gl, {.pixels = &texel});
    gl.ActiveTexture(GL_TEXTURE0);
    float level = 0.4F;
    renderer.setShadingHook(ShadingHook{R"(
        uniform float level;
        uniform sampler2D own;
        vec4 shadeBillboard(BillboardFragment f) {
            return vec4(level, texture(own, f.imagePoint).g, float(f.userData >> 24) / 255.0, f.color.a);
        })",
                                        [&](std::uint32_t program) {
                                            gl.Uniform1f(gl.GetUniformLocation(program, "level"), level);
                                            gl.Uniform1i(gl.GetUniformLocation(program, "own"), 10);
                                        }});
    set.add({.userData = 0xF0000001U});
    shootSet();
    EXPECT_TRUE(sameColor(target.centre(), {102, 200, 240}));
    level = 1.0F;
    shootSet();
    EXPECT_TRUE(sameColor(target.centre(), {255, 200, 240}));
    renderer.setShadingHook(std::nullopt);
    shootSet();
    EXPECT_EQ(target.centre(), white);
}

TEST_F(Contract, AHookMayUseTheNamesOfAnyOfTheLibrarysShaders) {
    renderer.setShadingHook(ShadingHook{R"(
        const int POINTS = 1;
        const float addedLight = 0.5, solidDepth = 1.0, edges = 1.0;
        layout(std140) uniform Frame { vec3 sunDirection; };
        layout(std140) uniform Lamp { float distance; } lamp;
        vec4 shadeBillboard(BillboardFragment f) { return vec4(f.color.rgb * addedLight, f.color.a); })"});
    set.add({.sprite = renderer.addSprite(filled(8), {.blend = Blend::additive})});
    for (const DrawOptions& options :
         {DrawOptions{.transparency = Transparency::weighted}, {.blendedScale = 0.5F}}) {
        shootSet(cameraAt(), options);
        EXPECT_NEAR(target.centre().r, 128, 2);
    }
}

TEST_F(Contract, AHookThatDoesNotCompileIsNamedWithItsLineAndTheLastOneStays) {
    set.add({});
    renderer.setShadingHook(
        ShadingHook{"vec4 shadeBillboard(BillboardFragment f) { return vec4(0, 1, 0, 1); }"});
    const Error error = errorOf([&] {
        renderer.setShadingHook(
            ShadingHook{"vec4 shadeBillboard(BillboardFragment f) {\n  return mistake;\n}", {}, "lamp.glsl"});
    });
    EXPECT_EQ(error.code(), ErrorCode::shaderFailed);
    EXPECT_THAT(error.what(), HasSubstr("lamp.glsl:2"));
    EXPECT_THAT(
        errorOf([&] { renderer.setShadingHook(ShadingHook{"float other() { return 1.0; }"}); }).what(),
        HasSubstr("shadeBillboard"));
    shootSet();
    EXPECT_EQ(target.centre(), green);
}

TEST_F(Contract, ADeclutteredBillboardFadesByFadeStepAndBack) {
    set.add({.size = {2, 2}, .color = red, .declutter = true});
    const Billboard winner{.position = {2.2, 0, 0}, .color = green, .declutter = true, .priority = 1.0F};
    const BillboardId id = set.add(winner);
    step(cameraAt(), 1.0F);
    EXPECT_EQ(target.centre(), red);

    Billboard nearer = winner;
    nearer.position.x = 1.2;
    set.update(id, nearer);
    for (const int level : {191, 128, 64, 0, 0}) {
        step(cameraAt(), 0.25F);
        EXPECT_NEAR(target.centre().r, level, 3);
    }
    set.update(id, winner);
    for (const int level : {128, 255}) {
        step(cameraAt(), 0.5F);
        EXPECT_NEAR(target.centre().r, level, 3);
    }
}

TEST_F(Contract, AHandoverDissolvesByFadeStepAndLeavesNoGhost) {
    const Handover handover{renderer.addSheet(*check::ballImpostor(false)), 20.0F, {1.0F, 1.0F}};
    const SpriteId card = renderer.addSprite(filled(8, red), {.blend = Blend::cutout, .handover = handover});
    set.add({.sprite = card, .kind = Kind::cylindrical, .size = {2, 2}});
    const Camera low = lookingAt({0, 0, 0}, {0, 1, 5}, cameraAt().clipFromView);
    const Camera high = lookingAt({0, 0, 0}, {0, 4, 4}, cameraAt().clipFromView);
    const Image impostor = step(high, 1.0F);
    EXPECT_EQ(stats.impostors, 1U);
    EXPECT_EQ(countOf(impostor, red), 0);

    step(low, 1.0F);
    EXPECT_EQ(stats.impostors, 0U);
    const auto whole = static_cast<double>(countOf(step(high, 0.0F), red));
    ASSERT_GT(whole, 500.0);
    double last = 1.0;
    for (int done = 1; done <= 3; ++done) {
        const Image picture = step(high, 0.25F);
        const double share = static_cast<double>(countOf(picture, red)) / whole;
        EXPECT_TRUE(share < last && (done == 3 || share > 0.05)) << done << ": " << share;
        last = share;
        for (int i = 0; i < 100; ++i) { // Where both are, each pixel shows one or the other.
            ASSERT_NE(pixelAt(picture, 59 + i % 10, 59 + i / 10), black);
        }
    }
    EXPECT_TRUE(samePicture(step(high, 0.25F), impostor));
}

TEST_F(Contract, AFlatImpostorDissolvesBetweenViewsByFadeStepAndLeavesNoGhost) {
    // Of three by three views, the one from +Z is red. The next is nearer once x is over a third of z.
    const Image colors = makeImage(48, 48, [](int x, int y) { return x >= 32 && y < 16 ? red : green; });
    const Impostor model{filled(48, {128, 255, 128, 128}), 3};
    set.add({.sprite = renderer.addSheet({.image = colors, .impostor = model}, {.blend = Blend::cutout})});
    const auto redShare = [&](double x, float fadeStep) {
        const Image picture = shoot({.camera = lookingAt({0, 0, 0}, {x, 0, 3}, cameraAt().clipFromView),
                                     .sets = sets,
                                     .options = {.quality = Quality::fast},
                                     .fadeStep = fadeStep});
        const auto reds = static_cast<double>(countOf(picture, red));
        return reds / (reds + static_cast<double>(countOf(picture, green)));
    };
    for (const double x : {0.9, 0.98, 1.02, 1.1}) {
        for (int frame = 0; frame < 4; ++frame) {
            redShare(x, 0.25F);
        }
        EXPECT_EQ(redShare(x, 0.25F), x < 1.0 ? 1.0 : 0.0) << x;
    }
    redShare(0.5, 1.0F);
    // x / (x + z) goes from 1/7 to 1/3, and the border is at 1/4.
    EXPECT_NEAR(redShare(1.5, 0.0F), 9.0 / 16.0, 0.08);
    const double later = redShare(1.5, 0.25F);
    EXPECT_TRUE(later > 0.0 && later < 0.5) << later;

    // With no fades, it dissolves by direction.
    const double atBorder = redShare(1.0, 1.0F);
    EXPECT_TRUE(atBorder > 0.2 && atBorder < 0.8) << atBorder;
}

TEST_F(Contract, ARefusedSpecialisedProgramFallsBackToTheGeneralOneWithAWarning) {
    set.add({.color = green});
    renderer.precompile();
    const Image general = shootSet();
    refuseShaders();
    EXPECT_EQ(renderer.compileSpecialised(), 0U);
    EXPECT_EQ(warnings.size(), 1U);
    spy.watch([&] {
        EXPECT_TRUE(samePicture(shootSet(), general));
        EXPECT_EQ(renderer.compileSpecialised(), 0U);
    });
    EXPECT_EQ(spy.count("CompileShader"), 0); // It is not tried again.
    EXPECT_EQ(stats.fastPaths.specialised, 0U);
}

TEST_F(Contract, WithoutPrecompileARefusedSpecialisedProgramFallsBackToo) {
    set.add({.color = green});
    spy.afterCall = [this](const GlCall& call) { // Only the first shader is refused.
        if (const char* const mistake = "refused";
            call.name == "ShaderSource" && spy.count("ShaderSource") == 1) {
            gl.ShaderSource(static_cast<GLuint>(call.arguments[0]), 1, &mistake, nullptr);
        }
    };
    spy.watch([&] { shootSet(); });
    EXPECT_EQ(target.centre(), green);
    EXPECT_EQ(warnings.size(), 1U);
}

} // namespace
} // namespace test
