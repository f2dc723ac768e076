#include "view/lab_fixture.hpp"

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace test {
namespace {

using namespace lab;

/// A driver that does not compile one shader, or gives no storage to one kind of target.
struct FussyDriver {
    std::string shader{}; ///< Any source with this text in it.
    bool shadowMap = false;
    bool bloomTarget = false;
    bool samples = false;
};
FussyDriver fussy;

template <class Function>
Function realFunction(const char* name) {
    return reinterpret_cast<Function>(glLoader()(name));
}

void GLAD_API_PTR fussyShaderSource(GLuint shader, GLsizei count, const GLchar* const* texts,
                                    const GLint* lengths) {
    const char* const broken = "refused";
    const bool refused =
        !fussy.shader.empty() && std::string_view(*texts).find(fussy.shader) != std::string::npos;
    realFunction<PFNGLSHADERSOURCEPROC>("glShaderSource")(shader, count, refused ? &broken : texts, lengths);
}

void GLAD_API_PTR fussyTexImage(GLenum target, GLint level, GLint internal, GLsizei width, GLsizei height,
                                GLint border, GLenum format, GLenum type, const void* pixels) {
    if (!(fussy.shadowMap && internal == GL_DEPTH_COMPONENT16) && !(fussy.bloomTarget && height == 90)) {
        realFunction<PFNGLTEXIMAGE2DPROC>("glTexImage2D")(target, level, internal, width, height, border,
                                                          format, type, pixels);
    }
}

void GLAD_API_PTR fussyStorage(GLenum target, GLsizei samples, GLenum format, GLsizei width, GLsizei height) {
    if (!fussy.samples || samples <= 1) {
        realFunction<PFNGLRENDERBUFFERSTORAGEMULTISAMPLEPROC>("glRenderbufferStorageMultisample")(
            target, samples, format, width, height);
    }
}

billboard::GlFunction fussyLoader(const char* name) {
    const std::string_view wanted = name;
    return wanted == "glShaderSource" ? reinterpret_cast<billboard::GlFunction>(fussyShaderSource)
           : wanted == "glTexImage2D" ? reinterpret_cast<billboard::GlFunction>(fussyTexImage)
           : wanted == "glRenderbufferStorageMultisample"
               ? reinterpret_cast<billboard::GlFunction>(fussyStorage)
               : glLoader()(name);
}

/// The line after `void main`, which no other shader has.
std::string mainOf(const std::string& file) {
    const std::string text = billboard::detail::ShaderSources().text(file);
    return text.substr(text.rfind("void main"), 90);
}

class Refusals : public testing::Test {
protected:
    void TearDown() override { fussy = {}; }

    /// On the real driver.
    Image pictureOf(const Document& shown) {
        ScenePlayer& player = sharedPlayer();
        player.show(shown);
        EXPECT_TRUE(player.drawFrame(request).disabledFeatures.empty());
        return player.view().picture().read();
    }

    Image pictureOf(const Document& shown, FussyDriver driver) {
        fussy = std::move(driver);
        warnings.clear();
        ScenePlayer player(fussyLoader, [&](const std::string& warning) { warnings.push_back(warning); });
        player.show(shown);
        player.drawFrame(request);
        const lab::FrameInfo frame = player.drawFrame(request);
        refused.clear();
        for (const DisabledFeature& disabled : frame.disabledFeatures) {
            refused.push_back(disabled.what);
            EXPECT_FALSE(disabled.why.empty());
        }
        EXPECT_EQ(player.document().render, shown.render); // A saved scene keeps what its user asked for.
        return player.view().picture().read();
    }

    TempFolder folder;
    Document scene = openScene(folder.write("scene.toml", R"(
        camera = {position = [0, 5, 14], target = [0, 3, 0]}
        world = {ground = '#808080', sun = {}}
        render = {samples = 4, bloom = 1}
        sprite.tree = {model = 'builtin:birch', views = 2, view_size = 32}
        sprite.lamp.image = 'builtin:card'
        billboard = [{sprite = 'tree', casts_shadow = true}, {sprite = 'lamp', position = [5, 5, 0], size = [3, 3], spin = 20}])"));
    FrameRequest request{{96, 64}};
    std::vector<std::string> warnings;
    std::vector<std::string> refused;
};

TEST_F(Refusals, WhatTheDriverRefusesTurnsOffAndTheRestIsDrawn) {
    struct Case {
        std::string what;
        std::vector<FussyDriver> drivers;
        std::function<void(Settings&)> turnOff;
    };
    const Image whole = pictureOf(scene);
    for (const Case& one : std::vector<Case>{
             {"shadows",
              {{"SUN_SHADOWS = true"}, {.shadowMap = true}},
              [](Settings& s) { s.shadows = false; }},
             {"impostors", {{mainOf("impostor.vert")}}, [](Settings& s) { s.impostors = false; }},
             {"bloom",
              {{mainOf("lab/bloom_blur.frag")}, {.bloomTarget = true}},
              [](Settings& s) { s.bloom = 0.0F; }},
             {"multisampling", {{.samples = true}}, [](Settings& s) { s.samples = 1; }}}) {
        Document without = scene;
        one.turnOff(without.render);
        const Image expected = pictureOf(without);
        if (expected.pixels == whole.pixels) {
            EXPECT_EQ(one.what, "multisampling") << "Only that may be missing from a driver altogether.";
            continue;
        }
        for (const FussyDriver& driver : one.drivers) {
            EXPECT_TRUE(samePicture(pictureOf(scene, driver), expected)) << one.what;
            EXPECT_THAT(refused, testing::ElementsAre(one.what));
            EXPECT_THAT(warnings, testing::Contains(HasSubstr(one.what + " turned off: ")).Times(1));
        }
    }
}

TEST_F(Refusals, SeveralCanTurnOffAtOnceInTheWindow) {
    request.frameSeconds = 0.01;
    pictureOf(scene, {.shader = mainOf("impostor.vert"), .shadowMap = true, .bloomTarget = true});
    EXPECT_THAT(refused, testing::UnorderedElementsAre("impostors", "shadows", "bloom"));
}

TEST_F(Refusals, ARefusalOfSomethingEssentialIsAnError) {
    EXPECT_THROW(pictureOf(scene, {mainOf("lab/ground.frag")}), billboard::Error);
}

} // namespace
} // namespace test
