#include "billboard/common/cells.hpp"
#include "harness/coarse_bakes.hpp"
#include "harness/helpers.hpp"
#include "lab/assets/builtins.hpp"
#include "lab/files/safe_file.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/format/scene_writer.hpp"

namespace test {
namespace {

using namespace lab;

const std::string leaf = "[sprite.leaf]\nimage = \"builtin:card\"\n";
const std::string oneLeaf = leaf + "[[billboard]]\nsprite = \"leaf\"\n";

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string repeated(const std::string& text, int times) {
    return replaced(std::string(static_cast<std::size_t>(times), '?'), "?", text);
}

class Reader : public testing::Test {
protected:
    Document read(const std::string& text) { return openScene(folder.write("scene.toml", text)); }
    std::string normalised(const std::string& text) { return writeScene(read(text), folder.path); }
    std::string refusal(const std::string& text) {
        return errorOf([&] { read(text); }).what();
    }

    TempFolder folder;
};

TEST_F(Reader, AnEncodingThatWasMisreadIsNamedAsTheCause) {
    // In Shift-JIS the second byte of this character is a backslash.
    EXPECT_THAT(refusal("title = \"\x95\x5C \"\n"), HasSubstr("save it as UTF-8"));
    EXPECT_THAT(refusal("title = \"\xC3\xA9\x5C \"\n"), testing::Not(HasSubstr("UTF-8")));
}

TEST_F(Reader, ASceneMayHaveExactlyTheLimitOfFrames) {
    const std::string full = "[sprite.all]\nimage = 'builtin:conifers'\nframes = [256, 256]\n";
    EXPECT_THAT(read(full).warnings, testing::ElementsAre(HasSubstr("shots are not drawn")));
    EXPECT_THAT(refusal(full + leaf), testing::AllOf(HasSubstr("scene.toml:4:"), HasSubstr("65,536 frames")));
}

TEST_F(Reader, BakesAreCountedBeforeAnyIsMade) {
    std::string text;
    for (int i = 0; i < 3; ++i) {
        text += "[sprite.s" + std::to_string(i) +
                "]\nmodel = 'builtin:oak'\nview_size = " + std::to_string(500 + i) + "\n";
    }
    EXPECT_THAT(refusal(text), testing::AllOf(HasSubstr("scene.toml:9:"), HasSubstr("134 million pixels")));
}

TEST_F(Reader, AnEmptySceneHasTheDefaultsAndNothingElse) {
    const Document scene = read("");
    EXPECT_TRUE(scene.start.camera.position == glm::dvec3(0, 0, 5) &&
                scene.start.camera.target == glm::dvec3(0));
    EXPECT_EQ(scene.start.camera.fov, 60.0F);
    EXPECT_EQ(scene.world.background, black);
    EXPECT_FALSE(scene.world.ground || scene.world.sky || scene.world.fog);
    EXPECT_TRUE(scene.render.linearLight && scene.render.filter == billboard::Filter::trilinear);
}

TEST_F(Reader, ReadsEveryKeyOfABillboard) {
    const Billboard expected{.position = {5000000.01, 2, 3},
                             .kind = billboard::Kind::axial,
                             .size = {-2, 3},
                             .axis = {0, 2, -2},
                             .anchor = {0, 1},
                             .spin = 30.0F,
                             .color = {0x12, 0xAB, 0x56, 0x78},
                             .frame = 3.0F};
    EXPECT_TRUE(read(leaf + R"(frames = [2, 2]
        [[billboard]]
        sprite = "leaf"
        kind = "axial"
        position = [5000000.01, 2, 3]
        size = [-2, 3]
        axis = [0, 2, -2]
        anchor = [0, 1]
        spin = 30
        color = "#12aB5678"
        frame = 3)")
                    .billboards.at(0)
                    .billboard == expected);
}

TEST_F(Reader, ScenesAsPeopleSaveThemReadAsTheCleanOne) {
    folder.write("tr\xC3\xA9s bien/tree.tga", tgaOf(red));
    const std::string clean = "[sprite.leaf]\nimage = \"tr\xC3\xA9s bien/tree.tga\"\nmin_pixels = "
                              "2\n[[billboard]]\nsprite = \"leaf\"\nkind = \"axial\"\n";
    const std::string latin = replaced(clean, "\xC3\xA9", "\xE9");
    const auto wide = [&](std::size_t before, std::size_t after) {
        std::string text;
        for (const char c : latin) {
            text += std::string(before, '\0') + c + std::string(after, '\0');
        }
        return text;
    };
    const std::string expected = normalised(clean);
    ASSERT_THAT(expected, HasSubstr("axial"));
    for (const std::string& variant :
         {"\xEF\xBB\xBF" + clean, latin, "\xFF\xFE" + wide(0, 1), "\xFE\xFF" + wide(1, 0), wide(0, 1),
          wide(1, 0), wide(0, 3), wide(3, 0), replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"),
          replaced(clean, "/", "\\"), replaced(clean, "/", "\\\\"), replaced(clean, "axial", " Axial"),
          replaced(clean, "kind", "KIND"), replaced(clean, "min_p", "min-p"),
          replaced(clean, "tree.tga", "Tree.TGA"), replaced(clean, "\xC3\xA9", "\\u00e9"),
          replaced(clean, " = ", "\xC2\xA0=\t"), replaced(clean, "\"leaf\"", "'Leaf'")}) {
        EXPECT_EQ(normalised(variant), expected) << variant;
    }
}

TEST_F(Reader, EveryMistakeIsRefusedWithItsLineAndCause) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"[camera]\npostion = [0, 0, 1]", R"(:2: unknown camera key "postion"; did you mean "position"?)"},
        {"\n[camra]", R"(:2: unknown scene key "camra"; did you mean "camera"?)"},
        {oneLeaf + "kind = \"axail\"", R"(:5: unknown kind "axail"; did you mean "axial"?)"},
        {leaf + "[[billboard]]\nsprite = \"lef\"", R"(:4: unknown sprite "lef"; did you mean "leaf"?)"},
        {leaf + "[[billboard]]\nsprit = \"leaf\"",
         R"(:4: unknown billboard key "sprit"; did you mean "sprite"?)"},
        {leaf + "[[billboard]]\nspin = 1", R"(:3: billboard needs "sprite")"},
        {leaf + "[[scatter]]\nsprite = \"leaf\"", R"(:3: scatter needs "count")"},
        {leaf + "[billboard]\nsprite = \"leaf\"", ":3: billboard is a list"},
        {leaf + "end_on = \"glow\"", R"(:3: unknown sprite "glow")"},
        {leaf + "frames = [129, 1]", ":3: builtin:card: 128 by 128 pixels cannot hold"},
        {leaf + "frames = [1.5, 1]", ":3: frames must be a whole number"},
        {oneLeaf + "position = [0, nan, 0]", ":5: position must be a finite number"},
        {oneLeaf + "size = [1e39, 1]", ":5: size must be at most"},
        {oneLeaf + "axis = [0, 0, 0]", ":5: axis must not be zero"},
        {oneLeaf + "size = [1, 2, 3]", ":5: size must be a list of 2 numbers"},
        {oneLeaf + "color = \"#12345g\"", ":5: color must be a colour"},
        {leaf + "frames = [2, 2]\nframe_count = 5\nloop = false",
         ":4: builtin:card: the run of frames leaves"},
        {leaf + "near_fade = [1, 2]\npixel_range = [9, 3]", ":4: builtin:card: a pixel range runs from"},
        {oneLeaf + "spin = 1\nSpin = 2", "spin is given twice"},
        {"[sprite.a]\nimage = \"builtin:crad\"",
         R"(:2: unknown built-in image "crad"; did you mean "card"?)"},
        {"[sprite.a]\nimage = \"gone.png\"", "gone.png: no such file"},
        {"[camera]\nposition = [0, 0, 0]", ":2: the camera's position and target are the same"},
        {"[camera]\nnear = 5\nfar = 2", ":3: far must be beyond near"},
        {"novelty = 1\nversion = 2", ":2: this scene is of version 2"},
        {"\n\na = = 1", "scene.toml:3: "},
        {std::string("\xFF\xFE#\0\n\0\0\xD8", 8), ":2: the UTF-16 text is damaged"}};
    for (const auto& [text, message] : cases) {
        EXPECT_THAT(refusal(text), testing::AllOf(HasSubstr("scene.toml:"), HasSubstr(message))) << text;
    }
}

