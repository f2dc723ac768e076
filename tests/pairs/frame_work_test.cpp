// A frame's work follows what changed: kept uploads, the kept order, and culling by page.
#include "pairs/host_program.hpp"

#include <set>

namespace test {
namespace {

class FrameWork : public HostProgram {
protected:
    Billboard anyOf(SpriteId sprite, float spread, float size) {
        const auto channel = [&] { return static_cast<std::uint8_t>(10 + dice.below(60)); };
        return {.position = dice.inCube(spread),
                .sprite = sprite,
                .size = glm::vec2(size * dice.between(0.5F, 1.5F)),
                .color = {channel(), channel(), channel()}};
    }
    void scatter(int count, SpriteId sprite, float spread = 4.0F, float size = 0.15F) {
        for (int i = 0; i < count; ++i) {
            ids.push_back(set.add(anyOf(sprite, spread, size)));
        }
    }

    /// Cutouts, light and impostors, among which some cannot show and some cannot be drawn by page.
    void scatterEveryKind() {
        const SpriteId model = renderer.addSheet(*check::ballImpostor(true), {.blend = Blend::cutout});
        // With minPixels each is a whole quad. The cheaper shapes round their edges in other ways, and the
        // generated crowds test those.
        for (const SpriteOptions& options :
             {SpriteOptions{.blend = Blend::cutout, .minPixels = 0.1F},
              {.blend = Blend::additive, .minPixels = 0.1F},
              {.blend = Blend::cutout, .minPixels = 0.1F, .farFade = glm::vec2(4.0F, 6.0F)}}) {
            scatter(1500, renderer.addSprite(filled(8), options));
        }
        scatter(60, model, 4.0F, 0.3F);
        scatter(20, renderer.addSprite(filled(8), {.onTop = true}));
        shootSet(); // This groups them in pages, so that removals leave pages part full.
        for (std::size_t i = 0; i < ids.size(); i += 7) {
            Billboard one = set.get(ids[i]);
            one.color.a = i % 3 == 0 ? 0 : 255;
            one.declutter = i % 3 == 1;
            i % 3 == 2 ? set.remove(ids[i]) : set.update(ids[i], one);
        }
    }

    [[nodiscard]] std::multiset<std::uint32_t> tagsDrawn() const {
        std::multiset<std::uint32_t> tags;
        view.forEachDrawn([&](const DrawnBillboard& drawn) { tags.insert(drawn.tag); });
        return tags;
    }
    [[nodiscard]] std::vector<std::uint32_t> tagsPicked() const {
        std::vector<std::uint32_t> tags;
        for (int x = 0; x < 128; x += 3) {
            const float along = static_cast<float>(x) + 0.5F;
            tags.push_back(view.pick({along, 0.5F * along + 30.0F}).value_or(PickedBillboard{}).tag);
        }
        return tags;
    }
    [[nodiscard]] bool uploadsAfterDrawing() const {
        return std::ranges::any_of(std::ranges::find_if(spy.calls, &GlCall::isDraw), spy.calls.end(),
                                   &GlCall::isUpload);
    }

