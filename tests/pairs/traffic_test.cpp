// What the library asks of OpenGL, counted through the loader.
#include "check/cases.hpp"
#include "check/host.hpp"
#include "pairs/host_program.hpp"

namespace test {
namespace {

class Traffic : public HostProgram {
protected:
    std::vector<BillboardId> scatter(int count, SpriteId sprite, float size = 0.05F) {
        std::vector<BillboardId> ids;
        ids.reserve(static_cast<std::size_t>(count));
        for (int i = 0; i < count; ++i) {
            ids.push_back(
                set.add({.position = dice.inCube(1.0F), .sprite = sprite, .size = glm::vec2(size)}));
        }
        return ids;
    }

    /// Records one frame of a host that describes its target and keeps no state.
    void watchDescribedFrame(const DrawOptions& options = {}) {
        TargetDescription description = target.description();
        description.depthTexture = target.depth.name();
        description.keepState = false;
        target.clear();
        spy.watch([&] {
            renderer.prepare(view, {.camera = cameraAt({dice.between(0.0F, 0.1F), 0, 5}),
                                    .sets = sets,
                                    .options = options,
                                    .height = target.size.y});
            stats = renderer.submit(view, {.target = description});
        });
    }

    [[nodiscard]] std::ptrdiff_t allocations() const {
        return spy.count("TexImage2D") + spy.count("TexImage3D") + spy.count("TexStorage2D") +
               spy.count("RenderbufferStorage") + spy.count("RenderbufferStorageMultisample");
    }

    [[nodiscard]] std::int64_t indicesDrawn() const {
        std::int64_t sum = 0;
        for (const GlCall& call : spy.calls) {
            sum += !call.isDraw() ? 0
                                  : call.arguments[call.name.starts_with("DrawRange")    ? 3
                                                   : call.name.starts_with("DrawArrays") ? 2
                                                                                         : 1];
        }
        return sum;
    }

