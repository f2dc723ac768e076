#include "lab/format/scene_writer.hpp"
#include "view/lab_fixture.hpp"
#include "view/panel_fixture.hpp"

#include <set>

namespace test {
namespace {

const std::string oneBillboard = "billboard = [{sprite = 'w', size = [4, 4]}]\n";

TEST_F(Panel, TheFirstScreenHasWhatTheDemoIsForInASmallWindow) {
    size = {900, 600};
    startWith("scatter = [{sprite = 'w', count = 3}]");
    for (const char* const words : {"cpu-matrix", "view-cheat", "vertex-shader", "50 FPS", "3 billboards",
                                    "WASD flies", "click fires"}) {
        EXPECT_TRUE(shows(words)) << words;
    }
    clickAt(find("Open your own picture").value());
    click("white.tga");
    EXPECT_TRUE(shows("12 billboards"));
}

TEST_F(Panel, EscClosesAListAndTheLessonsHaveAWayOut) {
    start("build-quad");
    click("Lesson 1 of");
    EXPECT_TRUE(shows("Facing the eye"));
    key(ImGuiKey_Escape);
    EXPECT_FALSE(shows("Facing the eye"));
    EXPECT_TRUE(shows("Leave the lessons"));
}

TEST_F(Panel, APicturesFirstScreenNamesItsKindsAndCanSaveIt) {
    start(folder.write("sheet.tga", tgaOf(white, 8)));
    EXPECT_TRUE(shows("spherical, cylindrical and axial"));
    clickAt(find("Save").value());
    EXPECT_TRUE(shows("my-scene.toml"));
    EXPECT_TRUE(std::filesystem::exists("my-scene.toml"));
}

TEST_F(Panel, AfterASwitchTheCostIsNeverTheLastTechniques) {
    startWith(oneBillboard);
    ASSERT_TRUE(shows("uploaded a frame"));
    press(reveal("cpu-matrix"));
    EXPECT_TRUE(shows("The CPU builds") && shows("CPU ... ms") && !shows("uploaded a frame"));
    frames(2);
    EXPECT_TRUE(shows("uploaded a frame"));
    frame({.technique = billboard::Technique::viewCheat});
    EXPECT_TRUE(shows("... FPS") && shows("CPU ... ms"));
}

TEST_F(Panel, ATypedNumberAppliesWholeOrIsRefusedWithItsCauseAndTabGoesOn) {
    start(folder.write("sheet.tga", tgaOf(white, 8)));
    clickField("columns");
    retype("256");
    EXPECT_EQ(document().sprites[0].options.frames.x, 1);
    key(ImGuiKey_Enter);
    EXPECT_TRUE(showsAsError("8 by 8 pixels cannot hold 256 by 1 frames")) << screen;
    EXPECT_EQ(valueOf("columns"), "1");

    clickField("columns");
    retype("2");
    key(ImGuiKey_Tab);
    type("4");
    key(ImGuiKey_Tab);
    type("3");
    key(ImGuiKey_Escape);
    EXPECT_EQ(valueOf("columns") + valueOf("rows") + valueOf("margin"), "2400");
    EXPECT_FALSE(shows("cannot hold"));

    click("Undo");
    EXPECT_TRUE(shows("Undone: rows"));
    waitForNoticesToGo();
    EXPECT_EQ(valueOf("columns") + valueOf("rows"), "21");
    click("Redo");
    waitForNoticesToGo();
    EXPECT_EQ(valueOf("rows"), "4");

    std::string seen;
    for (const bool up : {true, true, false, false}) {
        up ? clickPlus("directions") : clickMinus("directions");
        seen += valueOf("directions");
    }
    EXPECT_EQ(seen, "2421");
    clickPlus("directions");
    clickPlus("rows");
    EXPECT_EQ(valueOf("rows"), "6");
}

TEST_F(Panel, ASavedSheetOpensWithTheSameControlsWhateverItWasCalled) {
    start(folder.write("sheet.tga", tgaOf(white, 8)));
    clickPlus("columns");
    clickAt({100.0F, reveal("frame rate").y});
    const std::string rate = valueOf("frame rate");
    ASSERT_NE(rate, "8asecond");
    clickEach({"More", "Scene"});
    for (const char* const name : {"wood v1.2", "plain"}) {
        clickField("Save scene");
        retype(name);
        key(ImGuiKey_Enter);
        EXPECT_TRUE(shows(name + std::string(".toml")));
    }
    click("with its art");
    click("Save scene");
    for (const char* const name : {"wood v1.2.toml", "plain.zip"}) {
        start(name);
        EXPECT_EQ(valueOf("frame rate") + valueOf("columns"), rate + "2") << name;
    }
}

TEST_F(Panel, WhatIsShownBelongsToWhatIsOpenAndAnErrorStaysUntilItIsClosed) {
    startWith(oneBillboard);
    clickEach({"More", "Scene", "pause"});
    const std::string bad = folder.write("bad.toml", "wrold = 1");
    drop(bad);
    waitForNoticesToGo();
    EXPECT_TRUE(showsAsError("unknown scene key")) << screen;
    click("Close");
    EXPECT_FALSE(shows("unknown scene key"));
    drop(folder.write("empty.toml", ""));
    EXPECT_TRUE(showsAsError("the file is empty") && shows("1 billboard"));

    drop("white.tga");
    EXPECT_FALSE(shows("the file is empty"));
    EXPECT_GT(loop->player().now().time, 0.0);
}

TEST_F(Panel, UnsavedEditsAreSaidToBeKeptAndAreOfferedAtTheNextStart) {
    startWith(oneBillboard + "world.background = '#404040'");
    clickEach({"More", "Effects", "bloom"});
    drop(folder.write("bare.toml", "title = 'Nothing'"));
    EXPECT_TRUE(shows("Your unsaved changes to scene.toml are kept") && shows("nothing to draw"));
    start("bare.toml");
    EXPECT_TRUE(shows("never saved"));
    click("Restore");
    EXPECT_EQ(document().render.bloom, 1.0F);
    start("bare.toml");
    click("Discard");
    start("bare.toml");
    EXPECT_FALSE(shows("never saved"));
}

TEST_F(Panel, AnEffectThatTheQualityLeavesOutSaysSo) {
    startWith(oneBillboard + "world.sun = {}\nrender = {quality = 'faster', shadows = false, soft = false, "
                             "blend_frames = false, filter = 'bilinear'}");
    clickEach({"quality:", "fastest", "More", "Effects"});
    EXPECT_FALSE(shows("Not drawn"));
    clickEach({"sun shadows", "bloom"});
    EXPECT_NO_THROW(reveal("Not drawn at the quality \"fastest\": sun shadows, bloom."));
}

TEST_F(Panel, GrassIsNotCountedAsTrees) {
    startWith(
        "[[scatter]]\nsprite = 'w'\nkind = 'cylindrical'\nposition = [0, 0, 50]\n"
        "each = [{count = 7, size = [7, 12]}, {count = 2, size = [7, 9]}, {count = 30, size = [1, 0.9]}]");
    clickEach({"More", "Scene"});
    EXPECT_EQ(valueOf("trees") + " " + valueOf("undergrowth"), "9 30");
}

TEST_F(Panel, MeasuresChartIsInViewAndGoesWhenTheViewChanges) {
    startWith(oneBillboard);
    clickEach({"More", "Measure", "Measure each technique"});
    for (int i = 0; i < 140; ++i) {
        frame();
    }
    ASSERT_TRUE(shows("CPU time, with the GL calls") && shows("Whole frame") && shows("Measure each"));
    EXPECT_NE(screen.find("vertex-shaderlibrary", screen.find("Wholeframe")), std::string::npos);
    EXPECT_FALSE(shows("drew only"));
    frame({.technique = billboard::Technique::cpuMatrix});
    frame();
    EXPECT_TRUE(shows("Whole frame"));
    frame({.steering = {.look = {30.0, 0.0}}});
    frame();
    EXPECT_TRUE(!shows("Whole frame") && shows("The view has changed"));
}

TEST_F(Panel, TheWindowComparesLikeForLikeUntilToldNotTo) {
    startWith("scatter = [{sprite = 'w', count = 2000, box = [2, 2, 2], size = [0.05, 0.05]}]");
    const auto report = [&] {
        waitForNoticesToGo(); // And for the program that draws points.
        return loop->report();
    };
    EXPECT_THAT(report(), testing::HasSubstr(R"("points": 0,)"));
    clickEach({"More", "Measure"});
    reveal("Measure each technique");
    EXPECT_TRUE(shows("The difference that is left comes from the matrix"));
    click("like for like");
    EXPECT_TRUE(shows("only the other two draw points"));
    EXPECT_THAT(report(), testing::HasSubstr(R"("points": 2000,)"));
}

TEST_F(Panel, MeasureSaysWhenTheTextbookCodeDrewFewer) {
    startWith("scatter = [{sprite = 'w', count = 200_002, position = [0, 0, 50]}]");
    clickEach({"More", "Measure", "Measure each technique"});
    for (int i = 0; i < 30 && !shows("drew only"); ++i) {
        frame();
    }
    EXPECT_TRUE(shows("The textbook code drew only 100,001 of the 200,002 billboards"));
}

TEST_F(Panel, AShaderEditOutlastsEscapeAndUndoTakesAResetBack) {
    size = {900, 600};
    startWith(oneBillboard + "render.code = 'textbook'");
    click("Show code");
    const Image original = picture();
    clickAt({700.0F, 500.0F});
    key(ImGuiKey_A, true);
    ImGui::GetIO().AddInputCharactersUTF8(
        "out vec2 uv; out vec4 tint; void main() { gl_Position = vec4(0); }");
    frames(2);
    key(ImGuiKey_Escape);
    const Image edited = picture();
    EXPECT_EQ(total(edited), 0.0);
    click("Reset");
    EXPECT_TRUE(samePicture(picture(), original));
    clickAt({700.0F, 500.0F});
    key(ImGuiKey_Z, true, {.undoWhileTyping = true});
    EXPECT_TRUE(shows("out vec2 uv; out vec4 tint; void main() { gl_Position = vec4(0); }"));
    EXPECT_EQ(picture().pixels, edited.pixels);
}

// The edits of random_edits_test.cpp are the schema's. These are whatever a hand does to a sprite sheet's
// controls.
TEST_F(Panel, AfterEachRandomClickDragOrNumberTheSavedFileOpensToTheSamePicture) {
    std::string sheet = tgaOf(white, 12);
    Dice dice(6);
    std::generate(sheet.begin() + 18, sheet.end(), [&] { return static_cast<char>(dice.below(256)); });
    start(folder.write("sheet.tga", sheet));
    for (const char* const label : {"columns", "columns", "rows"}) {
        clickPlus(label);
    }
    std::set<std::string> versions;
    int refusals = 0;
    for (int i = 0; i < 30; ++i) {
        constexpr std::array fields{"columns", "rows", "margin", "first frame", "frame count", "directions"};
        constexpr std::array others{"loop",   "cross-fade", "lean",      "upright depth",
                                    "on top", "depth bias", "near fade", "far fade"};
        const std::string label = i % 3 < 2 ? fields[static_cast<std::size_t>(dice.below(6))]
                                            : others[static_cast<std::size_t>(dice.below(8))];
        SCOPED_TRACE(std::to_string(i) + ": " + label);
        if (i % 3 == 0) {
            dice.below(4) > 0 ? clickPlus(label) : clickMinus(label);
        } else if (i % 3 == 1) {
            clickField(label);
            retype(std::array{"2", "3", "1", "0", "-1", "256",
                              "99999999999"}[static_cast<std::size_t>(dice.below(7))]);
            key(ImGuiKey_Enter);
        } else {
            press(reveal(label) - glm::vec2(20.0F, 0.0F),
                  {dice.below(2) == 0 ? 0.0F : dice.between(-150, 0), 0.0F});
        }
        refusals += shows("Cannot change") ? 1 : 0;
        frame({.undoSteps = dice.below(8) == 0 ? 1 : 0});
        versions.insert(lab::writeScene(document(), folder.path));
        std::filesystem::remove("my-scene.toml");
        frame({.save = true});
        sharedPlayer().show(lab::openScene("my-scene.toml"));
        ASSERT_TRUE(samePicture(picture(), picture(sharedPlayer())));
    }
    sharedPlayer().show({});
    EXPECT_GT(versions.size(), 10U);
    EXPECT_GT(refusals, 2);
}

} // namespace
} // namespace test
