// Rules for platforms that cannot be run here, checked on every program and call that reaches the loader.
#include "check/cases.hpp"
#include "check/host.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/view/scene_player.hpp"
#include "pairs/host_program.hpp"

#include <map>
#include <regex>
#include <set>
#include <sstream>

namespace test {
namespace {

// The least that both OpenGL ES 3.0 (tables 6.31 to 6.33) and OpenGL 3.3 promise.
constexpr int mostVaryingVectors = 15;
constexpr int mostUniformVectors = 224; ///< Of a fragment shader. A vertex shader has 256.
constexpr int mostSamplers = 16;
constexpr int mostAttributes = 16;
constexpr int mostOutputs = 4;

/// A machine that runs the Linux archive may lack it.
bool hasGlslang() {
    return std::system("glslangValidator --version > /dev/null 2>&1") == 0;
}

/// With comments removed and macros expanded.
std::string preprocessed(const std::string& source) {
    TempFolder folder;
    const std::filesystem::path out = folder.path / "out";
    EXPECT_EQ(
        std::system(
            ("glslangValidator -E " + folder.write("shader.vert", source) + " > " + out.string()).c_str()),
        0);
    std::ostringstream text;
    text << std::ifstream(out).rdbuf();
    return text.str();
}

/// The rows that a shader's outputs take when packed as in GLSL ES 3.00, section 11. Direct3D cannot put flat
/// and smooth values in one row, so the two are packed apart.
int outputVectors(const std::string& source) {
    static const std::regex declaration(
        R"(^\s*(?:layout\s*\(.*\)\s*)?(flat\s+)?(?:centroid\s+)?out\s+(?:\w+p\s+)?(\w+)\s+([^;()]+);)");
    std::array<std::array<int, 5>, 2> byWidth{};
    std::istringstream lines(source);
    std::smatch match;
    for (std::string line; std::getline(lines, line);) {
        if (line.find("out") == std::string::npos || !std::regex_search(line, match, declaration)) {
            continue;
        }
        const std::string type = match[2];
        const std::string names = match[3];
        const int width = std::isdigit(type.back()) != 0 ? type.back() - '0' : 1;
        const int length =
            names.find('[') == std::string::npos ? 1 : std::stoi(names.substr(names.find('[') + 1));
        byWidth[match[1].matched ? 1 : 0].at(static_cast<std::size_t>(width)) +=
            static_cast<int>(1 + std::ranges::count(names, ',')) * length *
            (type.starts_with("mat") ? width : 1);
    }
    int rows = 0;
    for (const std::array<int, 5>& count : byWidth) {
        const int spareColumns = count[3] + 2 * (count[2] % 2);
        rows += count[4] + count[3] + (count[2] + 1) / 2 + (std::max(count[1] - spareColumns, 0) + 3) / 4;
    }
    return rows;
}

/// ANGLE turns these into SampleCmp on Direct3D 11, which a vertex shader cannot use.
bool readsShadowSamplerWithLod(const std::string& source) {
    static const std::regex declaration(R"(^sampler\w*Shadow\s+(\w+))");
    std::string packed = source;
    std::erase_if(packed, [](char letter) { return std::isspace(letter) != 0; });
    for (std::size_t at = source.find("sampler"); at != std::string::npos;
         at = source.find("sampler", at + 1)) {
        const std::string start = source.substr(at, 80);
        if (std::smatch match; std::regex_search(start, match, declaration)) {
            for (const std::string function :
                 {"textureLod", "textureLodOffset", "textureProjLod", "textureGrad"}) {
                if (packed.find(function + "(" + match.str(1) + ",") != std::string::npos) {
                    return true;
                }
            }
        }
    }
    return false;
}

/// Fast maths may regroup (high - originHigh) + (low - originLow), which loses the low halves. It cannot if
/// the first difference passes through an integer operation with an input that the compiler does not know.
bool leavesPositionSumOpen(const std::string& source) {
    static const std::regex guarded(R"(floatBitsToUint\s*\([^;]*-\s*\w*originHigh\s*\)\s*\^\s*(\w+))");
    std::istringstream statements(source);
    std::smatch match;
    for (std::string statement; std::getline(statements, statement, ';');) {
        if (statement.find("originHigh") == std::string::npos ||
            statement.find("uniform") != std::string::npos) {
            continue;
        }
        if (!std::regex_search(statement, match, guarded) ||
            source.find("in uint " + match.str(1)) == std::string::npos) {
            return true;
        }
    }
    return false;
}

class Portability : public HostProgram {
protected:
    /// From now on, checks each program as it is linked.
    void checkLinkedPrograms() {
        spy.skipsDraws = true;
        spy.afterCall = [this](const GlCall& call) {
            if (call.name == "LinkProgram") {
                checkSources(static_cast<GLuint>(call.arguments[0]));
                checkResources(static_cast<GLuint>(call.arguments[0]));
                ++programs;
            }
        };
    }

