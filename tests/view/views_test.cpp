#include "lab/commands/shader_editor.hpp"
#include "lab/scene/names.hpp"
#include "lab/ui/code_text.hpp"
#include "lab/ui/measurement.hpp"
#include "view/lab_fixture.hpp"

#include <glm/trigonometric.hpp>

#include <cmath>

namespace test {
namespace {

using namespace lab;
using billboard::Technique;

TEST_F(Lab, TheErrorViewMeasuresAndColoursKnownAngles) {
    show(
        "render.view = 'error'\nbillboard = [{sprite = 'w'}, {sprite = 'w', position = [2.886751, 0, 0]}]"); // 5 tan 30.
    const Image image = picture();
    EXPECT_NEAR(frame.facingError.value().max, 30.0, 1e-3);
    EXPECT_NEAR(frame.facingError.value().mean, 15.0, 1e-3);
    EXPECT_TRUE(sameColor(centre(), {68, 1, 84}));
    EXPECT_TRUE(sameColor(pixelAt(image, 180, 60), {33, 145, 140}));

    settings().technique = Technique::cpuMatrix;
    EXPECT_TRUE(sameColor(pixelAt(picture(), 180, 60), {68, 1, 84}));
    EXPECT_NEAR(frame.facingError.value().max, 0.0, 1e-3);
}

TEST_F(Lab, CompareShowsEachTechniqueAsItDrawsAlone) {
    show("camera.roll = 40\nbillboard = [{sprite = 'w', kind = 'cylindrical'}, {sprite = 'w', position = [0, "
         "1.5, 0]}]\nrender.view = 'compare'");
    const Image all = picture();
    settings().view = View::normal;
    request.size.x = 80;
    for (int i = 0; i < 3; ++i) {
        settings().technique = allTechniques[static_cast<std::size_t>(i)];
        EXPECT_TRUE(samePicture(makeImage(80, 120, [&](int x, int y) { return pixelAt(all, x + 80 * i, y); }),
                                picture(), {0, 0.001}));
    }
}

TEST_F(Lab, AFrameNumberWrapsRoundInEitherDirection) {
    for (const Code code : {Code::library, Code::textbook}) {
        const auto pictureOfFrame = [&](const std::string& number) {
            show("sprite.s = {image = 'builtin:smoke', frames = [2, 2]}\nbillboard = [{sprite = 's', size = "
                 "[4, 4], frame = " +
                 number + "}]");
            settings().code = code;
            return picture();
        };
        const Image second = pictureOfFrame("1");
        EXPECT_NE(pictureOfFrame("3").pixels, second.pixels);
        EXPECT_TRUE(samePicture(pictureOfFrame("5"), second));
        EXPECT_TRUE(samePicture(pictureOfFrame("-3"), second));
    }
}

TEST_F(Lab, AnOutlineRunsAlongTheEdgesOfACardThatLeansOrIsKeptInAPixelRange) {
    for (const std::string option : {"lean = 80", "pixel_range = [80, 90]"}) {
        show("camera = {position = [0, 8, 4], ortho_height = 6}\nsprite.w." + option +
             "\nbillboard = [{sprite = 'w', kind = 'cylindrical', size = [2, 2], color = '#000080'}]");
        const Box card = litBox(picture());
        settings().outlineQuads = true;
        const Image outlined = picture();
        const Box lines = litBox(makeImage(
            240, 120, [&](int x, int y) { return pixelAt(outlined, x, y).r > 60 ? white : black; }));
        for (int axis = 0; axis < 2; ++axis) {
            EXPECT_NEAR(lines.low[axis], card.low[axis], 1) << option;
            EXPECT_NEAR(lines.size[axis], card.size[axis], 2) << option;
        }
    }
}

TEST_F(Lab, TheToursTreeIsOutlinedAsEachPaneTurnsIt) {
    show("render.view = 'compare'\ncamera.roll = 30\nbillboard = [{sprite = 'w', kind = 'cylindrical', size "
         "= [1, 2]}, {sprite = 'w', position = [0, 0, 1]}]");
    request.outlinedAt = glm::dvec3(0.0);
    picture();
    const auto bottomEdge = [&](Technique technique) {
        const std::array<glm::dvec3, 4> corners = frame.outlines[static_cast<std::size_t>(technique)].value();
        EXPECT_LT(glm::distance(corners[3] - corners[0], glm::dvec3(0, 2, 0)), 1e-5);
        return corners[1] - corners[0];
    };
    EXPECT_LT(glm::distance(bottomEdge(Technique::vertexShader), glm::dvec3(1, 0, 0)), 1e-5);
    EXPECT_LT(glm::distance(bottomEdge(Technique::viewCheat), glm::dvec3(std::sqrt(0.75), 0.5, 0)), 1e-5);
}

TEST_F(Lab, OverdrawCountsLayers) {
    show("render.view = 'overdraw'\nscatter = [{sprite = 'w', count = 16, box = [0, 0, 1]}]");
    EXPECT_TRUE(sameColor(pixelAt(picture(), 0, 0), black));
    EXPECT_TRUE(sameColor(centre(), {33, 145, 140})); // Half way up a scale that doubles to 256.
}

TEST_F(Lab, TheObserverSeesCardsEdgeOnAndNotWhatWasCulled) {
    show("render.view = 'observer'\nobserver.position = [10, 0, 0]\nbillboard = [{sprite = 'w'}, {sprite = "
         "'w', position = [0, 0, 8]}]");
    const auto whitePixels = [&] { return std::ranges::count(picture().pixels, white); };
    EXPECT_EQ(whitePixels(), 0);
    EXPECT_EQ(frame.billboards.drawn, 1U);
    player.now().observer.value().position = {7, 0, 7};
    EXPECT_NEAR(static_cast<double>(whitePixels()), 110 * std::cos(glm::radians(45.0)), 14.0);
}

TEST_F(Lab, StereoShowsOneQuadFromTwoEyes) {
    show("render.view = 'stereo'\ncamera.eye_distance = 1\nbillboard = [{sprite = 'w'}]");
    const Image both = picture();
    for (const int eye : {0, 1}) { // 104 pixels to a unit at a distance of 1.
        const Box box =
            litBox(makeImage(120, 120, [&](int x, int y) { return pixelAt(both, x + 120 * eye, y); }));
        EXPECT_NEAR(box.low.x + 0.5 * box.size.x, 60 + (0.5 - eye) * 103.9 / 5, 0.6);
    }
}

TEST_F(Lab, TheSunsShadowLiesWhereGeometryPutsItWhereverTheCameraIs) {
    show("world = {ground = '#ffffff', sun = {direction = [1, 1, 0], ambient = '#000000'}}\ncamera = "
         "{ortho_height = 12, position = [0, 9, 0]}\n"
         "billboard = [{sprite = 'w', position = [2, 4, 0], size = [2, 2], color = '#ff0000', casts_shadow = "
         "true}]");
    for (const Technique technique : allTechniques) {
        for (const int shift : {0, 3}) {
            settings().technique = technique;
            player.now().camera.position.x = player.now().camera.target.x = shift;
            const Image image = picture();
            const Box shadow = litBox(makeImage(
                240, 120, [&](int x, int y) { return pixelAt(image, x, y).r < 60 ? white : black; }));
            EXPECT_NEAR(shadow.low.x + 0.5 * shadow.size.x, 120 - 20 - 10 * shift, 1.0);
            EXPECT_NEAR(shadow.size.x, 20 * std::sqrt(2.0), 1.5);
            EXPECT_NEAR(shadow.size.y, 20, 1.0);
        }
    }
}

TEST_F(Lab, AShadowKeepsUpWithWhateverCastsIt) {
    for (const std::string caster :
         {"walker = [{sprite = 'w', casts_shadow = true, points = [[0, 2, 0], [4, 2, 0]]}]",
          "emitter = [{sprite = 'w', casts_shadow = true, count = 1, position = [0, 2, 0], velocity = [1, 0, "
          "0], lifetime = 9}]"}) {
        show("world = {ground = '#ffffff', sun = {direction = [1, 1, 0]}}\ncamera = {ortho_height = 12, "
             "position = [0, 9, 0]}\n" +
             caster);
        picture();
        player.advance(1.0);
        const Image later = picture();
        player.update(std::make_shared<Document>(player.document()), Rebuild::spritesAndBillboards);
        EXPECT_TRUE(samePicture(picture(), later)) << caster;
    }
}

TEST_F(Lab, BloomLightsWhatIsBesideABrightThingAndNotADimOne) {
    show("render.bloom = 1\nbillboard = [{sprite = 'w', position = [-2, 0, 0]}, {sprite = 'w', position = "
         "[2, 0, 0], color = '#a0a0a0'}]");
    const Image image = picture();
    EXPECT_GT(pixelAt(image, 78, 47).r, 30);
    EXPECT_EQ(pixelAt(image, 162, 47).r, 0);
}

TEST_F(Lab, AnImpostorAgreesWithItsMeshFromEveryDirectionAndNeverPops) {
    request.size = {128, 128};
    Dice dice(1);
    for (const std::string model : {"fir", "maple", "campfire"}) {
        const std::string scene = "world.sun = {}\nrender.shadows = false\nworld.background = "
                                  "'#ff00ff'\nsprite.m.model = 'builtin:" +
                                  model + "'\nbillboard = [{sprite = 'm', heading = 50, mesh = ";
        std::array<std::vector<Image>, 2> pictures;
        const unsigned seed = static_cast<unsigned>(dice.below(999));
        const Document held =
            openScene(folder.write("held.toml", scene + "true}]")); // So that it is baked once.
        for (const bool mesh : {true, false}) {
            show(scene + (mesh ? "true}]" : "false}]"));
            const billboard::Impostor bounds = boundsOf(*held.sprites[0].model.mesh);
            Dice views(seed);
            for (int i = 0; i < 14; ++i) {
                glm::vec3 from =
                    i == 0 ? glm::vec3(0, 1, 0) : views.direction() * glm::vec3(1, i == 1 ? 0 : 1, 1);
                from.y = std::abs(from.y);
                player.now().camera = i < 12
                                          ? CameraPose{.position = bounds.centre + glm::normalize(from) *
                                                                                       (4.0F * bounds.radius),
                                                       .target = bounds.centre,
                                                       .fov = 32.0F}
                                          : orbited(player.now().camera, 0.2);
                pictures[mesh ? 0 : 1].push_back(picture());
            }
        }
        for (std::size_t i = 0; i < pictures[0].size(); ++i) {
            double either = 0;
            double both = 0;
            double alike = 0;
            for (std::size_t p = 0; p < pictures[0][i].pixels.size(); ++p) {
                const Color a = pictures[0][i].pixels[p];
                const Color b = pictures[1][i].pixels[p];
                const Color sky{255, 0, 255};
                either += a != sky || b != sky ? 1 : 0;
                both += a != sky && b != sky ? 1 : 0;
                alike += a != sky && b != sky && sameColor(a, b, 64) ? 1 : 0;
            }
            EXPECT_GT(both / either, 0.87)
                << model << " " << i; // Many gaps between leaves are under a pixel.
            EXPECT_GT(alike / both, 0.9) << model << " " << i;
        }
        EXPECT_TRUE(samePicture(pictures[1][12], pictures[1][13], {40, 0.004})) << model;
    }
}

TEST_F(Lab, TheTextbookCodeDrawsWhatTheLibraryDoesAndCanBeEdited) {
    show("camera = {position = [3, 2, 6], roll = 20}\nrender.filter = 'bilinear'\nscatter = ["
         "{sprite = 'w', count = 20, box = [6, 4, 4], color = '#ff800090', spin_variation = 90},"
         "{sprite = 'w', count = 20, box = [6, 4, 4], color = '#00ff8090', kind = 'cylindrical', anchor = "
         "[0.5, 0], seed = 2},"
         "{sprite = 'w', count = 20, box = [6, 4, 4], color = '#8000ff90', kind = 'axial', axis_variation = "
         "3, size = [0.3, 2], seed = 3}]");
    Settings& chosen = settings();
    for (const Technique technique : allTechniques) {
        chosen.technique = technique;
        chosen.code = Code::library;
        const Image library = picture();
        chosen.code = Code::textbook;
        EXPECT_TRUE(samePicture(picture(), library, {2, 0.002}));
        EXPECT_EQ(frame.billboards.drawCalls, technique == Technique::vertexShader ? 1U : 60U);

        ShaderEditor shaders(player.view());
        std::string& fragment = *shaders.shown(player.snapshot({chosen})).files[1].edited;
        fragment.replace(fragment.find("* tint"), 6, "* vec4(0, 0, 1, 1)");
        shaders.update(technique);
        const Image edited = picture();
        EXPECT_TRUE(total(edited) == 0.0 && total(edited, &Color::b) > 1000.0);
        fragment.replace(fragment.find("vec4(0, 0"), 4, "oops");
        shaders.update(technique);
        EXPECT_EQ(ui::errorLine(shaders.shown(player.snapshot({chosen})).error, "billboard.frag"),
                  1 + std::ranges::count(fragment.substr(0, fragment.find("oops")), '\n'));
        EXPECT_TRUE(samePicture(picture(), edited));
        ShaderEditor(player.view()).update(technique); // The player is shared.
    }
}

TEST_F(Lab, AShaderEditLastsIntoTheNextRunUntilItIsReset) {
    show("render.code = 'textbook'\nbillboard = [{sprite = 'w'}]");
    const auto centreNow = [&] { return pixelAt(picture(), 120, 60); };
    const std::filesystem::path kept = folder.path / "shaders";
    ShaderEditor first(player.view(), kept);
    std::string& fragment = *first.shown(player.snapshot({settings()})).files[1].edited;
    fragment.replace(fragment.find("* tint"), 6, "* vec4(0, 0, 1, 1)");
    first.update(Technique::vertexShader);
    ShaderEditor(player.view()).update(Technique::vertexShader);
    ASSERT_EQ(centreNow(), white);

    ShaderEditor next(player.view(), kept);
    EXPECT_EQ(centreNow(), blue);
    for (const Color expected : {white, blue, white}) {
        next.resetOrUndoReset(Technique::vertexShader, 1);
        EXPECT_EQ(centreNow(), expected);
        EXPECT_EQ(is_empty(kept), expected == white);
    }
}

TEST_F(Lab, PickingGoesByVisiblePixels) {
    show("world.ground = {height = -1}\nbillboard = [{sprite = 'd', position = [0, 0, 1], size = [2, 2]}, "
         "{sprite = 'w', position = [0, 0, -1], size = [4, 8]}]");
    for (const Technique technique : allTechniques) {
        settings().technique = technique;
        EXPECT_TRUE(picked({120, 60}) == glm::dvec3(0, 0, 1));
        EXPECT_TRUE(picked({143, 37}) == glm::dvec3(0, 0, -1)); // Through the disc's clear corner.
        EXPECT_FALSE(picked({120, 100}));                       // Under the ground.
        EXPECT_FALSE(picked({5, 5}));
    }
}

TEST_F(Lab, PickingFindsThePaneAndStopsAtAMeshUnlessTheBillboardIsOnTop) {
    show("camera = {position = [0, 0.2, 4], target = [0, 0.2, 0]}\nrender.view = 'compare'\n"
         "sprite.fire = {model = 'builtin:campfire', views = 2, view_size = 8}\n"
         "billboard = [{sprite = 'fire', mesh = true, heading = 40}, {sprite = 'w', position = [0, 0, -3], "
         "size = [4, 8]}]");
    EXPECT_TRUE(picked({200, 20}) == glm::dvec3(0, 0, -3));
    EXPECT_FALSE(picked({200, 64}));
    Document onTop = player.document();
    onTop.sprites.back().options.onTop = true;
    player.show(onTop);
    EXPECT_TRUE(picked({200, 64}) == glm::dvec3(0, 0, -3));
}

TEST(Measure, TellsFramesApartOnAClockThatTicksInMilliseconds) {
    for (const double cpuMs : {0.13, 0.21, 0.34}) {
        double now = 0.0;
        const FrameCost cost = meanCost([&] {
            const double start = std::floor(now);
            const double calls = std::floor(now += cpuMs) - start;
            return FrameCost{calls, std::floor(now += 0.2437) - start};
        });
        EXPECT_NEAR(cost.cpuMs, cpuMs, 0.03);
        EXPECT_NEAR(cost.frameMs, cpuMs + 0.2437, 0.03);
    }
}

TEST(Measure, TakesTheMedianOfEachTechniqueAfterWarmingUp) {
    Measurement measurement;
    EXPECT_FALSE(measurement.wanted());
    measurement.start();
    for (int frame = 0; const auto variant = measurement.wanted(); ++frame) {
        measurement.record(static_cast<double>(variant->technique), frame % 23 < 3 ? 999.0 : frame % 23);
    }
    ASSERT_EQ(measurement.results().size(), 6U);
    EXPECT_EQ(measurement.results()[5].cpuMs, 2.0);
    EXPECT_EQ(measurement.results()[5].variant.code, Code::textbook);
    EXPECT_EQ(measurement.results()[1].frameMs, 12.5);
    EXPECT_EQ(measurement.progress(), 1.0F);
}

} // namespace
} // namespace test
