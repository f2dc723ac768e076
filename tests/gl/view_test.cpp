// Prepared views, passes, the host's conventions, and what a change costs.
#include "harness/canvas.hpp"
#include "support/parallel.hpp"

#include <glm/ext/matrix_clip_space.hpp>

#include <set>

namespace test {
namespace {

class Views : public EveryTechnique {
protected:
    Views() {
        renderer.addSprite(solid(white));
        renderer.addSprite(Image{2, 2, {red, green, blue, white}}, {.blend = Blend::cutout});
        renderer.addSprite(disc(16), {.soft = 0.7F, .depthBias = 0.2F});
    }

    Image submit(const PassDesc& pass = {}) {
        begin();
        stats = renderer.submit(view, pass);
        EXPECT_EQ(gl.GetError(), GLenum{GL_NO_ERROR});
        return target.read();
    }

    static std::vector<Billboard> mixed() {
        Dice dice(1);
        std::vector<Billboard> all(40);
        std::ranges::generate(all, [&] {
            return Billboard{.position = dice.inCube(2.0F),
                             .sprite = static_cast<SpriteId>(dice.below(3)),
                             .kind = static_cast<Kind>(dice.below(3)),
                             .axis = dice.direction(),
                             .color = {255, 255, 90, 200}};
        });
        return all;
    }

