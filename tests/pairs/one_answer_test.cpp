// One state has one answer: on the CPU as on the GPU, at any scale, in any locale, and whatever came before.
#include "billboard/sheet_file.hpp"
#include "harness/locale.hpp"
#include "pairs/host_program.hpp"

namespace test {
namespace {

class OneAnswer : public HostProgram {
protected:
    /// Cell n of the grid is opaque only in the nth of as many upright strips.
    SpriteId addStrips(glm::ivec2 grid, SpriteOptions options) {
        const int count = grid.x * grid.y;
        options.blend = Blend::cutout;
        options.frames = grid;
        options.blendFrames = false;
        options.filter = Filter::nearest;
        return renderer.addSprite(makeImage(count * grid.x, count * grid.y,
                                            [=](int x, int y) {
                                                return x % count == y / count * grid.x + x / count ? white
                                                                                                   : clear;
                                            }),
                                  options);
    }

    /// The strip that shows of a billboard that fills the picture, and the one that can be picked.
    std::pair<int, int> shownAndPicked(int strips, const Camera& camera, const DrawOptions& options = {}) {
        const Image picture = shootSet(camera, options);
        std::pair found{-1, -1};
        for (int strip = 0; strip < strips; ++strip) {
            const int x = (2 * strip + 1) * target.size.x / (2 * strips);
            found.first = pixelAt(picture, x, 64) == white ? strip : found.first;
            found.second = view.pick(glm::vec2(x, 64) + 0.5F) ? strip : found.second;
        }
        return found;
    }

    /// The program of the last draw call of a frame.
    GLint programFor(std::span<const Billboard> transient = {}) {
        GLint program = 0;
        spy.afterCall = [&](const GlCall& call) {
            if (call.isDraw()) {
                gl.GetIntegerv(GL_CURRENT_PROGRAM, &program);
            }
        };
        shoot({.camera = cameraAt(), .sets = sets, .transient = transient});
        spy.afterCall = {};
        return program;
    }

    const glm::mat4 unitSquare = glm::ortho(-0.5F, 0.5F, -0.5F, 0.5F, 0.1F, 100.0F);
    const Camera flat{cameraAt().viewFromWorld, unitSquare};
};

TEST_F(OneAnswer, ThePictureIsTheSameInAGermanLocale) {
    const auto pictureOfNewRenderer = [&] {
        Renderer fresh(glLoader());
        fresh.setShadingHook(
            ShadingHook{"vec4 shadeBillboard(BillboardFragment f) { return f.color * 0.9; }"});
        const std::array both{
            Billboard{.position = {-1, 0, 0}, .sprite = fresh.addSprite(filled(8, red))},
            Billboard{.position = {1, 0, 0}, .sprite = fresh.addSheet(*check::ballImpostor(false))}};
        target.clear();
        fresh.draw(cameraAt(), set, both, {.fog = {blue, 0.1F}, .quality = Quality::fast});
        return target.read();
    };
    const Image expected = pictureOfNewRenderer();
    EXPECT_GT(countShowing(expected), 800);
    const GermanLocale german;
    EXPECT_TRUE(samePicture(pictureOfNewRenderer(), expected));
}

TEST_F(OneAnswer, AtlasFilesAreReadTheSameInAGermanLocale) {
    TempFolder folder;
    folder.write("a.tga", tgaOf(red, 8));
    const std::string json = folder.write("a.json", R"({"meta": {"image": "a.tga"}, "frames": {"a": {
        "frame": {"x": 0, "y": 0, "w": 8, "h": 8}, "pivot": {"x": 0.375, "y": 0.5}, "duration": 1250}}})");
    const std::string xml = folder.write("a.xml", R"(<TextureAtlas imagePath="a.tga">
        <SubTexture name="a" x="0" y="0" width="8.000" height="8" pivotX="3.000" pivotY="4.0"/></TextureAtlas>)");
    const GermanLocale german;
    for (const std::string& file : {json, xml}) {
        const Cell cell = loadSheet(file).cells.at(0);
        EXPECT_EQ(cell.size, glm::ivec2(8)) << file;
        EXPECT_EQ(cell.pivot, glm::vec2(0.375F, 0.5F)) << file;
    }
}

TEST_F(OneAnswer, TheRowThatIsPickedIsTheRowDrawnFromAboveAndBetweenTwoRows) {
    for (const int directions : {2, 4, 8}) {
        const SpriteId sprite = addStrips({1, directions}, {.directions = directions});
        for (int step = 0; step < 16; ++step) {
            set.clear();
            set.add({.sprite = sprite, .heading = 22.5F * static_cast<float>(step)});
            for (const Camera& camera :
                 {Camera{glm::lookAt(glm::dvec3(0, 5, 0), {0, 0, 0}, {0, 0, -1}), unitSquare},
                  Camera{glm::lookAt(glm::dvec3(0, 5, 1e-9), {0, 0, 2e-9}, {0, 0, 1}), unitSquare},
                  lookingAt({0, 0, 0}, {5, 0, 0}, unitSquare),
                  lookingAt({0, 0, 0}, {-5, 0, 5}, unitSquare)}) {
                const auto [shown, picked] = shownAndPicked(directions, camera);
                EXPECT_GE(shown, 0);
                EXPECT_EQ(picked, shown) << directions << " directions, step " << step;
            }
        }
    }
}

