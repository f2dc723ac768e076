// A comparison that cannot fail proves nothing, so each is given something wrong here.
#include "check/cases.hpp"
#include "check/color_mix.hpp"
#include "check/leeway_search.hpp"
#include "pairs/chart.hpp"

namespace test {
namespace {

using check::Cause;

std::string faultOf(const check::Scene& scene, const check::Drawn& drawn) {
    return comparePictures(scene, check::Reference(scene), drawn).fault;
}

/// A white square on black, whose left edge runs through the centres of column 40.
check::Scene squareOnPixelCentres() {
    check::Scene scene = chart();
    scene.billboards = {{.position = {0.05, 0, 0}, .size = {2, 2}}};
    return scene;
}

check::Drawn withLeftEdge(const check::Scene& scene, Color color) {
    check::Drawn drawn{pictureOf(scene)};
    for (std::size_t y = 42; y < 58; ++y) {
        drawn.picture.pixels.at(y * 100 + 40) = color;
    }
    return drawn;
}

TEST(Comparison, CatchesAThirdOfAPixelAndAFewLevelsOfColor) {
    const check::Scene scene = generate(check::Case{check::Crowd::plain});
    const auto faultWith = [&](const std::function<void(Billboard&)>& change) {
        check::Scene changed = scene;
        std::ranges::for_each(changed.billboards, change);
        return faultOf(scene, {pictureOf(changed)});
    };
    EXPECT_EQ(faultWith([](Billboard&) {}), "");
    EXPECT_THAT(faultWith([](Billboard& one) { one.position.x += 0.02; }), HasSubstr("pixels differ"));
    EXPECT_THAT(faultWith([](Billboard& one) { one.color.g = 246; }), HasSubstr("pixels differ"));
}

TEST(Comparison, AnEdgeMayShowEitherSideButNoColorBetweenThem) {
    const check::Scene scene = squareOnPixelCentres();
    EXPECT_EQ(faultOf(scene, withLeftEdge(scene, white)), "");
    EXPECT_EQ(faultOf(scene, withLeftEdge(scene, black)), "");
    EXPECT_THAT(faultOf(scene, withLeftEdge(scene, {128, 128, 128})), HasSubstr("16 pixels differ"));
    EXPECT_THAT(faultOf(scene, withLeftEdge(scene, red)), HasSubstr("16 pixels differ"));
}

TEST(Comparison, AMultisampledOrScaledEdgeMayMixItsSidesButKeepsTheirHue) {
    for (const bool scaled : {false, true}) {
        check::Scene scene = squareOnPixelCentres();
        scene.samples = scaled ? 1 : 4;
        scene.options.blendedScale = scaled ? 0.5F : 1.0F;
        EXPECT_EQ(faultOf(scene, withLeftEdge(scene, {128, 128, 128})), "");
        EXPECT_THAT(faultOf(scene, withLeftEdge(scene, {150, 128, 128})), HasSubstr("16 pixels differ"));
    }
}

TEST(Comparison, OnlyAPixelCentreThatAnEdgeMeetsIsOnIt) {
    check::Scene scene = squareOnPixelCentres();
    EXPECT_TRUE(isOnAnEdge(scene, check::Reference(scene), {40, 50}, 4.0));
    EXPECT_FALSE(isOnAnEdge(scene, check::Reference(scene), {41, 50}, 4.0));
    scene.billboards[0].position.x += 0.001; // A hundredth of a pixel.
    EXPECT_FALSE(isOnAnEdge(scene, check::Reference(scene), {40, 50}, 4.0));
}

TEST(Comparison, CountsThePixelsThatNeedALeewayByItsCause) {
    const check::Scene scene = squareOnPixelCentres();
    const check::Reference reference(scene);
    check::Tally tally = comparePictures(scene, reference, withLeftEdge(scene, white)).tally;
    tally += comparePictures(scene, reference, withLeftEdge(scene, black)).tally;
    EXPECT_EQ(tally.compared, 20'000U);
    EXPECT_EQ(tally.withinLeeway, 16U); // One of the two is the ideal.
    EXPECT_EQ(tally.byCause[static_cast<std::size_t>(Cause::subpixel)], 16U);
}

TEST(Comparison, CatchesADissolveOfTheWrongDensity) {
    check::Scene scene = chart({.blend = Blend::cutout, .farFade = glm::vec2(5, 15)});
    scene.billboards = {{.size = {8, 8}}};
    check::Scene denser = scene;
    denser.sprites[0].options.farFade = glm::vec2(6.5F, 16.5F);
    EXPECT_EQ(faultOf(scene, {pictureOf(scene)}), "");
    EXPECT_THAT(faultOf(scene, {pictureOf(denser)}), HasSubstr("15% more"));
}

TEST(Comparison, CatchesAPictureOfAnotherSizeAndPixelsOutsideTheViewport) {
    const check::Scene scene = chart();
    EXPECT_THAT(faultOf(scene, {}), HasSubstr("size"));
    EXPECT_THAT(faultOf(scene, {{200, 50, pictureOf(scene).pixels}}), HasSubstr("size"));
    EXPECT_THAT(faultOf(scene, {.picture = pictureOf(scene), .spilled = 1}),
                HasSubstr("outside the viewport"));
}

TEST(Comparison, CatchesTheWrongTag) {
    check::Scene scene = chart();
    scene.billboards = {{.size = {20, 20}}, {.position = {0, 0, -1}, .size = {20, 20}}};
    scene.options.diagnostics.shading = Shading::tag;
    const auto faultWith = [&](std::optional<check::ObjectIndex> tag) {
        return faultOf(scene, {.picture = pictureOf(scene), .tagged = std::vector(10'000, tag)});
    };
    EXPECT_EQ(faultWith(0), "");
    EXPECT_THAT(faultWith(1), HasSubstr("is object 1, not object 0"));
    EXPECT_THAT(faultWith(std::nullopt), HasSubstr("is nothing, not object 0"));
}

TEST(Comparison, CatchesAPickOfTheWrongObjectOrDepth) {
    check::Scene scene = chart();
    scene.billboards = {{.size = {20, 20}}, {.position = {0, 0, -1}, .size = {20, 20}}};
    const check::Reference reference(scene);
    const auto faultWith = [&](std::optional<check::Picked> picked) {
        return comparePicks(scene, reference, {.pick = [=](glm::vec2) { return picked; }}, 11).fault;
    };
    EXPECT_EQ(faultWith({{0, 10.005}}), "");
    EXPECT_THAT(faultWith({{0, 10.02}}), HasSubstr("picks differ"));
    EXPECT_THAT(faultWith({{0, NAN}}), HasSubstr("picks differ"));
    EXPECT_THAT(faultWith({{1, 10.0}}), HasSubstr("picks differ"));
    EXPECT_THAT(faultWith(std::nullopt), HasSubstr("picks differ"));
}

TEST(Comparison, TheSearchFindsAmountsWithinTheLeewayAndNoneBeyondIt) {
    const auto causesFor = [](double level, double shift) {
        return check::LeewaySearch().find([=](const check::Leeway& leeway) {
            const glm::dvec2 amounts(leeway.amount(Cause::mipmapLevel), leeway.offset(Cause::subpixel).y);
            return std::max(glm::distance(amounts, {level, shift}) - 0.02, 0.0);
        });
    };
    EXPECT_EQ(causesFor(0.0, 0.0).value().count(), 0U);
    EXPECT_EQ(causesFor(0.37, 0.0), check::Causes().set(static_cast<std::size_t>(Cause::mipmapLevel)));
    EXPECT_EQ(causesFor(0.37, -0.81).value().count(), 2U);
    EXPECT_FALSE(causesFor(1.03, 0.0));
}

TEST(Comparison, AMixReachesOnlyTheMeansOfItsColors) {
    check::ColorMix mix;
    const auto reaches = [&](const glm::dvec3& color) { return mix.reaches(color - 0.01, color + 0.01); };
    EXPECT_FALSE(reaches({0, 0, 0}));
    for (const glm::dvec3& color : {glm::dvec3(1, 0, 0), glm::dvec3(0, 1, 0), glm::dvec3(0, 0, 1)}) {
        mix.add(color);
    }
    EXPECT_TRUE(reaches({0.2, 0.5, 0.3}));
    EXPECT_TRUE(reaches({0.0, 0.25, 0.75}));
    EXPECT_FALSE(reaches({0.22, 0.52, 0.32}));
}

TEST(PictureHelpers, SamePictureFailsForEachKindOfDifference) {
    const TempFolder folder; // It saves the pictures that differ.
    const std::filesystem::path before = std::filesystem::current_path();
    std::filesystem::current_path(folder.path);
    const auto grey = [](int width, int height, Color first = {100, 100, 100}) {
        return makeImage(width, height, [=](int x, int y) {
            return x + y == 0 ? first : Color{100, 100, 100};
        });
    };
    EXPECT_TRUE(samePicture(grey(4, 2), grey(4, 2)));
    EXPECT_FALSE(samePicture(grey(4, 2), grey(2, 4)));
    EXPECT_FALSE(samePicture(grey(4, 2), grey(4, 3)));
    EXPECT_FALSE(samePicture({}, {}));
    EXPECT_FALSE(samePicture({4, 2}, grey(4, 2)));
    EXPECT_FALSE(samePicture(grey(4, 2), grey(4, 2, {100, 100, 100, 254})));
    EXPECT_TRUE(samePicture(grey(4, 2), grey(4, 2, {100, 103, 100}), {.level = 3}));
    EXPECT_FALSE(samePicture(grey(4, 2), grey(4, 2, {100, 104, 100}), {.level = 3}));
    EXPECT_TRUE(samePicture(grey(4, 2), grey(4, 2, red), {.share = 0.125}));
    EXPECT_FALSE(samePicture(grey(4, 2), grey(4, 2, red), {.share = 0.12}));
    std::filesystem::current_path(before);
}

TEST(PictureHelpers, SameColorFailsInEachChannel) {
    EXPECT_TRUE(sameColor({10, 20, 30}, {12, 18, 32}));
    for (const Color other : {Color{13, 20, 30}, Color{10, 17, 30}, Color{10, 20, 33}}) {
        EXPECT_FALSE(sameColor({10, 20, 30}, other));
    }
}

TEST(PictureHelpers, TotalAndLitBoxMeasureWhatIsThere) {
    const Image picture =
        makeImage(8, 6, [](int x, int y) { return x >= 2 && x < 5 && y == 4 ? green : black; });
    EXPECT_EQ(total(picture), 0.0);
    EXPECT_EQ(total(picture, &Color::g), 3.0);
    EXPECT_EQ(litBox(picture).low, glm::ivec2(2, 4));
    EXPECT_EQ(litBox(picture).size, glm::ivec2(3, 1));
    EXPECT_EQ(litBox(solid(black)).size, glm::ivec2(0));
}

} // namespace
} // namespace test
