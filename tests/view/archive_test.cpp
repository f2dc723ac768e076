#include "lab/assets/fonts.hpp"
#include "lab/format/drafts.hpp"
#include "view/lab_fixture.hpp"

namespace test {
namespace {

namespace fs = std::filesystem;

std::string atlasOf(const std::string& image) {
    return R"({"frames": {"a": {"frame": {"x": 0, "y": 0, "w": 2, "h": 2}}}, "meta": {"image": ")" + image +
           "\"}}";
}

/// Art in several folders, with equal names, that names more files by relative and absolute paths.
class Archives : public Lab {
protected:
    Archives() {
        folder.write("work/a/same.tga", tgaOf(red));
        folder.write("work/b/same.tga", tgaOf(green));
        folder.write("work/a/run_1.tga", tgaOf(blue));
        folder.write("work/a/run_2.tga", tgaOf({255, 255, 0}));
        folder.write("work/atlases/up.json", atlasOf("../b/same.tga"));
        folder.write("work/atlases/far.json", atlasOf(folder.write("work/c/far.tga", tgaOf({0, 255, 255}))));
        folder.write("work/models/m.obj",
                     "mtllib m.mtl\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nvt 0 0\nusemtl p\nf 1/1 2/1 3/1\n");
        folder.write("work/models/m.mtl", "newmtl p\nmap_Kd ../../work/a/same.tga\n");
        folder.write("work/f.ttf",
                     billboard::detail::findFile(lab::embeddedFonts(), "jetbrains.ttf")->content);
        folder.write("work/unused.tga", tgaOf(white));
        start(folder.write("work/scenes/s.toml", R"(
            world.ground = {image = '../b/same.tga', height = -2}
            sprite.a.image = '../a/same.tga'
            sprite.b.image = '../a/run_*.tga'
            sprite.c.image = '../atlases/up.json'
            sprite.d.image = '../atlases/far.json'
            sprite.e = {model = '../models/m.obj', views = 2, view_size = 8}
            billboard = [{sprite = 'a'}, {sprite = 'b', frame = 1, position = [-2, 0, 0]},
                         {sprite = 'c', position = [-4, 0, 0]}, {sprite = 'd', position = [2, 0, 0]},
                         {sprite = 'e', position = [4, 0, 0], mesh = true}]
            text = [{text = 'Wi', font = '../f.ttf', position = [0, 2, 0]}])"));
    }

    void start(const std::string& name) {
        editor.emplace(player, lab::Options{.scene = name}, lab::Progress{}, 1.0F, kept);
    }

    const fs::path kept = folder.path / "unsaved";
    const fs::path archive = folder.path / "mine.zip";
    std::optional<lab::Editor> editor;
};

TEST_F(Archives, OneFileBringsBackTheSamePictureWhenAllTheArtIsGone) {
    const Image before = picture();
    for (const auto& [x, color] :
         {std::pair(120, red), {78, {255, 255, 0}}, {37, green}, {162, {0, 255, 255}}}) {
        ASSERT_EQ(pixelAt(before, x, 60), color);
    }
    editor->save(archive, false);
    fs::remove_all(folder.path / "work");
    start(archive.string());
    EXPECT_TRUE(samePicture(picture(), before));

    editor->save(folder.path / "again.zip", false);
    const std::string bytes = billboard::detail::readFile(archive, 1);
    EXPECT_TRUE(billboard::detail::readFile(folder.path / "again.zip", 1) == bytes);
    EXPECT_EQ(bytes.find("unused"), std::string::npos);
    EXPECT_EQ(bytes.find(folder.path.filename().string()), std::string::npos);
    EXPECT_THAT(errorOf([&] { editor->save(folder.path / "bare.toml", false); }).what(),
                HasSubstr("as a .zip"));
}

TEST_F(Archives, ADraftOfOneNeedsOnlyTheArchive) {
    editor->save(archive, false);
    start(archive.string());
    lab::Placement table = editor->document().billboards[0];
    table.billboard.color = black;
    editor->apply(lab::editTable("colour", &lab::Scene::billboards, 0, table));
    const Image edited = picture();
    editor.reset();
    const std::string draft = lab::listDrafts(kept).at(0).file.string();
    EXPECT_THAT(billboard::detail::readFile(draft, 1), HasSubstr("image = \"art-2/same.tga\""));
    start(draft);
    EXPECT_TRUE(samePicture(picture(), edited));

    editor->save(archive, true);
    EXPECT_FALSE(editor->reloadChangedFiles() || exists(fs::path(draft)));
    start(archive.string());
    EXPECT_TRUE(samePicture(picture(), edited));
}

TEST_F(Archives, WhatWouldNotOpenIsNotSaved) {
    fs::remove(folder.path / "work/c/far.tga");
    EXPECT_THAT(errorOf([&] { editor->save(archive, true); }).what(), HasSubstr("far.tga: no such file"));
    for (const char* const name : {"a\\b.tga", "caf\xE9.tga", "a:b.tga"}) {
        start(folder.write(name, tgaOf(red)));
        EXPECT_THAT(errorOf([&] { editor->save(archive, true); }).what(), HasSubstr("rename it"));
    }
    EXPECT_FALSE(exists(archive));
}

} // namespace
} // namespace test
