#include "harness/coarse_bakes.hpp"
#include "lab/assets/builtins.hpp"
#include "lab/camera/difference_tour.hpp"
#include "lab/format/scene_writer.hpp"
#include "view/lab_fixture.hpp"

namespace test {
namespace {

using namespace lab;

TEST_F(Lab, EveryBuiltInSceneSavesAndReopensToTheSamePicture) {
    const CoarseBakes bakes;
    for (const BuiltinScene& builtin : builtinScenes()) {
        Editor editor(player, {.scene = std::string(builtin.name)});
        player.advance(1.234);
        player.now().camera = turned(flown(player.now().camera, {0.1, 0.7, 0.3}), {3.3, 1.1});
        player.now().camera.farPlane = std::min(player.now().camera.farPlane, 60.0F);
        fire(player.snapshot(), player.now(), 0.2);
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
    player.now().camera.position.z = 3.0;
    const auto afterWriting = [&](const std::string& name, const std::string& content) {
        folder.write(name, content);
        editor.reloadChangedFiles();
        editor.drawOrRollBack([&] { player.drawFrame(request); });
        return centre();
    };
    EXPECT_EQ(afterWriting("scene.toml", good + "camera.fvo = 3"), red);
    EXPECT_THAT(editor.errors()[0], HasSubstr("scene.toml:3: unknown camera key"));
    EXPECT_EQ(afterWriting("scene.toml", "sprite.s.image = 'b.tga'\nbillboard = [{sprite = 's'}]"), red);
    EXPECT_EQ(afterWriting("b.tga", tgaOf(green).substr(0, 22)), red);
    EXPECT_THAT(editor.errors()[0], HasSubstr("b.tga: the TGA file is cut off"));
    EXPECT_EQ(afterWriting("b.tga", tgaOf(green)), green);
    EXPECT_EQ(editor.errors()[0], "");
    EXPECT_EQ(player.now().camera.position.z, 3.0);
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
        editor.drawOrRollBack([&] { player.drawFrame(request); });
        return centre();
    };
    EXPECT_EQ(afterWriting("\n\nconst vec4 mine = oops;"), blue);
    EXPECT_THAT(editor.errors()[1], HasSubstr("shaders/mine.glsl:3: "));
    EXPECT_EQ(afterWriting("#include \"mine.glsl\""), blue);
    EXPECT_THAT(editor.errors()[1], HasSubstr("mine.glsl:1: the includes form a circle"));
    EXPECT_EQ(afterWriting("const vec4 mine = vec4(0, 1, 0, 1);"), green);
    EXPECT_EQ(editor.errors()[1], "");
}

class Editing : public Lab {
protected:
    std::string textOfDocument() { return writeScene(editor.document(), folder.path); }

    Edit withOptions(const char* name, const billboard::SpriteOptions& options) {
        lab::Sprite sprite = editor.document().sprites[0];
        sprite.options = options;
        return editor.source().isImage ? editArt(name, sprite, {}) : editSprite(name, 0, sprite);
    }

    void tint(Color color) {
        Placement table = editor.document().billboards[0];
        table.billboard.color = color;
        editor.apply(editTable("colour", &Scene::billboards, 0, table));
    }

    Color centreNow() { return pixelAt(picture(), 120, 60); }