    int programs = 0;
    int positionSums = 0;
    int mostVaryingsSeen = 0;

private:
    void checkSources(GLuint program) {
        std::array<GLuint, 2> shaders{};
        gl.GetAttachedShaders(program, 2, nullptr, shaders.data());
        for (const GLuint shader : shaders) {
            GLint type = 0;
            GLint length = 0;
            gl.GetShaderiv(shader, GL_SHADER_TYPE, &type);
            gl.GetShaderiv(shader, GL_SHADER_SOURCE_LENGTH, &length);
            std::string source(static_cast<std::size_t>(length), '\0');
            gl.GetShaderSource(shader, length, &length, source.data());
            source.resize(static_cast<std::size_t>(length));
            if (seen_.insert(source).second) {
                source = preprocessed(source);
                const std::string ending =
                    source.substr(source.size() - std::min<std::size_t>(source.size(), 400));
                EXPECT_LE(outputVectors(source), type == GL_VERTEX_SHADER ? mostVaryingVectors : mostOutputs)
                    << ending;
                EXPECT_FALSE(readsShadowSamplerWithLod(source)) << ending;
                EXPECT_FALSE(leavesPositionSumOpen(source)) << ending;
                positionSums += source.find("originHigh") != std::string::npos ? 1 : 0;
                mostVaryingsSeen = std::max(mostVaryingsSeen, outputVectors(source));
            }
        }
    }

    /// The two stages are counted together, which is stricter than the limits.
    void checkResources(GLuint program) const {
        GLint count = 0;
        gl.GetProgramiv(program, GL_ACTIVE_ATTRIBUTES, &count);
        EXPECT_LE(count, mostAttributes);
        gl.GetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
        std::map<GLenum, int> byType;
        int vectors = 0;
        for (GLuint i = 0; i < static_cast<GLuint>(count); ++i) {
            GLint length = 0;
            GLenum type = 0;
            std::array<char, 64> name{};
            gl.GetActiveUniform(program, i, name.size(), nullptr, &length, &type, name.data());
            vectors += length * (type == GL_FLOAT_MAT4   ? 4
                                 : type == GL_FLOAT_MAT3 ? 3
                                 : type == GL_FLOAT_MAT2 ? 2
                                                         : 1);
            byType[type] += length;
        }
        EXPECT_LE(vectors, mostUniformVectors);
        EXPECT_LE(byType[GL_SAMPLER_2D] + byType[GL_SAMPLER_2D_ARRAY] + byType[GL_SAMPLER_2D_SHADOW] +
                      byType[GL_UNSIGNED_INT_SAMPLER_2D] + byType[GL_INT_SAMPLER_2D] +
                      byType[GL_SAMPLER_2D_MULTISAMPLE],
                  mostSamplers);
    }