    Dice dice{5};
};

TEST_F(Traffic, ADrawOfNothingTakesAtMostTenCalls) {
    renderer.draw(cameraAt(), set);
    spy.watch([&] { renderer.draw(cameraAt(), set); });
    RecordProperty("calls", static_cast<int>(spy.calls.size()));
    EXPECT_LE(spy.calls.size(), 10U) << spy.listing();
}

TEST_F(Traffic, TenBillboardsOnADescribedTargetTakeAtMostSixtyCallsAndNoQuery) {
    scatter(10, blended, 0.5F);
    watchDescribedFrame();
    watchDescribedFrame();
    RecordProperty("calls", static_cast<int>(spy.calls.size()));
    EXPECT_GT(countShowing(target.read()), 300);
    EXPECT_LE(spy.calls.size(), 60U) << spy.listing();
    EXPECT_EQ(spy.count(&GlCall::isQuery), 0) << spy.listing();
}

TEST_F(Traffic, ALentDepthTextureIsNotCopiedAndNothingIsQueried) {
    scatter(10, cutout, 0.5F);
    scatter(10, renderer.addSprite(filled(8), {.soft = 0.5F}), 0.5F);
    for (const DrawOptions& options :
         {DrawOptions{}, {.transparency = Transparency::weighted}, {.blendedScale = 0.5F}}) {
        watchDescribedFrame(options);
        watchDescribedFrame(options);
        EXPECT_EQ(spy.count("BlitFramebuffer") + spy.count("CopyTexSubImage2D"), 0) << spy.listing();
        EXPECT_EQ(spy.count(&GlCall::isQuery), 0) << spy.listing();
    }
    spy.watch([&] { shootSet(); });
    EXPECT_EQ(spy.count("BlitFramebuffer") + spy.count("CopyTexSubImage2D"), 1); // Without the loan.
}

TEST_F(Traffic, RecolouringFiveThousandOfAHundredThousandTakesAtMost64Uploads) {
    const std::vector<BillboardId> ids = scatter(100'000, cutout, 0.01F);
    shootSet();
    shootSet();
    for (std::size_t i = 0; i < ids.size(); i += 20) {
        Billboard one = set.get(ids[i]);
        one.color = red;
        set.update(ids[i], one);
    }
    Image recoloured;
    spy.watch([&] { recoloured = shootSet(); });
    RecordProperty("uploads", static_cast<int>(spy.count(&GlCall::isUpload)));
    EXPECT_LE(spy.count(&GlCall::isUpload), 64);
    EXPECT_GE(stats.rebuilt, 5000U);

    std::vector<Billboard> same;
    std::ranges::transform(ids, std::back_inserter(same), [&](BillboardId id) { return set.get(id); });
    EXPECT_GT(countOf(recoloured, red), 20);
    EXPECT_TRUE(samePicture(recoloured, shoot({.camera = cameraAt(), .transient = same})));
}

TEST_F(Traffic, CutoutsAtOneDepthAreDrawnOnce) {
    const Camera camera{cameraAt().viewFromWorld, glm::ortho(-1.0F, 1.0F, -1.0F, 1.0F, 1.0F, 9.0F)};
    std::vector<Billboard> level;
    std::vector<Billboard> stepped;
    for (int i = 0; i < 200; ++i) {
        const Color color{static_cast<std::uint8_t>(dice.below(256)), static_cast<std::uint8_t>(i), 200};
        level.push_back({.position = dice.inCube(1.0F) * glm::vec3(1, 1, 0),
                         .sprite = cutout,
                         .size = {0.3, 0.3},
                         .color = color});
        stepped.emplace_back(level.back()).position.z = 0.01 * i;
    }
    Image expected;
    spy.watch(
        [&] { expected = shoot({.camera = camera, .transient = stepped, .options = {.occlusion = false}}); });
    const std::int64_t once = indicesDrawn();
    spy.watch([&] {
        EXPECT_TRUE(samePicture(
            shoot({.camera = camera, .transient = level, .options = {.occlusion = false}}), expected));
    });
    EXPECT_GE(once, 600);
    EXPECT_EQ(indicesDrawn(), once);
}

TEST_F(Traffic, AfterPrecompileNothingIsLinkedWhateverIsDrawn) {
    spy.skipsDraws = true;
    check::Host host(glLoader());
    for (const char* const pass : {"facing the plane", "cpu-matrix", "weighted", "blendedScale", "shadows",
                                   "fast shadows", "sRGB target"}) {
        Renderer fresh(spy.loader());
        check::Scene empty = generate(check::Case{check::Crowd::plain, {&check::recipeNamed(pass)}});
        empty.billboards.clear();
        spy.watch([&] { host.draw(empty, fresh, true); });
        RecordProperty(pass, static_cast<int>(spy.count("LinkProgram")));
        EXPECT_THAT(spy.count("LinkProgram"), testing::AllOf(testing::Gt(0), testing::Le(12))) << pass;

        // Sprites, billboards and cameras vary. The options and the target do not.
        std::vector<check::Case> cases;
        for (const std::vector<check::Recipe>& part :
             {check::artRecipes(), check::optionRecipes(), check::kindRecipes(), check::billboardRecipes(),
              check::cameraRecipes()}) {
            check::Case& all = cases.emplace_back();
            for (const check::Recipe& recipe : part) {
                if (std::ranges::all_of(all.recipes, [&](const check::Recipe* other) {
                        return canCombine(recipe, *other);
                    })) {
                    all.recipes.push_back(&check::recipeNamed(recipe.name));
                }
            }
        }
        for (const check::Crowd crowd :
             {check::Crowd::points, check::Crowd::forest, check::Crowd::smoke, check::Crowd::flat}) {
            cases.push_back({crowd});
        }
        for (const char* const subject : {"ribbon", "impostor", "lettering"}) {
            cases.push_back({.recipes = {&check::recipeNamed(subject), &check::recipeNamed("onTop")}});
        }
        for (check::Case& one : cases) {
            one.recipes.push_back(&check::recipeNamed(pass));
            spy.watch([&] { host.draw(generate(one), fresh, false); });
            EXPECT_GT(spy.count(&GlCall::isDraw), 0);
            EXPECT_EQ(spy.count("LinkProgram"), 0) << one.name();
        }
    }
}

TEST_F(Traffic, SpecialisedProgramsAreLinkedOnlyWhenAsked) {
    scatter(10, blended, 0.5F);
    scatter(10, cutout, 0.5F);
    renderer.precompile();
    const Image general = shootSet();
    EXPECT_EQ(stats.fastPaths.specialised, 0U);
    spy.watch([&] { EXPECT_EQ(renderer.compileSpecialised(1), 1U); });
    EXPECT_EQ(spy.count("LinkProgram"), 1);
    EXPECT_EQ(renderer.compileSpecialised(), 0U);
    spy.watch([&] { EXPECT_TRUE(samePicture(shootSet(), general, {1})); });
    EXPECT_EQ(spy.count("LinkProgram"), 0);
    EXPECT_EQ(stats.fastPaths.specialised, 20U);
}

TEST_F(Traffic, WalkingFarOrFillingAnAtlasPageLinksNothing) {
    const auto drawAt = [&](double x) {
        const std::array both{Billboard{.position = {x, 0, 0}},
                              Billboard{.position = {x, 0, -1}, .sprite = cutout}};
        shoot({.camera = cameraAt({x, 0, 5}), .transient = both});
        EXPECT_EQ(target.centre(), white);
    };
    drawAt(0.0);
    spy.watch([&] {
        drawAt(500.0);
        drawAt(5e6);
        for (std::uint8_t i = 0; i < 6; ++i) { // Long and thin: they make the atlas grow at little cost.
            renderer.addSprite(makeImage(i % 2 == 0 ? 4000 : 4, i % 2 == 0 ? 4 : 4000, [=](int, int) {
                return Color{i, 0, 0};
            }));
        }
        drawAt(0.0);
    });
    EXPECT_GT(allocations(), 0);
    EXPECT_EQ(spy.count("LinkProgram"), 0);
}

TEST_F(Traffic, TwoTargetsInTurnAllocateNothing) {
    set.add({.sprite = renderer.addSprite(filled(8), {.soft = 0.5F})});
    const HostTarget smaller(gl, {64, 64});
    HostTarget withStencil(gl);
    withStencil.attach(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8);
    for (const DrawOptions& options :
         {DrawOptions{}, {.transparency = Transparency::weighted}, {.blendedScale = 0.5F}}) {
        for (int frame = 0; frame < 3; ++frame) {
            spy.calls.clear();
            for (const HostTarget* const one :
                 std::array<const HostTarget*, 3>{&smaller, &withStencil, &target}) {
                one->clear();
                renderer.draw(cameraAt(), set, {}, options);
                EXPECT_EQ(one->centre(), white);
            }
        }
        EXPECT_EQ(allocations(), 0) << options.blendedScale;
    }
}

TEST_F(Traffic, PreparingBeforeTheFloatTargetIsBoundUploadsTheAtlasOnce) {
    const HostTarget floating(gl, target.size, GL_RGBA16F);
    set.add({.sprite = renderer.addSprite(filled(256, {9, 9, 9, 200}))});
    target.clear();
    renderer.prepare(view, {.camera = cameraAt(), .sets = sets});
    floating.clear();
    EXPECT_THAT(renderer.submit(view).texelsUploaded,
                testing::AllOf(testing::Ge(256U * 256U), testing::Lt(256U * 256U * 3U / 2U)));
}

TEST_F(Traffic, ReplacingASpriteUploadsOnlyTheBillboardsThatUseIt) {
    std::vector<SpriteId> labels;
    for (std::uint8_t i = 0; i < 200; ++i) {
        scatter(25, labels.emplace_back(renderer.addSprite(filled(8, {i, 9, 9}))));
    }
    const SpriteId unused = renderer.addSprite(filled(8, red));
    shootSet();
    renderer.replaceSprite(unused, filled(8, green));
    shootSet();
    EXPECT_EQ(stats.rebuilt, 0U);
    renderer.replaceSprite(labels[7], filled(16, green));
    EXPECT_GT(countOf(shootSet(), green), 0);
    EXPECT_LE(stats.rebuilt, 25U);
}

TEST_F(Traffic, UpdatingPartOfASpriteCostsThatPart) {
    const SpriteId video = renderer.addSprite(filled(512, blue));
    set.add({.sprite = video, .size = {5, 5}});
    shootSet();
    for (const Color color : {red, green}) {
        spy.watch([&] {
            renderer.updateSprite(video, {240, 240}, filled(32, color));
            shootSet();
        });
        EXPECT_EQ(target.centre(), color);
    }
    std::int64_t texels = 0;
    for (const GlCall& call : spy.calls) {
        texels += call.name == "TexSubImage2D"   ? call.arguments[4] * call.arguments[5]
                  : call.name == "TexSubImage3D" ? call.arguments[5] * call.arguments[6]
                                                 : 0;
    }
    RecordProperty("texels", static_cast<int>(texels));
    EXPECT_THAT(texels, testing::AllOf(testing::Ge(32 * 32), testing::Le(2 * 32 * 32))); // With its mipmaps.
    EXPECT_EQ(allocations(), 0);
    EXPECT_EQ(stats.rebuilt, 0U);
}

} // namespace
} // namespace test
