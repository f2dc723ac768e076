#include "billboard/text.hpp"
#include "billboard/text/distance_field.hpp"
#include "harness/helpers.hpp"
#include "lab/assets/fonts.hpp"
#include "lab/format/open_scene.hpp"
#include "lab/format/scene_writer.hpp"
#include "lab/scene/texts.hpp"
#include "lab/simulation/simulation.hpp"

namespace test {
namespace {

using billboard::Font;
using billboard::Glyph;
using billboard::Label;

std::string_view fontBytes(std::string_view name) {
    return billboard::detail::findFile(lab::embeddedFonts(), name)->content;
}

Font fontOf(std::string_view bytes, const std::string& name = "Roboto") {
    return {std::as_bytes(std::span(bytes)), name};
}

const std::vector<Glyph>& glyphsOf(const Label& label) {
    return label.sheet.lettering.value().glyphs;
}

/// The signed distance in ems at a point, in ems from the label's bottom left. Positive inside.
float inkDistance(const Label& label, glm::vec2 point) {
    float nearest = -1.0F;
    for (const Glyph& glyph : glyphsOf(label)) {
        const glm::vec2 extent(glyph.box.z - glyph.box.x, glyph.box.w - glyph.box.y);
        const glm::vec2 size(glyph.field->width, glyph.field->height);
        const glm::ivec2 texel(glm::floor((point / label.size - glm::vec2(glyph.box)) / extent * size));
        if (texel.x >= 0 && texel.y >= 0 && texel.x < glyph.field->width && texel.y < glyph.field->height) {
            const int index = (glyph.field->height - 1 - texel.y) * glyph.field->width + texel.x;
            const float share =
                static_cast<float>(glyph.field->pixels[static_cast<std::size_t>(index)].a) / 127.5F - 1.0F;
            nearest =
                std::max(nearest, share * label.sheet.lettering->spread * extent.x * label.size.x / size.x);
        }
    }
    return nearest;
}

/// The left, bottom, right and top of all that lies within `outline` ems of the ink.
glm::vec4 inkBounds(const Label& label, float outline = 0.0F) {
    constexpr float step = 1.0F / 128.0F;
    glm::vec4 bounds(1e9F, 1e9F, -1e9F, -1e9F);
    const glm::ivec2 steps(label.size / step);
    for (int y = -32; y < steps.y + 32; ++y) {
        for (int x = -32; x < steps.x + 32; ++x) {
            if (const glm::vec2 point = glm::vec2(x, y) * step; inkDistance(label, point) > -outline) {
                bounds = {glm::min(glm::vec2(bounds), point), glm::max(glm::vec2(bounds.z, bounds.w), point)};
            }
        }
    }
    return bounds;
}

class Labels : public testing::Test {
protected:
    lab::Document read(const std::string& text) { return lab::openScene(folder.write("scene.toml", text)); }
    std::string refusal(const std::string& text) {
        return errorOf([&] { read(text); }).what();
    }

