#include "harness/pictures.hpp"
#include "lab/assets/builtins.hpp"
#include "lab/commands/editor.hpp"
#include "lab/commands/shader_editor.hpp"
#include "lab/scene/names.hpp"
#include "lab/ui/code_text.hpp"
#include "lab/ui/measurement.hpp"

#include <glm/trigonometric.hpp>

namespace test {
namespace {

using namespace lab;
using billboard::Technique;

class Lab : public testing::Test {
protected:
    void show(const std::string& text) {
        folder.write("white.tga", tgaOf(white));
        player.show(openScene(folder.write(
            "scene.toml", "sprite.w.image = 'white.tga'\nsprite.d.image = 'builtin:disc'\n" + text)));
    }

    Image picture() {
        frame = player.drawFrame(request);
        EXPECT_EQ(player.gl().GetError(), GLenum{GL_NO_ERROR});
        return player.view().picture().read();
    }

    Color centre() { return pixelAt(player.view().picture().read(), 120, 60); }

    std::optional<glm::dvec3> picked(glm::ivec2 pixel) {
        request.inspectedTag = player.pick(request, pixel);
        picture();
        return frame.inspected ? std::optional(frame.inspected->billboard.position) : std::nullopt;
    }

    TempFolder folder;
    ScenePlayer player{glLoader(), [](const std::string& warning) { ADD_FAILURE() << warning; }};
    FrameRequest request{{240, 120}};
    lab::FrameInfo frame;
};

TEST_F(Lab, TheErrorViewMeasuresAndColoursKnownAngles) {
    show(
        "render.view = 'error'\nbillboard = [{sprite = 'w'}, {sprite = 'w', position = [2.886751, 0, 0]}]"); // 5 tan 30.
    const Image image = picture();
    EXPECT_NEAR(frame.facingError.value().max, 30.0, 1e-3);
    EXPECT_NEAR(frame.facingError.value().mean, 15.0, 1e-3);
    EXPECT_TRUE(sameColor(centre(), {68, 1, 84}));
    EXPECT_TRUE(sameColor(pixelAt(image, 180, 60), {33, 145, 140}));

    player.scene().render.technique = Technique::cpuMatrix;
    EXPECT_TRUE(sameColor(pixelAt(picture(), 180, 60), {68, 1, 84}));
    EXPECT_NEAR(frame.facingError.value().max, 0.0, 1e-3);
}

TEST_F(Lab, CompareShowsEachTechniqueAsItDrawsAlone) {
    show("camera.roll = 40\nbillboard = [{sprite = 'w', kind = 'cylindrical'}, {sprite = 'w', position = [0, "
         "1.5, 0]}]\nrender.view = 'compare'");
    const Image all = picture();
    player.scene().render.view = View::normal;
    request.size.x = 80;
    for (int i = 0; i < 3; ++i) {
        player.scene().render.technique = allTechniques[static_cast<std::size_t>(i)];
        EXPECT_TRUE(samePicture(makeImage(80, 120, [&](int x, int y) { return pixelAt(all, x + 80 * i, y); }),
                                picture(), {0, 0.001}));
    }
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
    player.scene().observer.value().position = {7, 0, 7};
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
            player.scene().render.technique = technique;
            player.scene().camera.position.x = player.scene().camera.target.x = shift;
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
        player.show(player.scene());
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
        const Scene held =
            openScene(folder.write("held.toml", scene + "true}]")); // So that it is baked once.
        for (const bool mesh : {true, false}) {
            show(scene + (mesh ? "true}]" : "false}]"));
            const billboard::Impostor bounds = boundsOf(*held.sprites[0].model.mesh);
            Dice views(seed);
            for (int i = 0; i < 14; ++i) {
                glm::vec3 from =
                    i == 0 ? glm::vec3(0, 1, 0) : views.direction() * glm::vec3(1, i == 1 ? 0 : 1, 1);
                from.y = std::abs(from.y);
                player.scene().camera =
                    i < 12 ? CameraPose{.position =
                                            bounds.centre + glm::normalize(from) * (4.0F * bounds.radius),
                                        .target = bounds.centre,
                                        .fov = 32.0F}
                           : orbited(player.scene().camera, 0.2);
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
    Settings& settings = player.scene().render;
    for (const Technique technique : allTechniques) {
        settings.technique = technique;
        settings.code = Code::library;
        const Image library = picture();
        settings.code = Code::textbook;
        EXPECT_TRUE(samePicture(picture(), library, {2, 0.002}));
        EXPECT_EQ(frame.billboards.drawCalls, technique == Technique::vertexShader ? 1U : 60U);

        ShaderEditor shaders(player.view());
        std::string& fragment = *shaders.shown(settings).files[1].edited;
        fragment.replace(fragment.find("* tint"), 6, "* vec4(0, 0, 1, 1)");
        shaders.compile(technique);
        const Image edited = picture();
        EXPECT_TRUE(total(edited) == 0.0 && total(edited, &Color::b) > 1000.0);
        fragment.replace(fragment.find("vec4(0, 0"), 4, "oops");
        shaders.compile(technique);
        EXPECT_EQ(ui::errorLine(shaders.shown(settings).error, "billboard.frag"),
                  1 + std::ranges::count(fragment.substr(0, fragment.find("oops")), '\n'));
        EXPECT_TRUE(samePicture(picture(), edited));
    }
}

TEST_F(Lab, PickingGoesByVisiblePixels) {
    show("world.ground = {height = -1}\nbillboard = [{sprite = 'd', position = [0, 0, 1], size = [2, 2]}, "
         "{sprite = 'w', position = [0, 0, -1], size = [4, 8]}]");
    for (const Technique technique : allTechniques) {
        player.scene().render.technique = technique;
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
    player.scene().sprites.back().options.onTop = true;
    player.reloadSprites();
    EXPECT_TRUE(picked({200, 64}) == glm::dvec3(0, 0, -3));
}

TEST_F(Lab, EveryBuiltInSceneSavesAndReopensToTheSamePicture) {
    for (const BuiltinScene& builtin : builtinScenes()) {
        Editor editor(player, {.scene = std::string(builtin.name)});
        Scene& scene = player.scene();
        player.advance(1.234);
        scene.camera = turned(flown(scene.camera, {0.1, 0.7, 0.3}), {3.3, 1.1});
        scene.camera.farPlane = std::min(scene.camera.farPlane, 60.0F);
        fire(scene, 0.2);
        const Image before = picture();
        ASSERT_GT(frame.billboards.drawn, 0U);
        ASSERT_TRUE(editor.save(folder.path / "saved.toml", true));
        editor.open((folder.path / "saved.toml").string());
        EXPECT_TRUE(samePicture(picture(), before, {1, 0.0005})) << builtin.name;
    }
}

TEST_F(Lab, SavingAsksBeforeReplacingAndKeepsImagesInReach) {
    Editor editor(player, {.scene = folder.write("art/red.tga", tgaOf(red))});
    const std::string file = folder.write("scenes/mine.toml", "precious");
    EXPECT_FALSE(editor.save(file, false));
    EXPECT_FALSE(fileHasComments(folder.write("plain.toml", "world.background = '#102030'")));
    EXPECT_TRUE(fileHasComments(folder.write("noted.toml", "version = 1 # mine")));
    EXPECT_EQ(billboard::detail::readFile(file, 1), "precious");
    const Image before = picture();
    EXPECT_TRUE(frame.billboards.spherical == 4 && frame.billboards.cylindrical == 4 &&
                frame.billboards.axial == 4);
    EXPECT_TRUE(editor.save(file, true));
    EXPECT_THAT(billboard::detail::readFile(file, 1), HasSubstr("\"../art/red.tga\""));
    editor.open(file);
    EXPECT_TRUE(samePicture(picture(), before));
}

TEST_F(Lab, ABrokenSceneOrImageKeepsTheLastGoodStateUntilMended) {
    const std::string good = "sprite.s.image = 'a.tga'\nbillboard = [{sprite = 's'}]\n";
    folder.write("a.tga", tgaOf(red));
    Editor editor(player, {.scene = folder.write("scene.toml", good)});
    player.scene().camera.position.z = 3.0;
    const auto afterWriting = [&](const std::string& name, const std::string& content) {
        folder.write(name, content);
        editor.reloadChangedFiles();
        editor.drawFrame(request);
        return centre();
    };
    EXPECT_EQ(afterWriting("scene.toml", good + "camera.fvo = 3"), red);
    EXPECT_THAT(editor.errors()[0], HasSubstr("scene.toml:3: unknown camera key"));
    EXPECT_EQ(afterWriting("scene.toml", "sprite.s.image = 'b.tga'\nbillboard = [{sprite = 's'}]"), red);
    EXPECT_EQ(afterWriting("b.tga", tgaOf(green).substr(0, 22)), red);
    EXPECT_THAT(editor.errors()[0], HasSubstr("b.tga: the TGA file is cut off"));
    EXPECT_EQ(afterWriting("b.tga", tgaOf(green)), green);
    EXPECT_EQ(editor.errors()[0], "");
    EXPECT_EQ(player.scene().camera.position.z, 3.0);
}

TEST_F(Lab, ABrokenShaderKeepsTheLastGoodOneUntilMended) {
    folder.write("shaders/blended.frag",
                 "#include \"mine.glsl\"\nout vec4 fragment;\nvoid main() { fragment = mine; }");
    folder.write("shaders/mine.glsl", "const vec4 mine = vec4(0, 0, 1, 1);");
    Editor editor(player, {.scene = folder.write(
                               "scene.toml", "sprite.s.image = 'builtin:card'\nbillboard = [{sprite = 's'}]"),
                           .shaderDirectory = (folder.path / "shaders").string()});
    const auto afterWriting = [&](const std::string& content) {
        folder.write("shaders/mine.glsl", content);
        editor.reloadChangedFiles();
        editor.drawFrame(request);
        return centre();
    };
    EXPECT_EQ(afterWriting("\n\nconst vec4 mine = oops;"), blue);
    EXPECT_THAT(editor.errors()[1], HasSubstr("shaders/mine.glsl:3: "));
    EXPECT_EQ(afterWriting("#include \"mine.glsl\""), blue);
    EXPECT_THAT(editor.errors()[1], HasSubstr("mine.glsl:1: the includes form a circle"));
    EXPECT_EQ(afterWriting("const vec4 mine = vec4(0, 1, 0, 1);"), green);
    EXPECT_EQ(editor.errors()[1], "");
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