    const std::string image = folder.write("white.tga", tgaOf(white, 4));
    const std::string text =
        "sprite.w.image = 'white.tga'\nbillboard = [{sprite = 'w', kind = 'cylindrical'}]\n";
    Editor editor{player, {.scene = folder.write("scene.toml", text)}};
};

TEST_F(Editing, RunningChangesNothingInTheDocumentAndSavingKeepsTheMoment) {
    const std::string before = textOfDocument();
    player.advance(2.5);
    player.now().camera.position.x = 1.0;
    fire(player.snapshot(), player.now());
    picture();
    EXPECT_EQ(textOfDocument(), before);
    EXPECT_FALSE(editor.hasUnsavedEdits() || editor.history().toUndo());

    editor.save(folder.path / "saved.toml", false);
    editor.open((folder.path / "saved.toml").string());
    EXPECT_EQ(player.now().time, 2.5);
    EXPECT_EQ(player.now().camera.position, glm::dvec3(1, 0, 5));
    EXPECT_EQ(player.now().fired.at(0).position, glm::dvec3(1, -1, 5));
}

TEST_F(Editing, SavingDuringShowTheDifferenceSavesTheUsersOwn) {
    player.now().camera.position.x = 1.0;
    const Image own = picture();
    DifferenceTour tour;
    tour.begin(player.snapshot(), editor.document().start.camera);
    tour.advance(player.snapshot(), 2.0, 3.0F);
    request.overrides = tour.overrides(editor.document().render);
    EXPECT_NE(picture().pixels, own.pixels);
    EXPECT_EQ(frame.paneCount, 3U);

    editor.save(folder.path / "saved.toml", false);
    request.overrides = {};
    editor.open((folder.path / "saved.toml").string());
    EXPECT_TRUE(samePicture(picture(), own));
}

TEST_F(Editing, ADragIsOneStepAndANewEditEndsRedo) {
    tint(green);
    tint(red);
    editor.endGesture();
    tint(blue);
    editor.undo();
    EXPECT_EQ(centreNow(), red);
    editor.undo();
    editor.undo();
    EXPECT_EQ(centreNow(), white);
    EXPECT_FALSE(editor.hasUnsavedEdits());
    editor.redo();
    EXPECT_EQ(centreNow(), red);
    EXPECT_TRUE(editor.hasUnsavedEdits());
    tint(green);
    editor.redo();
    EXPECT_EQ(centreNow(), green);
    editor.reset();
    EXPECT_EQ(centreNow(), white);
    editor.undo();
    EXPECT_EQ(centreNow(), green);
}

TEST_F(Editing, UndoTakesBackTheLensAndNotTheFlightOrTheClock) {
    editor.apply(editLens("roll", {.roll = 30.0F}));
    EXPECT_EQ(player.now().camera.roll, 30.0F);
    player.now().camera.position.x = 2.0;
    player.advance(3.0);
    editor.undo();
    EXPECT_EQ(player.now().camera, (CameraPose{.position = {2, 0, 5}}));
    EXPECT_EQ(player.now().time, 3.0);
}

TEST_F(Editing, ARefusedEditGivesItsCauseAndChangesNothing) {
    editor.open(folder.write(
        "big.toml", "sprite.a.image = 'builtin:smoke'\nsprite.m = {model = 'builtin:campfire', views = 2, "
                    "view_size = 8}\n"
                    "scatter = [{sprite = 'm', mesh = true, count = 2}]\nbillboard = [{sprite = 'a'}]"));
    const Image before = picture();
    const std::string textBefore = textOfDocument();
    for (const auto& [edit, cause] : std::vector<std::pair<Edit, std::string>>{
             {withOptions("lean", {.lean = 91.0F}), "lean must be at most 90, not 91"},
             {withOptions("run", {.frameCount = 2}), "the run of frames leaves the sheet"},
             {withOptions("frames", {.frames = {256, 256}}), "over the limit of 65,536 frames"},
             {editCount(*editor.source().original, {}, 20'000), "over the limit of 10,000 meshes"},
             {editLens("near", {.nearPlane = 0.0F}), "near must be above 0"}}) {
        EXPECT_THAT(errorOf([&, &refused = edit] { editor.apply(refused); }).what(), HasSubstr(cause));
        EXPECT_EQ(textOfDocument(), textBefore);
        EXPECT_EQ(editor.history().toUndo(), nullptr);
        EXPECT_TRUE(samePicture(picture(), before)) << cause;
    }
}

TEST_F(Editing, UndoGoesBackToUnsavedWorkThatAnotherFileOrAReloadReplaced) {
    tint(red);
    player.now().camera.position.z = 3.0;
    editor.open("build-quad");
    editor.apply(editLens("roll", {.roll = 30.0F}));
    editor.open("build-cross");
    editor.undo();
    EXPECT_EQ(centreNow(), red);
    EXPECT_EQ(player.now().camera.position.z, 3.0);

    folder.write("scene.toml", text + "title = 'New'");
    ASSERT_TRUE(editor.reloadChangedFiles());
    EXPECT_EQ(centreNow(), white);
    editor.undo();
    EXPECT_EQ(centreNow(), red);
}

TEST_F(Editing, SavingOverTheOpenFileReloadsNothing) {
    tint(red);
    editor.save(editor.source().name, true);
    EXPECT_FALSE(editor.hasUnsavedEdits() || editor.reloadChangedFiles());
    editor.undo();
    EXPECT_EQ(centreNow(), white);
    EXPECT_TRUE(editor.hasUnsavedEdits());
}

TEST_F(Editing, ExportingAnImageAgainChangesOnlyItsPixels) {
    editor.open(image);
    editor.apply(withOptions("frames", {.blend = billboard::Blend::additive, .frames = {4, 2}}));
    const std::string before = textOfDocument();
    folder.write("white.tga", tgaOf(green, 4));
    ASSERT_TRUE(editor.reloadChangedFiles());
    EXPECT_EQ(textOfDocument(), before);
    EXPECT_EQ(editor.document().sprites[0].image.sheet->image.pixels[0], green);

    folder.write("white.tga", tgaOf(red, 2)); // Too small for the frames.
    ASSERT_TRUE(editor.reloadChangedFiles());
    EXPECT_EQ(editor.document().sprites[0].options.blend, billboard::Blend::additive);
    EXPECT_THAT(editor.takeWarning(), HasSubstr("its frames were reset"));
}

TEST_F(Editing, TheFrameRateOutlastsAStepThroughOneFrame) {
    editor.open(image);
    lab::Sprite sprite = editor.document().sprites[0];
    sprite.options.frames = {2, 2};
    editor.apply(editArt("frame rate", sprite, 20.0F));
    for (const int count : {1, 0}) {
        sprite.options.frameCount = count;
        editor.apply(editArt("frame count", sprite, artFrameRate(editor.document())));
    }
    EXPECT_EQ(editor.document().billboards[0].billboard.frameRate, 20.0F);
}

TEST_F(Editing, SavingOpensAgainOrIsRefusedWhateverTheImageIsCalled) {
    const std::filesystem::path saved = folder.path / "saved.toml";
    for (const char* const name : {"a\\b.tga", "caf\xE9.tga"}) {
        editor.open(folder.write(name, tgaOf(red)));
        EXPECT_THAT(errorOf([&] { editor.save(saved, true); }).what(), HasSubstr("rename it"));
        EXPECT_FALSE(exists(saved));
    }
    for (const char* const name : {"builtin:disc.tga", "a \"b\" #\t\xC3\xA9*.tga", " a\nb.tga"}) {
        editor.open(folder.write(name, tgaOf(red)));
        const Image before = picture();
        editor.save(saved, true);
        editor.open(saved.string());
        EXPECT_TRUE(samePicture(picture(), before)) << name;
    }
}

TEST_F(Editing, SavingNeverReplacesTheScenesOwnArt) {
    EXPECT_THAT(errorOf([&] { editor.save(image, true); }).what(), HasSubstr("a file that this scene needs"));
    EXPECT_EQ(billboard::detail::readFile(image, 1), tgaOf(white, 4));
}

} // namespace
} // namespace test