    std::set<std::string> seen_;
};

TEST(PortabilityRules, CatchWhatTheyAreFor) {
    if (!hasGlslang()) {
        GTEST_SKIP() << "glslangValidator is not installed";
    }
    EXPECT_EQ(
        outputVectors(preprocessed("#version 330\n#define V out\nV vec3 a, b;\nV float c; // out vec4 no;\n"
                                   "flat V vec2 d;\nV vec2 e[3];\nV mat3 f;\nvoid g(out vec4 h);\n")),
        8);
    EXPECT_TRUE(leavesPositionSumOpen("vec3 p = (high - originHigh) + (low - originLow);"));
    EXPECT_TRUE(
        leavesPositionSumOpen("const uint zero = 0u; uvec3 h = floatBitsToUint(high - originHigh) ^ zero;"));
    EXPECT_FALSE(leavesPositionSumOpen("in uint zero; uvec3 h = floatBitsToUint(high - originHigh) ^ zero;"));
    EXPECT_TRUE(readsShadowSamplerWithLod(
        "uniform sampler2DShadow map;\nfloat f() { return textureLod( map, p, 0.0); }"));
    EXPECT_FALSE(readsShadowSamplerWithLod(
        "uniform sampler2DShadow map;\nfloat f() { return texture(map, textureLod(b, p, 0.0).xyz); }"));
}

TEST_F(Portability, TheLibrarysProgramsFitTheMinimumLimits) {
    if (!hasGlslang()) {
        GTEST_SKIP() << "glslangValidator is not installed";
    }
    checkLinkedPrograms();
    check::Host host(glLoader());
    const auto draw = [&](std::initializer_list<std::string_view> names) {
        check::Case wanted;
        std::ranges::transform(names, std::back_inserter(wanted.recipes),
                               [](std::string_view name) { return &check::recipeNamed(name); });
        const check::Scene scene = generate(wanted);
        renderer.setShadingHook(scene.hook ? std::optional(host.shadingHookOf(*scene.hook)) : std::nullopt);
        host.draw(scene, renderer, true);
    };
    // A general program has every switch on, so it needs the most of everything.
    draw({"shadows", "blendedScale"});
    draw({"fast shadows", "weighted", "cpu-matrix"});
    draw({"tag shading", "view-cheat"});
    draw({"shading hook", "shadows"});
    RecordProperty("programs", programs);
    RecordProperty("varyings", mostVaryingsSeen);
    EXPECT_GE(programs, 15);
    EXPECT_GE(mostVaryingsSeen, 8);
    EXPECT_GT(positionSums, 0);
}

TEST_F(Portability, TheLabsProgramsFitTheMinimumLimits) {
    if (!hasGlslang()) {
        GTEST_SKIP() << "glslangValidator is not installed";
    }
    checkLinkedPrograms();
    TempFolder folder;
    lab::ScenePlayer player(spy.loader(), [](const std::string& warning) { ADD_FAILURE() << warning; });
    const std::string common = R"(
        sprite.disc.image = "builtin:disc"
        sprite.fire = { model = "builtin:campfire", views = 2, view_size = 16 }
        billboard = [{ sprite = "disc", casts_shadow = true }, { sprite = "fire", mesh = true, casts_shadow = true }]
        world.sky = { moon = true }
        world.sun = {}
        world.fog = {}
        world.light = {}
    )";
    for (const char* const extra :
         {"world.ground = {}\nrender = { bloom = 1, samples = 4 }",
          "world.ground.hills = 5\nrender.quality = 'fast'", "render.view = 'observer'",
          "render.view = 'overdraw'", "render.view = 'wireframe'",
          "render = { view = 'compare', code = 'textbook' }"}) {
        player.show(lab::openScene(folder.write("scene.toml", common + extra)));
        player.drawFrame({{96, 64}});
    }
    RecordProperty("programs", programs);
    EXPECT_GE(programs, 15);
}

// Mali GPUs take memory for every index from a draw's lowest to its highest.
TEST_F(Portability, EachDrawsIndicesSpanNoMoreThanItsVertices) {
    Dice dice(1);
    for (int i = 0; i < 30'000; ++i) {
        set.add({.position = dice.inCube(2.0F),
                 .sprite = i % 2 == 0 ? cutout : blended,
                 .size = glm::vec2(i % 100 == 0 ? 3.0F : 0.05F),
                 .spin = i % 3 == 0 ? 10.0F : 0.0F});
    }
    int indexedDraws = 0;
    spy.skipsDraws = true;
    spy.afterCall = [&](const GlCall& call) {
        if (call.name.starts_with("DrawElements")) {
            ASSERT_EQ(call.arguments[2], GL_UNSIGNED_INT);
            const std::span indices(
                static_cast<const std::uint32_t*>(gl.MapBufferRange(
                    GL_ELEMENT_ARRAY_BUFFER, call.arguments[3], 4 * call.arguments[1], GL_MAP_READ_BIT)),
                static_cast<std::size_t>(call.arguments[1]));
            EXPECT_LT(std::ranges::max(indices), indices.size());
            gl.UnmapBuffer(GL_ELEMENT_ARRAY_BUFFER);
            ++indexedDraws;
        }
    };
    shootSet();
    shootSet(cameraAt(), {.sortSolids = false, .cullByPage = true});
    EXPECT_GT(indexedDraws, 3);
}

// Apple's GPUs draw points of up to 64 pixels.
TEST_F(Portability, PointsAreUsedUpToTheDriversLargest) {
    spy.afterCall = [](const GlCall& call) {
        if (call.name == "GetFloatv" &&
            (call.arguments[0] == GL_POINT_SIZE_RANGE || call.arguments[0] == GL_ALIASED_POINT_SIZE_RANGE)) {
            reinterpret_cast<float*>(call.arguments[1])[1] = 64.0F; // NOLINT(performance-no-int-to-ptr)
        }
    };
    Renderer limited(spy.loader());
    limited.addSprite(filled(8));
    const Camera camera{cameraAt().viewFromWorld, glm::ortho(-64.0F, 64.0F, -64.0F, 64.0F, 1.0F, 9.0F)};
    for (const float pixels : {10.0F, 60.0F, 70.0F}) {
        target.clear();
        stats = limited.draw(camera, set, std::vector(300, Billboard{.size = glm::vec2(pixels)}));
        EXPECT_EQ(stats.fastPaths.points, pixels < 64.0F ? 300U : 0U);
        EXPECT_EQ(countShowing(target.read()), static_cast<std::ptrdiff_t>(pixels * pixels));
    }
}

// With its draw calls skipped, the driver returns from them as quickly as a graphics card's does.
TEST_F(Portability, OnEsOrOnAQuickDriverAPassNeverFlushes) {
    spy.skipsDraws = !gl.es;
    const std::vector crowd(100'000, Billboard{.size = {0.01F, 0.01F}, .spin = 10.0F});
    spy.watch([&] { shoot({.camera = cameraAt(), .transient = crowd}); });
    EXPECT_GT(spy.count(&GlCall::isDraw), 5);
    EXPECT_EQ(spy.count("Flush") + spy.count("Finish"), 0);
}

} // namespace
} // namespace test