TEST_F(Reader, ASpriteOptionIsAcceptedExactlyIfTheLibraryAcceptsIt) {
    using Options = billboard::SpriteOptions;
    const Document plain = read(leaf);
    const auto compare = [&](const std::string& key, auto Options::*member, const std::string& text,
                             auto value) {
        Options options;
        options.*member = value;
        const std::string library =
            errorOf([&] {
                billboard::detail::validateSprite(*plain.sprites[0].image.sheet, options);
            }).what();
        EXPECT_EQ(refusal(leaf + key + " = " + text) == "nothing was thrown", library == "nothing was thrown")
            << key << " = " << text << ": " << library;
    };
    for (const std::string text : {"-1", "0", "0.001", "1", "1.5", "90", "91", "2000", "1e5"}) {
        const float value = std::stof(text);
        compare("min_pixels", &Options::minPixels, text, value);
        compare("soft", &Options::soft, text, value);
        compare("brightness", &Options::brightness, text, value);
        compare("depth_bias", &Options::depthBias, text, value);
        compare("alpha_cut", &Options::alphaCut, text, value);
        compare("lean", &Options::lean, text, value);
        compare("near_fade", &Options::nearFade, "[0, " + text + "]", glm::vec2(0, value));
        compare("far_fade", &Options::farFade, "[" + text + ", 90]", glm::vec2(value, 90));
        compare("pixel_range", &Options::pixelRange, "[0, " + text + "]", glm::vec2(0, value));
    }
    for (const int value : {-1, 0, 1, 2, 128, 129}) {
        compare("first_frame", &Options::firstFrame, std::to_string(value), value);
        compare("frame_count", &Options::frameCount, std::to_string(value), value);
        compare("directions", &Options::directions, std::to_string(value), value);
        compare("margin", &Options::margin, std::to_string(value), glm::ivec2(value));
    }
    EXPECT_EQ(read(leaf + "handover_elevation = -90").sprites[0].handoverElevation, -90.0F);
    EXPECT_EQ(
        read(leaf + "[[ribbon]]\nsprite = 'leaf'\npoints = [[0, 0, 0], [1, 0, 0]]\ntile = 0").ribbons.size(),
        1U);
}

