// A shader folder that was copied from an earlier release. released_shaders/ holds exact copies of the
// releases' files, which must never be edited.
#include "pairs/host_program.hpp"

#include <sstream>

namespace test {
namespace {

/// The Linux archive has its own copy.
std::filesystem::path testSources() {
    std::error_code noSuchLink;
    const std::filesystem::path packaged =
        std::filesystem::read_symlink("/proc/self/exe", noSuchLink).parent_path() / "../share/tests";
    return std::filesystem::exists(packaged) ? packaged : TEST_SOURCE_DIR;
}

class ReleasedShaders : public HostProgram, public testing::WithParamInterface<const char*> {
protected:
    ReleasedShaders() {
        std::filesystem::copy(testSources() / "pairs" / "released_shaders" / GetParam(), folder.path,
                              std::filesystem::copy_options::recursive);
        set.add({.kind = Kind::cylindrical, .size = {2, 1}, .color = green});
    }

    [[nodiscard]] std::string textOf(const std::string& file) const {
        std::ostringstream text;
        text << std::ifstream(folder.path / file).rdbuf();
        return text.str();
    }

    void edit(const std::string& file, const std::string& from, const std::string& to) {
        std::string text = textOf(file);
        ASSERT_NE(text.find(from), std::string::npos) << file;
        folder.write(file, text.replace(text.find(from), from.size(), to));
    }

    glm::ivec2 sizeUnder(Technique technique) {
        return litBox(shootSet(cameraAt(), {.technique = technique})).size;
    }

    TempFolder folder;
};

TEST_P(ReleasedShaders, AnUnchangedCopyIsPassedOverEvenWithWindowsLineEnds) {
    std::string withReturns;
    for (const char letter : textOf("camera.glsl")) {
        withReturns += letter == '\n' ? "\r\n" : std::string(1, letter);
    }
    folder.write("camera.glsl", withReturns);
    renderer.loadShaders(folder.path);
    EXPECT_EQ(sizeUnder(Technique::vertexShader), glm::ivec2(44, 22));
    EXPECT_THAT(warnings, testing::IsEmpty());
}

TEST_P(ReleasedShaders, AnEditedTechniqueWorks) {
    for (const char* const file : {"cpu_matrix.vert", "view_cheat.vert", "vertex_shader.vert"}) {
        edit(file, "corner(b)", "(corner(b) * vec2(0.5, 2.0))");
    }
    renderer.loadShaders(folder.path);
    for (const Technique technique : {Technique::cpuMatrix, Technique::viewCheat, Technique::vertexShader}) {
        EXPECT_EQ(sizeUnder(technique), glm::ivec2(22, 44));
    }
}

TEST_P(ReleasedShaders, AMistakeInAnEditedTechniqueIsGivenWithItsLine) {
    for (const std::string file : {"cpu_matrix.vert", "view_cheat.vert", "vertex_shader.vert"}) {
        edit(file, "corner(b)", "mistake(b)");
        EXPECT_THAT(errorOf([&] { renderer.loadShaders(folder.path); }).what(),
                    testing::ContainsRegex(file + ":[0-9]"));
        edit(file, "mistake(b)", "corner(b)");
    }
}

TEST_P(ReleasedShaders, AnEditedFacingFileWorks) {
    edit("facing.glsl", "return normalize(right - ", "return 0.5 * normalize(right - ");
    renderer.loadShaders(folder.path);
    EXPECT_EQ(sizeUnder(Technique::vertexShader), glm::ivec2(22, 22));
}

TEST_P(ReleasedShaders, AnEditShowsInACrowdThatWouldBeDrawnAsPoints) {
    edit("vertex_shader.vert", "corner(b)", "(corner(b) * 4.0)");
    renderer.loadShaders(folder.path);
    const std::vector crowd(2000, Billboard{.size = {0.25, 0.25}});
    EXPECT_EQ(litBox(shoot({.camera = cameraAt(), .transient = crowd})).size, glm::ivec2(22));
}

TEST_P(ReleasedShaders, AnEditedFileThatCannotWorkGetsOneLineThatNamesIt) {
    folder.write("camera.glsl", textOf("camera.glsl") + "const int MINE = 1;\n");
    const Error error = errorOf([&] { renderer.loadShaders(folder.path); });
    const std::string message = warnings.empty() ? error.what() : warnings.front();
    EXPECT_THAT(message, HasSubstr("camera.glsl"));
    EXPECT_EQ(message.find('\n'), std::string::npos) << message;
    EXPECT_EQ(sizeUnder(Technique::vertexShader), glm::ivec2(44, 22));
}

TEST_P(ReleasedShaders, AnEditedTechniqueWorksWithAHook) {
    renderer.setShadingHook(ShadingHook{"uniform float corner;\n"
                                        "vec4 shadeBillboard(BillboardFragment f) { return f.color.grba; }"});
    for (const char* const file : {"cpu_matrix.vert", "vertex_shader.vert"}) {
        edit(file, "corner(b)", "(corner(b) * 2.0)");
    }
    renderer.loadShaders(folder.path);
    for (const Technique technique : {Technique::cpuMatrix, Technique::vertexShader}) {
        EXPECT_EQ(sizeUnder(technique), glm::ivec2(88, 44));
        EXPECT_EQ(target.centre(), red);
    }
}

INSTANTIATE_TEST_SUITE_P(, ReleasedShaders, testing::Values("1.0", "1.1", "1.2"));

class LastReleasedShaders : public ReleasedShaders {};

TEST_P(LastReleasedShaders, AnEditThatReadsTheVertexNumberStillGetsTheSlot) {
    edit("vertex_shader.vert", "corner(b)", "(corner(b) * float((gl_VertexID >> 5) == b.slot))");
    renderer.loadShaders(folder.path);
    const std::array pair{Billboard{.position = {-1, 0, 0}}, Billboard{.position = {1, 0, 0}}};
    EXPECT_EQ(countShowing(shoot({.camera = cameraAt(), .transient = pair})), 2 * 22 * 22);
}

TEST_P(LastReleasedShaders, EditsWorkInFilesThatDeclareTheirOwnUniforms) {
    for (const char* const file : {"fog.glsl", "sun.glsl", "texel.glsl", "impostor.frag",
                                   "impostor_flat.vert", "impostor_flat.frag", "shadow.vert"}) {
        folder.write(file, textOf(file) + "// Mine.\n");
    }
    edit("surface.glsl", "vec4 color = spriteTexel();", "vec4 color = spriteTexel() * vec4(1, 0.2, 1, 1);");
    edit("vertex_shader.vert", "corner(b)", "(corner(b) * (time.x + time.y) / 100.0)");
    renderer.loadShaders(folder.path);
    EXPECT_EQ(litBox(shootSet(cameraAt(), {.time = 200.0})).size, glm::ivec2(88, 44));
    EXPECT_TRUE(sameColor(target.centre(), {0, 51, 0}));
}

INSTANTIATE_TEST_SUITE_P(, LastReleasedShaders, testing::Values("1.2"));

} // namespace
} // namespace test