    Font roboto = fontOf(fontBytes("roboto.ttf"));
    TempFolder folder;
};

// Roboto's published metrics, in 2,048ths of an em: ascent 1900, descent 500, and capitals 1456 high.
TEST_F(Labels, ACapitalHasTheFontsHeightAndStandsOnTheBaseline) {
    const Label label = roboto.layOut("H");
    const glm::vec4 ink = inkBounds(label);
    EXPECT_NEAR(label.size.y, 2400.0F / 2048.0F, 1e-4F);
    EXPECT_NEAR(ink.y, 500.0F / 2048.0F, 0.015F);
    EXPECT_NEAR(ink.w - ink.y, 1456.0F / 2048.0F, 0.02F);
    EXPECT_NEAR(inkDistance(label, {ink.x - 0.06F, 0.5F}), -0.06F, 0.02F);
    EXPECT_TRUE(label.warnings.empty());
}

TEST(DistanceField, OfARingIsRightToATenthOfATexel) {
    using namespace billboard::detail;
    constexpr int spread = 8;
    const auto inside = [](glm::vec2 texels) {
        return 3.3F - std::abs(glm::distance(texels, {20.2F, 19.9F}) - 14.0F);
    };
    billboard::detail::Grid<std::uint8_t> coverage(glm::ivec2(40 * samplesPerTexel));
    for (int i = 0; i < coverage.size.x * coverage.size.y; ++i) {
        const glm::ivec2 sample(i % coverage.size.x, i / coverage.size.x);
        const float covered =
            0.5F + samplesPerTexel * inside((glm::vec2(sample) + 0.5F) / float{samplesPerTexel});
        coverage.at(sample.x, sample.y) =
            static_cast<std::uint8_t>(std::lround(255.0F * std::clamp(covered, 0.0F, 1.0F)));
    }
    const auto field = distanceFieldOf(coverage, spread);
    ASSERT_EQ(field.size, glm::ivec2(40 + 2 * spread));
    for (int i = 0; i < field.size.x * field.size.y; ++i) {
        const glm::ivec2 texel(i % field.size.x, i / field.size.x);
        ASSERT_NEAR((field.at(texel.x, texel.y) / 127.5 - 1.0) * spread,
                    std::max<float>(inside(glm::vec2(texel - spread) + 0.5F), -spread), 0.1)
            << texel.x << ", " << texel.y;
    }
}

TEST_F(Labels, AGlyphIsUprightAndNotMirrored) {
    const Label label = roboto.layOut("L");
    const glm::vec4 ink = inkBounds(label);
    EXPECT_GT(inkDistance(label, {ink.x + 0.04F, ink.w - 0.04F}), 0.0F);
    EXPECT_GT(inkDistance(label, {ink.z - 0.04F, ink.y + 0.04F}), 0.0F);
    EXPECT_LT(inkDistance(label, {ink.z - 0.04F, ink.w - 0.04F}), 0.0F);
}

TEST_F(Labels, TextIsKernedAndComposed) {
    EXPECT_LT(roboto.layOut("AV").size.x, roboto.layOut("A").size.x + roboto.layOut("V").size.x - 0.02F);
    EXPECT_EQ(glyphsOf(roboto.layOut("e\xCC\x81")).at(0).field,
              glyphsOf(roboto.layOut("\xC3\xA9")).at(0).field);
    EXPECT_NEAR(fontOf(fontBytes("jetbrains.ttf")).layOut("iiiii").size.x, 5 * 0.6F, 1e-4F);
}

TEST_F(Labels, LabelsShareTheirGlyphs) {
    const Label first = roboto.layOut("a b a");
    ASSERT_EQ(glyphsOf(first).size(), 3U);
    EXPECT_EQ(glyphsOf(first)[0].field, glyphsOf(first)[2].field);
    EXPECT_EQ(glyphsOf(first)[1].field, glyphsOf(roboto.layOut("b")).at(0).field);
}

TEST_F(Labels, OverlappingContoursLeaveNoSeam) {
    // The bar of a slashed L is a contour of its own in some cuts of the font. Inside the stem, no edge
    // shows.
    for (const char* const letter : {"\xC5\x81", "\xC3\x90", "\xC4\xA6"}) {
        const Label label = roboto.layOut(letter);
        float deepest = 0.0F;
        for (int column = 0; column < 30; ++column) {
            float least = 1.0F;
            for (int row = 32; row < 88; ++row) {
                least = std::min(least, inkDistance(label, glm::vec2(column, row) / 100.0F));
            }
            deepest = std::max(deepest, least);
        }
        EXPECT_GT(deepest, 0.025F) << letter;
    }
}

TEST_F(Labels, EveryLineBreakCountsOnceAndLinesAlign) {
    const float line = roboto.layOut("H").size.y;
    EXPECT_NEAR(roboto.layOut("H\nH\r\nH\rH").size.y, 4.0F * line, 1e-4F);
    const auto secondLineAt = [&](billboard::TextAlign align) {
        return glyphsOf(roboto.layOut("HHH\nH", {.align = align})).at(3).box.x;
    };
    const Label three = roboto.layOut("HHH");
    EXPECT_NEAR(secondLineAt(billboard::TextAlign::left), glyphsOf(three)[0].box.x, 1e-5F);
    EXPECT_NEAR(secondLineAt(billboard::TextAlign::center), glyphsOf(three)[1].box.x, 1e-5F);
    EXPECT_NEAR(secondLineAt(billboard::TextAlign::right), glyphsOf(three)[2].box.x, 1e-5F);
}

TEST_F(Labels, TheBoxAndTheFieldHoldEveryOutline) {
    for (const float outline : {0.04F, 0.15F, 0.4F, 1.0F}) {
        const Label label = roboto.layOut("j", {.outline = outline});
        const glm::vec4 plain = inkBounds(label);
        const glm::vec4 outer = inkBounds(label, outline);
        const float slack = outline > 0.5F ? 0.06F : 0.025F;
        EXPECT_NEAR(plain.y - outer.y, outline, slack);
        EXPECT_GT(std::min(outer.x, outer.y), -slack);
        EXPECT_LT(std::max(outer.z - label.size.x, outer.w - label.size.y), slack);
        EXPECT_LT(label.sheet.lettering->outline + 2.0F, label.sheet.lettering->spread);
    }
}

TEST_F(Labels, AMissingCharacterIsAHollowBoxAndAWarning) {
    const Label label = roboto.layOut("\xE6\x9D\xB1");
    const glm::vec4 ink = inkBounds(label);
    EXPECT_GT(ink.z - ink.x, 0.4F);
    EXPECT_GT(inkDistance(label, {ink.x + 0.03F, 0.6F}), 0.0F);
    EXPECT_LT(inkDistance(label, 0.5F * label.size), -0.1F);
    EXPECT_THAT(label.warnings, testing::ElementsAre(HasSubstr("Roboto has no glyph for U+6771")));
}

TEST_F(Labels, MixedDirectionsAreOrderedByUnicodesAlgorithm) {
    // Roboto has no Hebrew, so each of those letters is a box, as this Chinese one is.
    const auto fromLeft = [&](std::string text) {
        for (const auto& [mark, letter] : {std::pair('A', "\xD7\x90"), {'?', "\xE6\x9D\xB1"}}) {
            while (text.find(mark) != std::string::npos) {
                text.replace(text.find(mark), 1, letter);
            }
        }
        std::vector<const billboard::Image*> fields;
        for (const Label label = roboto.layOut(text); const Glyph& glyph : glyphsOf(label)) {
            fields.push_back(glyph.field.get());
        }
        return fields;
    };
    EXPECT_EQ(fromLeft("AA 120"), fromLeft("120 ??"));
    EXPECT_EQ(fromLeft("to AA 12 A, then"), fromLeft("to ? 12 ??, then"));
    EXPECT_EQ(fromLeft("A (one two) AA!"), fromLeft("!?? (one two) ?"));
}

TEST_F(Labels, BlankTextHasNoGlyphsAndSomeSize) {
    for (const char* const text : {"", " \t", "\n"}) {
        const Label label = roboto.layOut(text);
        EXPECT_TRUE(glyphsOf(label).empty() && label.warnings.empty());
        EXPECT_GT(std::min(label.size.x, label.size.y), 0.0F);
    }
}

TEST_F(Labels, BadTextAndBadFontsAreNamed) {
    const auto why = [&](const auto& action) { return std::string(errorOf(action).what()); };
    EXPECT_THAT(why([&] { (void)roboto.layOut("ab\xFF"); }), HasSubstr("not valid UTF-8 at byte 2"));
    EXPECT_THAT(why([&] { (void)roboto.layOut(std::string(16'385, 'a')); }), HasSubstr("16,384 bytes"));
    EXPECT_THAT(why([&] { (void)roboto.layOut("a", {.outline = NAN}); }), HasSubstr("outline"));
    EXPECT_THAT(why([] { fontOf("", "a.ttf"); }), HasSubstr("a.ttf: this is not a TrueType"));
    EXPECT_THAT(why([] { fontOf("wOF2....", "a.woff2"); }), HasSubstr("a.woff2: the font is damaged"));
    EXPECT_THAT(why([] { fontOf("wOFF............\x7F...", "a.woff"); }),
                HasSubstr("a.woff: the font is over the limit"));
    EXPECT_THAT(why([] { fontOf(fontBytes("roboto.ttf").substr(0, 900), "a.ttf"); }),
                HasSubstr("a.ttf: the font is damaged"));
}

TEST_F(Labels, ASceneKeepsItsTextAndFontThroughSaving) {
    folder.write("mono.ttf", std::string(fontBytes("jetbrains.ttf")));
    const std::string saved =
        lab::writeScene(read("[sprite.a]\nimage = 'builtin:card'\n[[text]]\ntext = \"iiiii\\n\\\"\"\n"
                             "font = 'mono.ttf'\nsize = 2\ndeclutter = true\nfar_fade = [1, 2]"),
                        folder.path);
    const lab::Document scene = read(saved);
    EXPECT_EQ(lab::writeScene(scene, folder.path), saved);
    const billboard::Billboard label = lab::billboardOfText(scene, 0);
    EXPECT_NEAR(label.size.x, 2 * 5 * 0.6F, 1e-4F);
    EXPECT_TRUE(label.declutter);
    EXPECT_EQ(lab::textOf(scene, label.sprite)->text, "iiiii\n\"");
    EXPECT_EQ(lab::withShotSprites(scene).at(1).options.farFade, glm::vec2(1, 2));
    EXPECT_EQ(lab::Simulation(scene, scene.render).billboardSet().size(), 1U);
}

TEST_F(Labels, ASceneNamesTheLineOfABadOrIncompleteText) {
    folder.write("bad.ttf", "not a font");
    EXPECT_THAT(refusal("[[text]]\ntext = 'a'\nfont = 'bad.ttf'"),
                testing::ContainsRegex("toml:3: .*bad.ttf: this is not"));
    EXPECT_THAT(refusal("[[text]]\ntext = 'a'\nfont = 'gone.ttf'"), HasSubstr("gone.ttf: no such file"));
    EXPECT_THAT(refusal("[[text]]\ntext = 'a'\nfont = 'builtin:robto'"),
                HasSubstr("did you mean \"roboto\""));
    EXPECT_THAT(refusal("[[text]]\ntext = 'a'\nfar_fade = [2, 1]"),
                testing::ContainsRegex("toml:3: .*a far fade runs from"));
    EXPECT_THAT(refusal("[[text]]\nsize = 1"), HasSubstr("text needs \"text\""));
    EXPECT_THAT(read("[[text]]\ntext = '\xE6\x9D\xB1'").warnings,
                testing::ElementsAre(HasSubstr("toml:2: builtin:roboto has no")));
}

} // namespace
} // namespace test
