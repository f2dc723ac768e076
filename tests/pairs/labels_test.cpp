// A label is composited as one picture.
#include "billboard/atlas/letter_cells.hpp"
#include "pairs/host_program.hpp"

namespace test {
namespace {

/// Upright bars, `pitch` apart, whose fields are exact.
Sheet bars(int count, float pitch, float outline, Color outlineColor) {
    const auto field = std::make_shared<const Image>(makeImage(32, 8, [](int x, int) {
        const float inside = 2.0F - std::abs(static_cast<float>(x) - 15.5F);
        return Color{255, 255, 255, static_cast<std::uint8_t>(std::lround(127.5F * (1.0F + inside / 14.0F)))};
    }));
    Lettering lettering{.spread = 14.0F, .outline = outline, .outlineColor = outlineColor};
    for (int i = 0; i < count; ++i) {
        const float left = pitch * static_cast<float>(i);
        lettering.glyphs.push_back({field, {left, 0.0F, left + 0.5F, 1.0F}});
    }
    return {.image = {}, .lettering = lettering};
}

class OnePicture : public HostProgram {
protected:
    /// The label is 128 pixels wide, and a texel is two.
    void show(const Sheet& sheet, Color color, const DrawOptions& options) {
        set.clear();
        set.add({.sprite = renderer.addSheet(sheet),
                 .sizeUnit = SizeUnit::pixels,
                 .size = {128, 64},
                 .color = color});
        shootSet(cameraAt(), options);
    }
};

TEST_F(OnePicture, OutlinesDoNotPileUpOrShowThroughFadedLetters) {
    for (const DrawOptions& options : {DrawOptions{}, DrawOptions{.transparency = Transparency::weighted}}) {
        show(bars(4, 0.125F, 8.0F, {255, 0, 0, 128}), black, options);
        EXPECT_TRUE(sameColor(target.at(16, 64), {128, 0, 0})); // One outline.
        EXPECT_TRUE(sameColor(target.at(40, 64), {128, 0, 0})); // Two.
        show(bars(4, 0.125F, 8.0F, red), {255, 255, 255, 128}, options);
        EXPECT_TRUE(sameColor(target.at(48, 64), {128, 128, 128}));
    }
}

TEST_F(OnePicture, ABlendedScaleLeavesItsPixelsAsTheyAre) {
    show(bars(4, 0.13F, 3.0F, red), white, {});
    const Image full = target.read();
    EXPECT_TRUE(samePicture(shootSet(cameraAt(), {.blendedScale = 0.5F}), full));
}

TEST_F(OnePicture, DarkTextOnWhiteIsAsHeavyAsLightTextOnBlackInLinearLight) {
    const HostTarget linear(gl, {128, 128}, GL_SRGB8_ALPHA8);
    const SpriteId label = renderer.addSheet(bars(4, 0.17F, 0.0F, black));
    const auto weightOf = [&](Color ink) {
        linear.clear(ink == black ? 1.0F : 0.0F);
        const std::array one{
            Billboard{.sprite = label, .sizeUnit = SizeUnit::pixels, .size = {15, 8}, .color = ink}};
        renderer.draw(cameraAt(), set, one);
        int sum = 0;
        for (const Color pixel : linear.read().pixels) {
            sum += ink == black ? 255 - pixel.g : pixel.g;
        }
        return static_cast<double>(sum);
    };
    EXPECT_GT(weightOf(white), 4 * 8 * 200);
    EXPECT_NEAR(weightOf(black) / weightOf(white), 1.0, 0.02);
}

TEST(LetterCells, EachPointOfEachGlyphIsInOneCellWhichListsThatGlyph) {
    Lettering text;
    for (int i = 0; i < 600; ++i) { // 20 lines.
        const glm::vec2 low = glm::vec2(i % 30, i / 30) * glm::vec2(0.55F, 1.17F);
        text.glyphs.push_back(
            {nullptr, {low, low + glm::vec2(1.0F + 0.1F * static_cast<float>(i % 3), 1.2F)}});
    }
    const detail::LetterCells grid(text);
    for (std::uint32_t i = 0; i < text.glyphs.size(); ++i) {
        const glm::vec4 box = text.glyphs[i].box;
        for (const glm::vec2 point : {glm::vec2(box) + 0.013F, glm::vec2(box.z, box.w) - 0.013F}) {
            int listings = 0;
            for (const auto& cell : grid.cells) {
                if (glm::clamp(point, glm::vec2(cell.box), glm::vec2(cell.box.z, cell.box.w)) == point) {
                    listings += static_cast<int>(
                        std::ranges::count(std::span(grid.glyphs).subspan(cell.first, cell.count), i));
                }
                ASSERT_LE(cell.count, 12U);
            }
            ASSERT_EQ(listings, 1) << i;
        }
    }
}

} // namespace
} // namespace test