TEST_F(Reader, EachEntryOfEachIsATableThatTakesWhatItLacksFromTheOneRoundIt) {
    const std::string scatter = "[[scatter]]\nsprite = 'leaf'\n";
    EXPECT_EQ(normalised(leaf + scatter + "count = 2\nseed = 5\nEach = [{}, {count = 3, spin = 9}]\n" +
                         scatter + "count = 4"),
              normalised(leaf + scatter + "count = 2\nseed = 5\n" + scatter +
                         "count = 3\nseed = 5\nspin = 9\n" + scatter + "count = 4"));
    for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
             {"each = [\n{},\n{spn = 1}]", R"(:7: unknown billboard key "spn")"},
             {"spn = 1\neach = [{}]", R"(:5: unknown billboard key "spn")"},
             {"order = 500\neach = [{order = 1}, {}]", ":5: order must be at most 127"},
             {"each = [{each = [{}]}]", R"(:5: unknown billboard key "each")"},
             {"each = []", ":5: each must be a list of one or more tables"},
             {"each = [{}, 1]", ":5: each must be a list of one or more tables"},
             {"label = '" + std::string(100'000, 'x') + "'\neach = [" + repeated("{},", 200) + "]",
              ":6: the scene is over the limit of 16,000,000 values"}}) {
        EXPECT_THAT(refusal(oneLeaf + text), HasSubstr(message));
    }
    EXPECT_THAT(refusal(leaf + "[[scatter]]\nsprite = 'leaf'\neach = [\n{count = 1},\n{}]"),
                HasSubstr(R"(:7: scatter needs "count")"));
    EXPECT_THAT(read(oneLeaf + "spin = 1\neach = [{spin = 2}]").warnings,
                testing::ElementsAre(HasSubstr(R"(:5: "spin" is not used)")));
}

