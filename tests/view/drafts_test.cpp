#include "lab/format/drafts.hpp"
#include "view/lab_fixture.hpp"

namespace test {
namespace {

class Drafts : public Lab {
protected:
    void start(const std::string& name) {
        editor.emplace(player, lab::Options{.scene = name}, lab::Progress{}, 1.0F, kept);
    }

    /// The gesture does not end, as when the button is still down.
    void tint(Color color) {
        lab::Placement table = editor->document().billboards[0];
        table.billboard.color = color;
        editor->apply(lab::editTable("colour", &lab::Scene::billboards, 0, table));
    }

    Color centreNow() { return pixelAt(picture(), 120, 60); }

    std::string onlyDraft() {
        const std::vector<lab::Draft> drafts = lab::listDrafts(kept);
        EXPECT_EQ(drafts.size(), 1U);
        return drafts.at(0).file.string();
    }

    const std::filesystem::path kept = folder.path / "state" / "unsaved";
    const std::string image = folder.write("white.tga", tgaOf(white, 4));
    const std::string text = "sprite.w.image = 'white.tga'\nbillboard = [{sprite = 'w'}]\n";
    const std::string scene = folder.write("scene.toml", text);
    std::optional<lab::Editor> editor;
};

TEST_F(Drafts, UnsavedEditsOutlastWhateverReplacesOrClosesTheDocument) {
    const std::vector<std::function<void()>> endings{
        [&] { editor.reset(); }, [&] { editor->open("build-quad"); }, [&] { editor->open(image); },
        [&] { editor->open(scene); },
        [&] {
            folder.write("scene.toml", text + "title = 'New'");
            editor->reloadChangedFiles();
        }};
    for (const auto& end : endings) {
        start(scene);
        tint(red);
        player.now().camera.position.z = 3.0;
        end();
        start("build-quad");
        editor->open(onlyDraft());
        EXPECT_EQ(centreNow(), red);
        EXPECT_EQ(player.now().camera.position.z, 3.0);
        EXPECT_EQ(editor->source().name, scene);

        start(onlyDraft()); // Restoring is not saving.
        EXPECT_EQ(centreNow(), red);
        editor->save(folder.path / "saved.toml", true);
        editor.reset();
        EXPECT_TRUE(lab::listDrafts(kept).empty());
    }
}

TEST_F(Drafts, ADraftIsOnDiskBeforeAnyCrashAndOnlyWhileThereIsWorkToLose) {
    start(scene);
    editor->apply(lab::editSettings("technique", {.technique = billboard::Technique::cpuMatrix}));
    editor->endGesture();
    EXPECT_FALSE(exists(kept));
    tint(red);
    editor->endGesture();
    EXPECT_EQ(lab::openScene(onlyDraft()).billboards.at(0).billboard.color, red);
    editor->undo();
    editor->keepDraft();
    EXPECT_TRUE(lab::listDrafts(kept).empty());
    editor->redo();
    editor->keepDraft();
    EXPECT_EQ(lab::openScene(onlyDraft()).billboards.at(0).billboard.color, red);
}

TEST_F(Drafts, NewArtChangesOnlyPixelsInAnEditedSceneAndInARestoredOne) {
    start(scene);
    tint({255, 255, 0});
    folder.write("white.tga", tgaOf({255, 0, 255}));
    ASSERT_TRUE(editor->reloadChangedFiles());
    EXPECT_EQ(centreNow(), red);
    EXPECT_TRUE(editor->hasUnsavedEdits());

    editor.reset();
    start(onlyDraft());
    tint({0, 255, 255});
    folder.write("white.tga", tgaOf({255, 255, 0}));
    ASSERT_TRUE(editor->reloadChangedFiles());
    EXPECT_EQ(centreNow(), green);
    editor.reset();
    EXPECT_EQ(lab::openScene(onlyDraft()).billboards.at(0).billboard.color, (Color{0, 255, 255}));
}

TEST_F(Drafts, RestoredArtIsStillArt) {
    start(image);
    lab::Sprite sprite = editor->document().sprites[0];
    sprite.options.frames = {2, 2};
    editor->apply(lab::editArt("frames", sprite, 20.0F));
    editor.reset();
    start(onlyDraft());
    EXPECT_TRUE(editor->source().isImage);
    EXPECT_EQ(lab::artFrameRate(editor->document()), 20.0F);
}

TEST_F(Drafts, ADraftThatCannotBeWrittenIsSaid) {
    folder.write("state", "a file in the way");
    start(scene);
    tint(red);
    editor->endGesture();
    EXPECT_THAT(editor->draftError(), HasSubstr("unless you save them"));
    editor->save(folder.path / "saved.toml", false);
    EXPECT_EQ(editor->draftError(), "");
}

TEST_F(Drafts, AnEmptyFileReplacesNothing) {
    start(scene);
    for (const char* const nothing : {"", "\xEF\xBB\xBF\r\n"}) {
        EXPECT_THAT(errorOf([&] { editor->open(folder.write("empty.toml", nothing)); }).what(),
                    HasSubstr("empty.toml: the file is empty"));
    }
    folder.write("scene.toml", "");
    EXPECT_FALSE(editor->reloadChangedFiles());
    EXPECT_THAT(editor->errors()[0], HasSubstr("the file is empty"));
    EXPECT_EQ(centreNow(), white);
}

} // namespace
} // namespace test