    PreparedView view;
};

TEST_P(Views, TheSolidAndBlendedLayersInTurnMakeTheWholePicture) {
    const std::vector<Billboard> all = mixed();
    std::vector<Billboard> cutouts = all;
    std::erase_if(cutouts, [](const Billboard& b) { return b.sprite != SpriteId{1}; });
    const Image whole = draw(all);
    const Image solids = draw(cutouts);

    renderer.prepare(view, {.camera = matrices(), .transient = all, .options = options});
    EXPECT_TRUE(samePicture(submit({.layers = Layers::solid}), solids));
    renderer.submit(view, {.layers = Layers::blended});
    EXPECT_TRUE(samePicture(target.read(), whole));

    renderer.prepare(view, {.camera = matrices(), .transient = cutouts, .options = options});
    EXPECT_TRUE(samePicture(submit({.layers = Layers::blended}), draw(std::vector<Billboard>())));
}

TEST_P(Views, AnyNumberOfSetsAreSortedTogether) {
    const std::vector<Billboard> all = mixed();
    const Image expected = draw(all);
    std::vector<BillboardSet> sets(all.size());
    std::vector<BillboardSet*> pointers;
    for (std::size_t i = 0; i < all.size(); ++i) {
        pointers.emplace_back(&sets[i])->add(all[i]);
    }
    EXPECT_EQ(renderer.prepare(view, {.camera = matrices(), .sets = pointers, .options = options}).total,
              all.size());
    EXPECT_TRUE(samePicture(submit(), expected));
    std::set<std::uint32_t> tags;
    view.forEachDrawn([&](const DrawnBillboard& drawn) { tags.insert(drawn.tag); });
    EXPECT_EQ(tags.size(), stats.drawn);
}

TEST_P(Views, OneViewServesPassesWithOtherTechniquesAndCameras) {
    const std::vector<Billboard> all = mixed();
    const Image own = draw(all);
    const Camera observer = lab::cameraOf({.position = {4, 2, -3}}, 1.0F);
    options.diagnostics.observer = observer;
    const Image observed = draw(all);
    options.diagnostics.observer.reset();

    renderer.prepare(view, {.camera = matrices(),
                            .transient = all,
                            .options = {.technique = Technique::viewCheat, .facing = options.facing}});
    EXPECT_TRUE(samePicture(submit({.camera = observer, .technique = options.technique}), observed));
    EXPECT_TRUE(samePicture(submit({.technique = options.technique}), own));
    EXPECT_EQ(stats.rebuilt > 0, options.technique == Technique::cpuMatrix);
}

TEST_P(Views, AViewFollowsAChangeAndRefusesADeadSetOrAnotherRenderer) {
    auto set = std::make_unique<BillboardSet>();
    const BillboardId id = set->add({.color = red});
    EXPECT_THAT(errorOf([&] { submit(); }).what(), HasSubstr("not been prepared"));
    const std::array sets{set.get()};
    renderer.prepare(view, {.camera = matrices(), .sets = sets, .options = options});
    set->update(id, {.color = green});
    EXPECT_TRUE(sameColor(centreOf(submit()), green));
    renderer.replaceSprite({}, solid(black));
    EXPECT_EQ(total(submit(), &Color::g), 0.0);
    set.reset();
    view.forEachDrawn([](const DrawnBillboard& /*drawn*/) { ADD_FAILURE(); });
    EXPECT_THAT(errorOf([&] { submit(); }).what(), HasSubstr("destroyed"));
    renderer.prepare(view, {});
    EXPECT_THAT(errorOf([&] { Renderer(glLoader()).submit(view); }).what(), HasSubstr("this renderer"));
}

TEST_P(Views, BothEyesSeeOneQuadAndATiltedHeadDoesNotSpinIt) {
    camera.roll = 35.0F;
    const std::vector<Billboard> one{{.size = {2.0F, 0.2F}}};
    renderer.prepare(
        view,
        {.camera = matrices(), .transient = one, .options = options, .margin = 0.5F, .ignoreRoll = true});
    for (const double side : {-1.0, 1.0}) { // Seen by a level eye, it is still level.
        const Image picture =
            submit({.camera = lab::cameraOf({.position = {side, 0, 5}, .target = {side, 0, 0}}, 1.0F)});
        EXPECT_NEAR(litBox(picture).size.y, 5.5, 0.6);
        EXPECT_NEAR(litBox(picture).size.x, 55.4, 1.0);
    }
    const std::vector<Billboard> outside{{.position = {3.2, 0, 0}, .size = {0.1F, 0.1F}}};
    camera.roll = 0.0F;
    EXPECT_EQ(renderer.prepare(view, {.camera = matrices(), .transient = outside}).drawn, 0U);
    EXPECT_EQ(renderer.prepare(view, {.camera = matrices(), .transient = outside, .margin = 0.5F}).drawn, 1U);
}

TEST_P(Views, EveryDepthConventionGivesTheSamePicture) {
    const auto clipControl = reinterpret_cast<void (*)(GLenum, GLenum)>(glLoader()("glClipControl"));
    BillboardSet none;
    for (const int variant : {0, 1, 2}) {
        options.transparency = variant == 1 ? Transparency::weighted : Transparency::sorted;
        options.blendedScale = variant == 2 ? 0.5F : 1.0F;
        const Image expected = draw(mixed());
        for (int bits = 1; bits < 8; ++bits) {
            const bool reversed = (bits & 1) != 0;
            const bool zeroToOne = (bits & 2) != 0;
            if (bits >= 4 && !(zeroToOne && gl.hasClipControl)) {
                continue;
            }
            Camera own = matrices();
            own.clipFromView = (zeroToOne ? glm::perspectiveRH_ZO<float>
                                          : glm::perspectiveRH_NO<float>)(glm::radians(60.0F), 1.0F,
                                                                          reversed ? 1000.0F : 0.1F,
                                                                          reversed ? 0.1F : 1000.0F);
            own.clipDepth = zeroToOne ? ClipDepth::zeroToOne : ClipDepth::negativeOneToOne;
            own.reversedDepth = reversed;
            bits >= 4 ? clipControl(GL_LOWER_LEFT, 0x935F) : void();
            gl.ClearDepth(reversed ? 0.0 : 1.0);
            begin();
            renderer.draw(own, none, mixed(), options);
            gl.ClearDepth(1.0);
            bits >= 4 ? clipControl(GL_LOWER_LEFT, 0x935E) : void();
            EXPECT_TRUE(samePicture(target.read(), expected, {2, variant == 2 ? 0.03 : 0.002}))
                << variant << " " << bits;
        }
    }
}

TEST_P(Views, AZUpWorldLooksTheSame) {
    camera.position = {2, 3, 4};
    options.solvers = {SphericalSolver::trigFree, CylindricalSolver::acos};
    std::vector<Billboard> all = mixed();
    all.push_back({.position = {1, 1.5, 2},
                   .sprite = renderer.addSprite(Image{1, 4, {red, green, blue, white}}, {.directions = 4}),
                   .heading = 100.0F});
    const Image expected = draw(all);
    const glm::dmat3 zUp({1, 0, 0}, {0, 0, 1}, {0, -1, 0});
    for (Billboard& one : all) {
        one.position = zUp * one.position;
        one.axis = zUp * one.axis;
    }
    BillboardSet none;
    begin();
    renderer.draw({.viewFromWorld = matrices().viewFromWorld * glm::dmat4(glm::transpose(zUp)),
                   .clipFromView = matrices().clipFromView,
                   .worldUp = {0, 0, 1}},
                  none, all, options);
    EXPECT_TRUE(samePicture(target.read(), expected, {2, 0.001}));
}

TEST_P(Views, TheHostCanSayWhichSpaceItsTargetIsIn) {
    options.colorSpace = ColorSpace::gamma;
    EXPECT_EQ(centreOf(draw({{.color = {255, 255, 255, 128}}})).r, 128);
    options.colorSpace = ColorSpace::linear;
    target.begin({size, GL_RGBA8});
    BillboardSet grey;
    grey.add({.color = {128, 128, 128}});
    gl.Clear(GL_DEPTH_BUFFER_BIT);
    renderer.draw(matrices(), grey, {}, options);
    EXPECT_NEAR(centreOf(target.read()).r, 55, 1);
}

INSTANTIATE_TEST_SUITE_P(, Views, everyMode);

class Changes : public testing::Test, public Canvas {
protected:
    static Image numbered(int number, int side) {
        return makeImage(side, side, [=](int, int) {
            return Color{static_cast<std::uint8_t>(number), static_cast<std::uint8_t>(number >> 8), 77};
        });
    }
};

TEST_F(Changes, OnlyANewSpritesTexelsGoUpWhateverTheTargets) {
    constexpr std::size_t withMipmaps = (4 * 64 * 64 - 1) / 3;
    BillboardSet set;
    for (int i = 0; i < 100; ++i) {
        set.add({.sprite = renderer.addSprite(numbered(i, 64))});
    }
    for (int round = 0; round < 4; ++round) {
        options.linearLight = round % 2 == 0;
        draw(set);
        EXPECT_EQ(stats.texelsUploaded, round < 2 ? 100 * withMipmaps : 0);
        EXPECT_EQ(stats.rebuilt, round == 0 ? 100U : 0U);
    }
    const SpriteId last = renderer.addSprite(numbered(200, 64));
    renderer.addSprite(numbered(200, 64), {.blend = Blend::additive}); // It shares them.
    draw(set);
    EXPECT_TRUE(stats.texelsUploaded == withMipmaps && stats.rebuilt == 0);
    renderer.replaceSprite(SpriteId{99}, numbered(222, 64));
    EXPECT_TRUE(sameColor(centreOf(draw(set)), {222, 0, 77}));
    EXPECT_EQ(stats.texelsUploaded, withMipmaps);

    EXPECT_EQ(errorOf([&] { renderer.replaceSprite(SpriteId{99}, {}); }).code(), ErrorCode::invalidArgument);
    renderer.removeSprite(last);
    EXPECT_TRUE(sameColor(centreOf(draw(set)), {222, 0, 77}));
    renderer.removeSprite(SpriteId{5});
    EXPECT_THAT(errorOf([&] { draw(set); }).what(), HasSubstr("sprite 5 has been removed"));
}

TEST_F(Changes, ARemovedSpriteIsAnErrorOnlyForABillboardInViewWhichIsNamed) {
    BillboardSet set;
    const SpriteId gone = renderer.addSprite(numbered(1, 8));
    set.add({.sprite = renderer.addSprite(numbered(222, 8))});
    const BillboardId stray = set.add({.position = {900, 0, 0}, .sprite = gone});
    draw(set);
    renderer.removeSprite(gone);
    EXPECT_TRUE(sameColor(centreOf(draw(set)), {222, 0, 77}));
    set.update(stray, {.sprite = gone});
    EXPECT_THAT(errorOf([&] { draw(set); }).what(),
                HasSubstr("id " + std::to_string(static_cast<std::uint64_t>(stray)) + " is in view"));
    set.remove(stray);
    EXPECT_TRUE(sameColor(centreOf(draw(set)), {222, 0, 77}));
}

TEST_F(Changes, TheHostsThreadsChangeNeitherThePictureNorAnError) {
    Dice dice(1);
    renderer.addSprite(disc(8));
    std::vector<Billboard> many(40'000);
    std::ranges::generate(many, [&] {
        return Billboard{.position = dice.inCube(3.0F),
                         .kind = static_cast<Kind>(dice.below(3)),
                         .size = {0.05F, 0.05F},
                         .color = dice.below(2) == 0 ? red : blue};
    });
    BillboardSet none;
    const Image alone = draw(none, many);
    std::size_t tasks = 0;
    const ViewDesc desc{
        .camera = matrices(), .transient = many, .parallelFor = [&](std::size_t count, const auto& task) {
            tasks += count;
            detail::inParallel(count, task);
        }};
    PreparedView view;
    begin();
    EXPECT_EQ(renderer.prepare(view, desc).axial, stats.axial);
    renderer.submit(view);
    EXPECT_TRUE(samePicture(target.read(), alone));
    EXPECT_GT(tasks, 1U);
    many.back().sprite = SpriteId{4};
    EXPECT_THAT(errorOf([&] { renderer.prepare(view, desc); }).what(), HasSubstr("sprite 4"));
}

TEST_F(Changes, AFullAtlasPageOpensAnotherAndNothingIsLostOrScaled) {
    for (int i = 0; i < 14; ++i) {
        renderer.addSprite(numbered(10 * i, 700));
        for (const int shown : {0, i}) {
            for (const float side : {0.2F, 30.0F}) {
                ASSERT_TRUE(sameColor(
                    centreOf(draw({{.sprite = static_cast<SpriteId>(shown), .size = {side, side}}})),
                    {static_cast<std::uint8_t>(10 * shown), 0, 77}, 1))
                    << i;
            }
        }
    }
    EXPECT_TRUE(warnings.empty());
}

TEST_F(Changes, MovingBillboardsCostTheirOwnRecordsAndAnimationNone) {
    Dice dice(1);
    size = {16, 16};
    camera.position.z = 900;
    renderer.addSprite(Image{2, 1, {red, green}}, {.frames = {2, 1}});
    BillboardSet set;
    std::vector<BillboardId> ids(20'000);
    std::ranges::generate(ids, [&] { return set.add({.position = dice.inCube(20.0F), .frameRate = 5.0F}); });
    draw(set);
    std::size_t rebuilt = 0;
    for (int frame = 0; frame < 100; ++frame) {
        for (std::size_t i = 0; i < 100; ++i) {
            Billboard moved = set.get(ids[i]);
            moved.position.x += 0.5;
            set.update(ids[i], moved);
        }
        options.time += 0.1;
        draw(set);
        rebuilt += stats.rebuilt;
    }
    EXPECT_LT(rebuilt, 100U * 150U); // One that leaves its page also moves another into its place.
    options.time += 0.1;
    draw(set);
    EXPECT_EQ(stats.rebuilt + stats.texelsUploaded, 0U);
}

} // namespace
} // namespace test
