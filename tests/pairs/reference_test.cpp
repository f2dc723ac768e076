// The reference renderer against answers worked out by hand, and the generator against its own promises.
#include "check/cases.hpp"
#include "check/compare.hpp"
#include "pairs/chart.hpp"

#include <set>

namespace test {
namespace {

using check::Recipe;

TEST(Reference, PlacesAQuadByItsSizeAnchorAndSpin) {
    check::Scene scene = chart();
    scene.billboards = {{.position = {1, 2, 0}, .size = {3, 1}, .anchor = {0, 0}, .spin = 90}};
    const Box box = litBox(pictureOf(scene)); // From x = 0 to 1, and from y = 2 to the top.
    EXPECT_EQ(box.low, glm::ivec2(50, 0));
    EXPECT_EQ(box.size, glm::ivec2(10, 30));
}

TEST(Reference, BlendsFromBackToFrontInTheTargetsColorSpace) {
    check::Scene scene = chart();
    scene.billboards = {{.position = {0, 0, 1}, .color = {255, 0, 0, 128}}, {.color = green}};
    EXPECT_TRUE(sameColor(pixelAt(pictureOf(scene), 50, 50), {128, 127, 0}, 0));
    scene.format = ColorFormat::srgb;
    EXPECT_TRUE(sameColor(pixelAt(pictureOf(scene), 50, 50), {188, 187, 0}, 0));
}

TEST(Reference, FogAndFadesFollowTheirFormulas) {
    check::Scene scene = chart({.farFade = glm::vec2(9, 13)});
    scene.billboards = {{}};
    scene.options.fog = {black, 0.1F};
    EXPECT_NEAR(check::Reference(scene).trace({50, 50}).color.r, 0.75 / std::exp(1.0), 1e-6);
}

TEST(Reference, ALeaningCardKeepsItsHeightFromAbove) {
    for (const auto& [lean, rows] : {std::pair(0.0F, 20), {30.0F, 34}, {90.0F, 40}}) { // 40 cos(60 - lean).
        check::Scene scene = chart({.lean = lean});
        scene.camera = lookingAt({0, 0, 0}, {0, 10 * std::sqrt(0.75), 5}, scene.camera.clipFromView);
        scene.billboards = {{.kind = Kind::cylindrical, .size = {1, 4}}};
        EXPECT_EQ(litBox(pictureOf(scene)).size.y, rows) << lean;
    }
}

TEST(Reference, PicksTheNearestAndGivesItsDepth) {
    check::Scene scene = chart();
    scene.billboards = {{.position = {0, 0, 3}}, {.size = {4, 4}}};
    const check::Reference reference(scene);
    EXPECT_EQ(reference.pick({50, 50}).value().object, 0U);
    EXPECT_DOUBLE_EQ(reference.pick({50, 50}).value().depth, 7.0);
    EXPECT_EQ(reference.pick({65, 50}).value().object, 1U);
    EXPECT_FALSE(reference.pick({75, 50}));
}

TEST(Recipes, OnlyWhatTheManualLeavesOpenIsLeftOut) {
    check::Scene scene = chart({.lean = 60.0F, .uprightDepth = true});
    scene.camera = lookingAt({0, 0, 0}, {0, 9, 3}, scene.camera.clipFromView);
    // It faces the eye but for 12 degrees, so its upright plane is about 3 nearer for each unit of its
    // height.
    const auto standing = [](float height) {
        return Billboard{.kind = Kind::cylindrical, .size = {1, height}, .anchor = {0.5, 0}};
    };
    scene.billboards = {standing(2.5F), standing(3.5F)};
    const auto bentBy = [](double degrees) {
        const double turn = glm::radians(degrees);
        const glm::dvec3 up = glm::normalize(glm::dvec3(0, 3, -9));
        return check::RibbonSource{
            {{-4, 0, 0}, {0, 0, 0}, glm::dvec3(4 * std::cos(turn), 0, 0) + up * (4 * std::sin(turn))}};
    };
    scene.ribbons = {bentBy(115), bentBy(110)};
    EXPECT_EQ(check::removeUnsettled(scene), 2U);
    EXPECT_EQ(scene.billboards, std::vector{standing(2.5F)});
    EXPECT_EQ(scene.ribbons.at(0).points, bentBy(110).points);
}

TEST(Recipes, EveryRowOfTheFeatureTableHasOne) {
    for (const detail::FeatureRow& row : detail::featureTable) {
        EXPECT_TRUE(std::ranges::any_of(
            check::allRecipes(), [&](const Recipe& recipe) { return recipe.features.has(row.feature); }))
            << "add a recipe to src/check for " << row.name;
    }
}

TEST(Recipes, ARendererThatIgnoredOneWouldFail) {
    for (const Recipe& recipe : check::allRecipes()) {
        // These two are meant to give the same picture as their absence does.
        const bool invisible = recipe.name == "premultiplied art" || recipe.name == "alpha blending";
        if ((recipe.group == nullptr && recipe.billboard == nullptr) || invisible) {
            continue;
        }
        static const check::Drawn without{pictureOf(generate(check::Case{check::Crowd::plain}))};
        const check::Scene with = generate(check::Case{check::Crowd::plain, {&recipe}});
        EXPECT_NE(comparePictures(with, check::Reference(with), without, 3).fault, "") << recipe.name;
    }
}

TEST(Recipes, TheCoveringArrayHasEveryPairThatCanBeCombined) {
    std::set<std::pair<const Recipe*, const Recipe*>> tested;
    for (const check::Case& one : check::pairCases(1)) {
        for (const Recipe* const a : one.recipes) {
            for (const Recipe* const b : one.recipes) {
                ASSERT_TRUE(a == b || canCombine(*a, *b));
                if (testsPair(one, *a, *b)) {
                    tested.emplace(a, b);
                }
            }
        }
    }
    for (const Recipe& a : check::allRecipes()) {
        for (const Recipe& b : check::allRecipes()) {
            ASSERT_TRUE(!canCombine(a, b) || tested.contains({&a, &b})) << a.name << " + " << b.name;
        }
    }
}

} // namespace
} // namespace test