TEST_F(Reader, LimitsAreNamed) {
    const auto distribution = [](const std::string& sort, const std::string& count) {
        return "[[" + sort + "]]\nsprite = \"leaf\"\ncount = " + count + "\n";
    };
    EXPECT_EQ(read(leaf + distribution("scatter", "16000000")).scatters.at(0).distribution.count, 16'000'000);
    EXPECT_THAT(refusal(leaf + distribution("scatter", "9000000") + distribution("emitter", "7000001")),
                HasSubstr(":8: the scene is over the limit of 16,000,000"));
    EXPECT_THAT(refusal(oneLeaf + distribution("scatter", "9223372036854775807")), HasSubstr("16,000,000"));
    for (const std::string& deep : {"a = " + std::string(100'000, '['), repeated("a.", 100'000) + "a = 1",
                                    "[" + repeated("a.", 100'000) + "a]", "a = " + repeated("{a.a.a = ", 30),
                                    "[" + repeated("a.", 40) + "a]\n" + repeated("b.", 40) + "b = 1"}) {
        EXPECT_THAT(refusal(deep), HasSubstr("64 levels"));
    }
    EXPECT_EQ(read("title = \"" + repeated("[.{", 99) + "\" # " + std::string(99, '[')).title.size(), 297U);
    const std::string big = folder.write("big.toml", "#");
    std::filesystem::resize_file(big, (64U << 20U) + 1);
    EXPECT_THAT(errorOf([&] { openScene(big); }).what(),
                HasSubstr("big.toml: the file is over the limit of 64 MiB"));
}

TEST_F(Reader, NamesSurviveSavingAsTyped) {
    Document scene = read(oneLeaf);
    scene.title = scene.sprites.at(0).name = "100%s ##\"a\\b\".\n\xC3\xA9";
    const Document again = read(writeScene(scene, folder.path));
    EXPECT_EQ(again.title, scene.title);
    EXPECT_EQ(again.sprites.at(0).name, scene.title);
}

TEST(Builtins, AreAShowcaseAndAtLeastEightLessons) {
    const CoarseBakes bakes;
    const std::vector<BuiltinScene> scenes = builtinScenes();
    ASSERT_GE(scenes.size(), 9U);
    EXPECT_EQ(scenes.front().name, "showcase");
    for (const BuiltinScene& builtin : scenes) {
        const Document scene = openScene(std::string(builtin.name));
        EXPECT_EQ(scene.title, builtin.title);
        EXPECT_EQ(scene.lesson.has_value(),
                  builtin.name != "showcase" && builtin.name != "map" && builtin.name != "room");
    }
}

TEST(SafeFile, AFailedWriteDamagesNothingAndNumberedNamesAreNew) {
    TempFolder folder;
    const std::string kept = folder.write("taken/shot-001.png", "old");
    EXPECT_THROW(replaceFile(folder.path / "taken", "new"), std::runtime_error);
    EXPECT_THROW(replaceFile(folder.path / "missing" / "file", "new"), std::runtime_error);
    EXPECT_EQ(billboard::detail::readFile(kept, 1), "old");
    EXPECT_EQ(unusedName(folder.path / "taken" / "shot", ".png").filename(), "shot-002.png");
    replaceFile(kept, "new");
    EXPECT_EQ(billboard::detail::readFile(kept, 1), "new");
    EXPECT_EQ(std::distance(std::filesystem::recursive_directory_iterator(folder.path), {}), 2);
}

} // namespace
} // namespace test