TEST_F(OneAnswer, AFlipbookShowsAndPicksTheRightFrameAfterDaysAndYears) {
    constexpr int frames = 7;
    const SpriteId sprite = addStrips({frames, 1}, {});
    for (const auto& [rate, start] :
         {std::pair{23.976F, 86'400.0}, {-59.94F, 604'800.0}, {29.97F, 6.3e7}, {12.3F, -1e5}}) {
        set.clear();
        set.add({.sprite = sprite, .frame = 2.25F, .frameRate = rate});
        int wrongShown = 0;
        int wrongPicked = 0;
        for (int i = 0; i < 150; ++i) {
            const double time = start + i * 0.4171;
            const double played = std::floor(2.25 + rate * time);
            const auto expected = static_cast<int>(played - frames * std::floor(played / frames));
            const auto [shown, picked] = shownAndPicked(frames, flat, {.time = time});
            wrongShown += shown != expected ? 1 : 0;
            wrongPicked += picked != expected ? 1 : 0;
        }
        EXPECT_EQ(wrongShown, 0) << rate;
        EXPECT_EQ(wrongPicked, 0) << rate;
    }
}

TEST_F(OneAnswer, EachTickOfAClockAtTheFlipbooksRateShowsTheNextFrame) {
    set.add({.sprite = addStrips({5, 1}, {}), .frameRate = 24.0F});
    for (const int first : {0, 24 * 86'400}) {
        for (int tick = first; tick < first + 48; ++tick) {
            EXPECT_EQ(shownAndPicked(5, flat, {.time = tick / 24.0}), std::pair(tick % 5, tick % 5)) << tick;
        }
    }
}

TEST_F(OneAnswer, AThinBillboardGivesTheSameLightAtEveryPlaceAndBlendedScale) {
    const SpriteId thin = renderer.addSprite(filled(8), {.blend = Blend::additive, .minPixels = 1.5F});
    constexpr double width = 0.3; // In pixels.
    for (const Kind kind : {Kind::axial, Kind::cylindrical, Kind::spherical}) {
        for (const float scale : {1.0F, 0.5F, 0.25F}) {
            for (int place = 0; place < 16; ++place) {
                set.clear();
                set.add({.position = {(place + 0.3) / 4 / 128, 0, 0},
                         .sprite = thin,
                         .kind = kind,
                         .size = {width / 128, 0.5}});
                const double light = total(shootSet(flat, {.blendedScale = scale})) / (width * 64);
                // One and a half pixels hold one pixel's centre or two.
                EXPECT_THAT(light, testing::AllOf(testing::Gt(0.55), testing::Lt(1.5)))
                    << scale << " at " << place;
            }
        }
    }
}

TEST_F(OneAnswer, WhatHasGoneNoLongerChoosesTheProgram) {
    const SpriteId soft = renderer.addSprite(filled(8), {.soft = 1.0F});
    Dice dice(2);
    const auto plain = [&] { return Billboard{.position = dice.inCube(1.0F), .size = {0.1, 0.2}}; };
    const BillboardId first = set.add(plain());
    for (int i = 0; i < 999; ++i) {
        set.add(plain());
    }
    const GLint fast = programFor();
    for (const Billboard& costly :
         {Billboard{.sprite = soft}, {.kind = Kind::axial}, {.spin = 30}, {.color = red}}) {
        const BillboardId added = set.add(costly);
        EXPECT_NE(programFor(), fast);
        set.remove(added);
        EXPECT_EQ(programFor(), fast) << "removed";

        set.update(first, costly);
        EXPECT_NE(programFor(), fast);
        set.update(first, plain());
        EXPECT_EQ(programFor(), fast) << "changed back";

        EXPECT_NE(programFor({&costly, 1}), fast);
        EXPECT_EQ(programFor(), fast) << "transient";
    }
    renderer.replaceSprite(blended, filled(8), {.soft = 1.0F});
    EXPECT_NE(programFor(), fast);
    renderer.replaceSprite(blended, filled(8));
    EXPECT_EQ(programFor(), fast) << "replaced";
}

TEST_F(OneAnswer, AnUpdatedCutoutLooksTheSameWhateverWasDrawnBefore) {
    Dice dice(4);
    const Image leaves = makeImage(256, 256, [&](int, int) {
        return Color{255, 255, 255, static_cast<std::uint8_t>(dice.below(220))};
    });
    const auto pictureAfter = [&](bool drawFirst, bool drawBetween) {
        set.clear();
        const SpriteId sprite = renderer.addSprite(leaves, {.blend = Blend::cutout});
        set.add({.position = {-0.25, 0, 0}, .sprite = sprite, .size = {0.5, 0.5}});
        set.add({.position = {0.25, 0, 0}, .sprite = sprite, .size = {0.25, 0.25}});
        for (const bool draws : {drawFirst, drawBetween}) {
            if (draws) {
                shootSet(flat);
            }
            renderer.updateSprite(sprite, {0, 0},
                                  {256, 99, {leaves.pixels.begin(), leaves.pixels.begin() + 25'344}});
        }
        Image picture = shootSet(flat);
        renderer.removeSprite(sprite);
        return picture;
    };
    const Image expected = pictureAfter(false, false);
    EXPECT_GT(countShowing(expected), 100);
    EXPECT_TRUE(samePicture(pictureAfter(true, false), expected));
    EXPECT_TRUE(samePicture(pictureAfter(false, true), expected));
}

} // namespace
} // namespace test
