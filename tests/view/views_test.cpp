#include "harness/pictures.hpp"
#include "lab/commands/workbench.hpp"
#include "lab/ui/measurement.hpp"
#include "lab/world/builtins.hpp"
#include "lab/world/names.hpp"

#include <glm/trigonometric.hpp>

namespace test {
namespace {

using namespace lab;
using billboard::Technique;

class Lab : public testing::Test {
protected:
    void show(const std::string& text) {
        folder.write("white.tga", tgaOf(white));
        stage.show(openScene(folder.write(
            "scene.toml", "sprite.w.image = 'white.tga'\nsprite.d.image = 'builtin:disc'\n" + text)));
    }

    Image picture() {
        frame = stage.drawFrame(request);
        EXPECT_EQ(stage.gl().GetError(), GLenum{GL_NO_ERROR});
        return stage.view().picture().read();
    }

    Color centre() { return pixelAt(stage.view().picture().read(), 120, 60); }

    std::optional<glm::dvec3> picked(glm::ivec2 pixel) {
        request.inspectedTag = stage.pick(request, pixel);
        picture();
        return frame.inspected ? std::optional(frame.inspected->billboard.position) : std::nullopt;
    }

    TempFolder folder;
    Stage stage{glLoader(), [](const std::string& warning) { ADD_FAILURE() << warning; }};
    FrameRequest request{{240, 120}};
    FrameInfo frame;
};

TEST_F(Lab, TheErrorViewMeasuresAndColoursKnownAngles) {
    show(
        "render.view = 'error'\nbillboard = [{sprite = 'w'}, {sprite = 'w', position = [2.886751, 0, 0]}]"); // 5 tan 30.
    const Image image = picture();
    EXPECT_NEAR(frame.facingError.value().max, 30.0, 1e-3);
    EXPECT_NEAR(frame.facingError.value().mean, 15.0, 1e-3);
    EXPECT_TRUE(sameColor(centre(), {68, 1, 84}));
    EXPECT_TRUE(sameColor(pixelAt(image, 180, 60), {33, 145, 140}));

    stage.scene().render.technique = Technique::cpuMatrix;
    EXPECT_TRUE(sameColor(pixelAt(picture(), 180, 60), {68, 1, 84}));
    EXPECT_NEAR(frame.facingError.value().max, 0.0, 1e-3);
}

TEST_F(Lab, CompareShowsEachTechniqueAsItDrawsAlone) {
    show("camera.roll = 40\nbillboard = [{sprite = 'w', kind = 'cylindrical'}, {sprite = 'w', position = [0, "
         "1.5, 0]}]\nrender.view = 'compare'");
    const Image all = picture();
    stage.scene().render.view = View::normal;
    request.size.x = 80;
    for (int i = 0; i < 3; ++i) {
        stage.scene().render.technique = allTechniques[static_cast<std::size_t>(i)];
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
    stage.scene().observer.value().position = {7, 0, 7};
    EXPECT_NEAR(static_cast<double>(whitePixels()), 110 * std::cos(glm::radians(45.0)), 14.0);
}

TEST_F(Lab, PickingGoesByVisiblePixels) {
    show("world.ground = {height = -1}\nbillboard = [{sprite = 'd', position = [0, 0, 1], size = [2, 2]}, "
         "{sprite = 'w', position = [0, 0, -1], size = [4, 8]}]");
    for (const Technique technique : allTechniques) {
        stage.scene().render.technique = technique;
        EXPECT_TRUE(picked({120, 60}) == glm::dvec3(0, 0, 1));
        EXPECT_TRUE(picked({143, 37}) == glm::dvec3(0, 0, -1)); // Through the disc's clear corner.
        EXPECT_FALSE(picked({120, 100}));                       // Under the ground.
        EXPECT_FALSE(picked({5, 5}));
    }
}

TEST_F(Lab, EveryBuiltInSceneSavesAndReopensToTheSamePicture) {
    for (const BuiltinScene& builtin : builtinScenes()) {
        Workbench workbench(stage, {.scene = std::string(builtin.name)});
        Scene& scene = stage.scene();
        stage.advance(1.234);
        scene.camera = turned(flown(scene.camera, {0.1, 0.7, 0.3}), {3.3, 1.1});
        scene.camera.farPlane = std::min(scene.camera.farPlane, 60.0F);
        fire(scene, 0.2);
        const Image before = picture();
        ASSERT_GT(frame.billboards.drawn, 0U);
        ASSERT_TRUE(workbench.save(folder.path / "saved.toml", true));
        workbench.open((folder.path / "saved.toml").string());
        EXPECT_TRUE(samePicture(picture(), before, {1, 0.0005})) << builtin.name;
    }
}

TEST_F(Lab, SavingAsksBeforeReplacingAndKeepsImagesInReach) {
    Workbench workbench(stage, {.scene = folder.write("art/red.tga", tgaOf(red))});
    const std::string file = folder.write("scenes/mine.toml", "precious");
    EXPECT_FALSE(workbench.save(file, false));
    EXPECT_EQ(billboard::detail::readFile(file, 1), "precious");
    const Image before = picture();
    EXPECT_TRUE(frame.billboards.spherical == 4 && frame.billboards.cylindrical == 4 &&
                frame.billboards.axial == 4);
    EXPECT_TRUE(workbench.save(file, true));
    EXPECT_THAT(billboard::detail::readFile(file, 1), HasSubstr("\"../art/red.tga\""));
    workbench.open(file);
    EXPECT_TRUE(samePicture(picture(), before));
}

TEST_F(Lab, ABrokenSceneOrImageKeepsTheLastGoodStateUntilMended) {
    const std::string good = "sprite.s.image = 'a.tga'\nbillboard = [{sprite = 's'}]\n";
    folder.write("a.tga", tgaOf(red));
    Workbench workbench(stage, {.scene = folder.write("scene.toml", good)});
    stage.scene().camera.position.z = 3.0;
    const auto afterWriting = [&](const std::string& name, const std::string& content) {
        folder.write(name, content);
        workbench.reloadChangedFiles();
        workbench.drawFrame(request);
        return centre();
    };
    EXPECT_EQ(afterWriting("scene.toml", good + "camera.fvo = 3"), red);
    EXPECT_THAT(workbench.errors()[0], HasSubstr("scene.toml:3: unknown camera key"));
    EXPECT_EQ(afterWriting("scene.toml", "sprite.s.image = 'b.tga'\nbillboard = [{sprite = 's'}]"), red);
    EXPECT_EQ(afterWriting("b.tga", tgaOf(green).substr(0, 22)), red);
    EXPECT_THAT(workbench.errors()[0], HasSubstr("b.tga: the TGA file is cut off"));
    EXPECT_EQ(afterWriting("b.tga", tgaOf(green)), green);
    EXPECT_EQ(workbench.errors()[0], "");
    EXPECT_EQ(stage.scene().camera.position.z, 3.0);
}

TEST_F(Lab, ABrokenShaderKeepsTheLastGoodOneUntilMended) {
    folder.write("shaders/blended.frag",
                 "#include \"mine.glsl\"\nout vec4 fragment;\nvoid main() { fragment = mine; }");
    folder.write("shaders/mine.glsl", "const vec4 mine = vec4(0, 0, 1, 1);");
    Workbench workbench(
        stage,
        {.scene = folder.write("scene.toml", "sprite.s.image = 'builtin:card'\nbillboard = [{sprite = 's'}]"),
         .shaderDirectory = (folder.path / "shaders").string()});
    const auto afterWriting = [&](const std::string& content) {
        folder.write("shaders/mine.glsl", content);
        workbench.reloadChangedFiles();
        workbench.drawFrame(request);
        return centre();
    };
    EXPECT_EQ(afterWriting("\n\nconst vec4 mine = oops;"), blue);
    EXPECT_THAT(workbench.errors()[1], HasSubstr("shaders/mine.glsl:3: "));
    EXPECT_EQ(afterWriting("#include \"mine.glsl\""), blue);
    EXPECT_THAT(workbench.errors()[1], HasSubstr("mine.glsl:1: the includes form a circle"));
    EXPECT_EQ(afterWriting("const vec4 mine = vec4(0, 1, 0, 1);"), green);
    EXPECT_EQ(workbench.errors()[1], "");
}

TEST(Measure, TakesTheMedianOfEachTechniqueAfterWarmingUp) {
    Measurement measurement;
    EXPECT_FALSE(measurement.wanted());
    measurement.start();
    for (int frame = 0; const auto technique = measurement.wanted(); ++frame) {
        measurement.record(static_cast<double>(*technique), frame % 23 < 3 ? 999.0 : frame % 23);
    }
    ASSERT_EQ(measurement.results().size(), 3U);
    EXPECT_EQ(measurement.results()[2].cpuMs, 2.0);
    EXPECT_EQ(measurement.results()[1].frameMs, 12.5);
    EXPECT_EQ(measurement.progress(), 1.0F);
}

} // namespace
} // namespace test