    Dice dice{3};
    const SpriteId additive = renderer.addSprite(filled(8), {.blend = Blend::additive});
    std::vector<BillboardId> ids;
};

TEST_F(FrameWork, WindMovesAForestThatHidesItselfWithNoUpload) {
    scatter(20'000, renderer.addSprite(filled(8), {.blend = Blend::cutout, .sway = 0.1F}), 2.0F, 1.0F);
    const auto frameAt = [&](double time, bool occlusion) {
        target.clear();
        renderer.prepare(view, {.camera = cameraAt(),
                                .sets = sets,
                                .options = {.time = time, .occlusion = occlusion, .wind = Wind{}}});
        return renderer.submit(view);
    };
    EXPECT_GT(frameAt(0.0, true).fastPaths.hiddenCutouts, 0U);
    const Image first = target.read();
    EXPECT_EQ(frameAt(1.7, true).uploadedBytes, 0U);
    const Image later = target.read();
    EXPECT_FALSE(samePicture(later, first));
    frameAt(1.7, false);
    EXPECT_TRUE(samePicture(target.read(), later));
}

TEST_F(FrameWork, AnUnchangedViewUploadsNothingInAnyOfItsPasses) {
    scatter(20'000, cutout, 2.0F, 0.02F);
    scatter(100, blended);
    set.add({.sprite = renderer.addSheet(check::paintLettering(true))});
    const std::array<glm::dvec3, 2> road{{{-2, 0, 3}, {2, 1, 3}}};
    const std::array ribbons{Ribbon{.points = road, .width = 0.1F}};
    PreparedView otherView;
    for (const std::size_t ribbonCount : {0U, 1U}) {
        const auto frame = [&] {
            target.clear();
            renderer.prepare(otherView, {.camera = cameraAt({1, 0, 9}), .sets = sets});
            renderer.prepare(
                view, {.camera = cameraAt(), .sets = sets, .ribbons = std::span(ribbons).first(ribbonCount)});
            return renderer.submit(otherView).uploadedBytes +
                   renderer.submit(view, {.layers = Layers::solid}).uploadedBytes +
                   renderer.submit(view, {.layers = Layers::blended}).uploadedBytes;
        };
        EXPECT_GT(frame(), 0U);
        const Image first = target.read();
        spy.watch([&] { EXPECT_EQ(frame(), 0U); });
        EXPECT_EQ(spy.count(&GlCall::isUpload), 0) << spy.listing();
        EXPECT_TRUE(samePicture(target.read(), first));
    }
}

TEST_F(FrameWork, EveryUploadComesBeforeTheFirstDrawCall) {
    scatter(40'000, cutout, 2.0F, 0.02F);
    scatter(2000, blended);
    set.add({.sprite = renderer.addSheet(check::paintLettering(true))});
    spy.skipsDraws = true;
    for (const Technique technique : {Technique::vertexShader, Technique::cpuMatrix}) {
        const DrawOptions options{.technique = technique};
        shootSet(cameraAt(), options);
        spy.watch([&] { shootSet(cameraAt({1, 0, 4}), options); });
        EXPECT_GT(spy.count(&GlCall::isDraw), 3);
        EXPECT_GT(spy.count(&GlCall::isUpload), 0);
        EXPECT_FALSE(uploadsAfterDrawing()) << spy.listing();

        renderer.prepare(view, {.camera = cameraAt({-1, 0, 4}), .sets = sets, .options = options});
        spy.watch([&] { EXPECT_GT(renderer.upload(view).uploadedBytes, 0U); });
        EXPECT_EQ(spy.count(&GlCall::isDraw), 0);
        spy.watch([&] {
            renderer.submit(view, {.layers = Layers::solid});
            renderer.submit(view, {.layers = Layers::blended});
        });
        EXPECT_GT(spy.count(&GlCall::isDraw), 3);
        EXPECT_EQ(spy.count(&GlCall::isUpload), 0) << spy.listing();
    }
}

TEST_F(FrameWork, ADestroyedViewsBuffersAreDeleted) {
    scatter(10, cutout, 1.0F);
    const Image expected = shootSet();
    spy.watch([&] {
        for (int frame = 0; frame < 20; ++frame) {
            view = {};
            EXPECT_TRUE(samePicture(shootSet(), expected));
        }
    });
    EXPECT_EQ(spy.count("DeleteBuffers"), spy.count("GenBuffers"));
}

TEST_F(FrameWork, ASlidingCameraSortsOnlyWhatChangedAndDrawsWhatANewViewDoes) {
    const SpriteId glass = renderer.addSprite(filled(8, {255, 255, 255, 200}));
    for (const glm::dvec3 home : {glm::dvec3(0.0), glm::dvec3(5e6 + 5.0, 5.0, -3e6 + 5.0)}) {
        set.clear();
        ids.clear();
        for (int i = 0; i < 6000; ++i) {
            Billboard one = anyOf(i % 4 == 0 ? cutout : glass, 4.0F, i % 2 == 0 ? 0.2F : 0.05F);
            one.position.z = i % 3 == 0 ? std::round(one.position.z) : one.position.z; // Ties.
            one.position += home;
            ids.push_back(set.add(one));
        }
        for (const glm::dvec3 ahead : {glm::dvec3(0, 0, -1), glm::dvec3(0.3, -0.2, -1)}) {
            std::size_t kept = 0;
            std::size_t drawn = 0;
            for (int frame = 0; frame < 10; ++frame) {
                if (frame % 3 == 2) {
                    set.update(ids[static_cast<std::size_t>(dice.below(5000))],
                               {.position = home + glm::dvec3(0, 0, 1), .sprite = glass, .color = red});
                    set.remove(ids.back());
                    ids.pop_back();
                }
                const glm::dvec3 eye =
                    home + glm::dvec3(0.1, 0.03, -0.05) * static_cast<double>(frame) + glm::dvec3(0, 0, 6.5);
                const Camera camera{glm::translate(glm::lookAt(glm::dvec3(0.0), ahead, {0, 1, 0}), -eye),
                                    cameraAt().clipFromView};
                const Image slid = shootSet(camera);
                kept += frame >= 2 ? stats.fastPaths.keptOrder : 0;
                drawn += frame >= 2 ? stats.drawn - stats.fastPaths.specks : 0;

                PreparedView fresh;
                target.clear();
                EXPECT_EQ(renderer.prepare(fresh, {.camera = camera, .sets = sets}).drawn, stats.drawn);
                EXPECT_EQ(renderer.submit(fresh).fastPaths.keptOrder, 0U);
                ASSERT_TRUE(samePicture(slid, target.read())) << frame;
            }
            EXPECT_GT(kept, drawn * 3 / 4);
        }
    }
}

TEST_F(FrameWork, CullingByPageChangesNoPixelPickOrDrawnBillboard) {
    scatterEveryKind();
    for (DrawOptions options : {DrawOptions{},
                                {.transparency = Transparency::weighted},
                                {.fog = {white, 0.3F}, .quality = Quality::fast}}) {
        for (const bool sortSolids : {false, true}) {
            const Camera camera = lookingAt(dice.inCube(1.0F), {1, 2, 4}, cameraAt().clipFromView);
            options.sortSolids = sortSolids;
            options.cullByPage = false;
            const Image expected = shootSet(camera, options);
            const std::multiset<std::uint32_t> drawn = tagsDrawn();
            const std::vector<std::uint32_t> picked = tagsPicked();

            options.cullByPage = true;
            EXPECT_TRUE(samePicture(shootSet(camera, options), expected, {1}));
            EXPECT_GT(stats.fastPaths.byPage, sortSolids ? 500U : 2000U);
            EXPECT_GE(stats.drawn, drawn.size());
            EXPECT_EQ(tagsDrawn(), drawn);
            EXPECT_EQ(tagsPicked(), picked);
        }
    }
}

TEST_F(FrameWork, CullingByPageCastsTheSameShadows) {
    scatterEveryKind();
    set.forEach([&](BillboardId id, Billboard one) {
        one.castsShadow = dice.below(3) == 0;
        set.update(id, one);
    });
    ViewDesc desc{.camera = {cameraAt().viewFromWorld, glm::ortho(-3.0F, 3.0F, -3.0F, 3.0F, 0.1F, 20.0F)},
                  .sets = sets,
                  .shadowCasters = true};
    const Image expected = shoot(desc);
    const std::multiset<std::uint32_t> drawn = tagsDrawn();
    desc.options.cullByPage = true;
    EXPECT_TRUE(samePicture(shoot(desc), expected));
    EXPECT_GT(stats.fastPaths.byPage, 500U);
    EXPECT_EQ(tagsDrawn(), drawn);
}

TEST_F(FrameWork, CullingByPageUploadsOneWordForEachPage) {
    spy.skipsDraws = true;
    for (const SpriteId sprite : {cutout, additive, blended}) {
        set.clear();
        scatter(128 * 200, sprite, 1.0F, 0.01F);
        const DrawOptions options{.transparency =
                                      sprite == blended ? Transparency::weighted : Transparency::sorted,
                                  .sortSolids = false,
                                  .cullByPage = true};
        shootSet(cameraAt(), options);
        shootSet(lookingAt({2, 0, 0}, {1, 1, 3}, cameraAt().clipFromView), options);
        EXPECT_EQ(stats.fastPaths.byPage, stats.drawn);
        EXPECT_THAT(stats.drawn, testing::AllOf(testing::Gt(128U * 20U), testing::Lt(set.size())));
        EXPECT_EQ(stats.uploadedBytes, stats.drawn / 128 * 4);
    }
}

TEST_F(FrameWork, OfUnsortedCutoutsInOnePlaneTheSameOneAlwaysShows) {
    const SpriteId beam = renderer.addSprite(filled(8), {.blend = Blend::cutout, .endOn = cutout});
    set.add({.sprite = beam, .kind = Kind::axial, .color = red}); // It cannot be drawn by page.
    set.add({.sprite = cutout, .color = green});
    set.add({.sprite = cutout, .color = blue});
    std::optional<Color> shown;
    for (const double range : {2.0, 5.0, 40.0}) {
        for (const bool cullByPage : {false, true}) {
            shootSet(
                {cameraAt({0, 0, range}).viewFromWorld, glm::ortho(-2.0F, 2.0F, -2.0F, 2.0F, 1.0F, 50.0F)},
                {.sortSolids = false, .cullByPage = cullByPage});
            EXPECT_NE(target.centre(), black);
            EXPECT_EQ(target.centre(), shown.value_or(target.centre()));
            shown = target.centre();
        }
    }
}

TEST_F(FrameWork, APassThatCannotDrawPagesGetsEachBillboard) {
    scatterEveryKind();
    for (const PassDesc& pass : {PassDesc{.technique = Technique::cpuMatrix},
                                 {.shading = Shading::tag},
                                 {.camera = cameraAt({3, 0, 5})}}) {
        ViewDesc desc{.camera = cameraAt(), .sets = sets, .options = {.sortSolids = false}};
        const Image expected = shoot(desc, pass);
        desc.options.cullByPage = true;
        shoot(desc);
        shoot({.camera = cameraAt({0, 0, 6}), .sets = sets, .options = desc.options});
        EXPECT_GT(stats.fastPaths.byPage, 0U);
        EXPECT_TRUE(samePicture(shoot(desc, pass), expected));
        EXPECT_EQ(stats.fastPaths.byPage, 0U);
    }
}

} // namespace
} // namespace test
