// Generated scenes, drawn by the OpenGL renderer and compared with the reference renderer.
#include "harness/helpers.hpp"
#include "pairs/case_runner.hpp"

namespace test {
namespace {

using billboard::DrawStats;
using billboard::FastPathStats;
using billboard::detail::FastPath;
using billboard::detail::FastPaths;
using check::Case;
using check::Crowd;
using check::Programs;

bool permits(billboard::detail::Features features, FastPaths paths) {
    return std::ranges::all_of(billboard::detail::featureTable,
                               [&](const billboard::detail::FeatureRow& row) {
                                   return !features.has(row.feature) || (row.permits | paths) == row.permits;
                               });
}

bool isNearlyEmpty(const check::Outcome& outcome) {
    return outcome.pixels.tally.covered <= outcome.pixels.tally.compared / 30;
}

TEST(GeneratedPairs, EveryPairMatchesTheReferenceWithGeneralPrograms) {
    CaseRunner runner;
    runner.forEachSeed([&](std::uint64_t seed) {
        const std::vector<Case> cases = check::pairCases(seed);
        for (const Case& wanted : cases) {
            SCOPED_TRACE(runner.commandFor(wanted));
            std::optional<check::Outcome> outcome = runner.expectMatch(wanted, Programs::general, 3);
            if (outcome && isNearlyEmpty(*outcome)) { // It tested nothing, so its recipes get another scene.
                outcome = runner.expectMatch({wanted.crowd, wanted.recipes, 10 * wanted.seed},
                                             Programs::general, 3);
            }
            if (outcome) {
                EXPECT_FALSE(isNearlyEmpty(*outcome));
                EXPECT_EQ(outcome->stats.fastPaths.specialised, 0U);
            }
        }
        runner.expectFewNeedLeeway(0.05);
        EXPECT_LT(runner.leftOut(), cases.size()) << "of 28 in each case, in seed " << seed;
    });
}

// A missing switch in a row of the table shows only where no other feature turns that switch on.
TEST(GeneratedPairs, EachFeatureAloneMatchesWithSpecialisedPrograms) {
    CaseRunner runner;
    runner.forEachSeed([&](std::uint64_t seed) {
        std::size_t specialised = 0;
        for (const check::Recipe& recipe : check::allRecipes()) {
            const Case wanted{Crowd::plain, {&recipe}, seed};
            const std::optional<check::Outcome> outcome =
                recipe.features != billboard::detail::Features{}
                    ? runner.expectMatch(wanted, Programs::specialised, 3)
                    : std::nullopt;
            if (outcome) {
                runner.expectPlainPicture(wanted, *outcome);
                specialised += outcome->stats.fastPaths.specialised;
            }
        }
        EXPECT_TRUE(specialised > 500 || !CaseRunner::runsAll()) << specialised << " in seed " << seed;
        runner.expectFewNeedLeeway(0.015);
    });
}

TEST(GeneratedPairs, SomePairsMatchWithSpecialisedPrograms) {
    constexpr std::size_t sparseness = 16;
    constexpr std::uint64_t otherScenes = 500;
    CaseRunner runner;
    runner.forEachSeed([&](std::uint64_t seed) {
        // The first test's recipes, so that the driver has compiled what the plain pictures need.
        std::vector<Case> cases = check::pairCases(seed);
        for (std::size_t i = (seed - 1) % sparseness; i < cases.size(); i += sparseness) {
            cases[i].seed += otherScenes;
            if (const std::optional<check::Outcome> outcome =
                    runner.expectMatch(cases[i], Programs::specialised, 3)) {
                runner.expectPlainPicture(cases[i], *outcome);
            }
        }
    });
}

// Faults that the default seed does not meet.
TEST(GeneratedPairs, RareCasesMatchTheReference) {
    CaseRunner runner;
    const auto expectMatch = [&](std::uint64_t seed, std::initializer_list<std::string_view> recipes) {
        Case wanted{Crowd::mixed, {}, seed};
        for (const std::string_view name : recipes) {
            wanted.recipes.push_back(&check::recipeNamed(name));
        }
        runner.expectMatch(wanted, Programs::general, 3);
    };
    // A fitted triangle's corners lie outside the card, where its upright plane may have no depth.
    expectMatch(24040, {"lean", "spin", "looking straight down", "uprightDepth"});
    // A nearly clear texel at a cutout's edge has a colour that is mostly rounding.
    expectMatch(28049, {"multisampling", "pixel art", "minPixels"});
    // An oblique near plane tilts the depth buffer's values.
    expectMatch(22067, {"blendedScale", "eye among the billboards", "oblique near plane"});
}

/// Zero if a fast path did not run in a case.
using Taken = std::function<std::size_t(const DrawStats& fast, const DrawStats& plain)>;

Taken countedBy(std::size_t FastPathStats::*counter) {
    return [=](const DrawStats& fast, const DrawStats&) { return fast.fastPaths.*counter; };
}

struct FastCrowd {
    Crowd crowd;
    FastPaths needs;
    Taken taken;
    int stride;
    /// Recipes that the table permits, but with which this crowd does not take the path.
    std::vector<std::string_view> idle{};
    double leewayShare = 0.015; ///< The largest share of the pixels that may need a leeway.
    std::vector<const check::Recipe*> base{};
    billboard::detail::Features open{}; ///< With these, the manual promises no picture of this crowd.
};

/// Crosses the crowd with every recipe. The picture must be right. The path must run where the table permits
/// it, and must not where the table forbids it for the whole pass.
void crossWithEveryRecipe(const FastCrowd& fast) {
    CaseRunner runner;
    const auto run = [&](const check::Recipe* recipe, std::uint64_t seed) {
        Case wanted{fast.crowd, fast.base, seed};
        if (recipe != nullptr) {
            wanted.recipes.push_back(recipe);
        }
        // Only a specialised program draws points.
        const Programs programs = fast.needs.has(FastPath::point) ? Programs::specialised : Programs::general;
        const std::optional<check::Outcome> outcome = runner.expectMatch(wanted, programs, fast.stride);
        if (!outcome) {
            return;
        }
        const std::size_t taken = fast.taken(outcome->stats, runner.expectPlainPicture(wanted, *outcome));
        const bool wholePass = recipe != nullptr && recipe->group == nullptr &&
                               recipe->billboard == nullptr &&
                               !recipe->features.has(check::Feature::particle);
        if (recipe != nullptr && std::ranges::count(fast.idle, recipe->name) > 0) {
            return;
        }
        if (permits(wanted.features(), fast.needs)) {
            EXPECT_GT(taken, 0U) << "the fast path did not run for " << runner.commandFor(wanted);
        } else if (wholePass) {
            EXPECT_EQ(taken, 0U) << "the fast path ran for " << runner.commandFor(wanted);
        }
    };
    runner.forEachSeed([&](std::uint64_t seed) {
        run(nullptr, seed);
        for (const check::Recipe& recipe : check::allRecipes()) {
            if (!recipe.features.intersects(fast.open) &&
                std::ranges::all_of(fast.base,
                                    [&](const check::Recipe* other) { return canCombine(recipe, *other); })) {
                run(&recipe, seed);
            }
        }
        runner.expectFewNeedLeeway(fast.leewayShare);
    });
}

TEST(GeneratedCrowds, Points) {
    crossWithEveryRecipe(
        {Crowd::points, {FastPath::point}, countedBy(&FastPathStats::points), 3, {"blendedScale"}});
}

TEST(GeneratedCrowds, Specks) {
    crossWithEveryRecipe({Crowd::specks,
                          {FastPath::point, FastPath::speck},
                          countedBy(&FastPathStats::specks),
                          3,
                          {"unequal axes", "transient", "blendedScale"},
                          0.04});
}

TEST(GeneratedCrowds, Outlines) {
    crossWithEveryRecipe({Crowd::outlines, {FastPath::outline}, countedBy(&FastPathStats::outlines), 5});
}

TEST(GeneratedCrowds, HiddenCutouts) {
    crossWithEveryRecipe({Crowd::forest,
                          {FastPath::cutoutHidden, FastPath::cutoutOccluder},
                          countedBy(&FastPathStats::hiddenCutouts),
                          17,
                          {"flipped projection", "water mirror", "layers in turn"}});
}

TEST(GeneratedCrowds, HiddenSmoke) {
    crossWithEveryRecipe({Crowd::smoke,
                          {FastPath::blendedHidden, FastPath::blendedOccluder},
                          countedBy(&FastPathStats::hiddenBlended),
                          17,
                          {"orthographic"}});
}

TEST(GeneratedCrowds, CutoutsAtOneDepth) {
    const auto drawCallsSaved = [](const DrawStats& fast, const DrawStats& plain) {
        return plain.drawCalls - std::min(fast.drawCalls, plain.drawCalls);
    };
    crossWithEveryRecipe({Crowd::flat,
                          {FastPath::drawnOnce},
                          drawCallsSaved,
                          5,
                          {"cpu-matrix", "other solvers", "facing the eye", "layers in turn",
                           "eye among the billboards", "looking straight down", "like for like"},
                          0.015,
                          {},
                          {check::Feature::unsortedSolids}});
}

TEST(GeneratedCrowds, WholePages) {
    crossWithEveryRecipe({Crowd::outlines,
                          {FastPath::wholePage},
                          countedBy(&FastPathStats::byPage),
                          7,
                          {"cpu-matrix", "other solvers", "transient", "alpha blending", "after another pass",
                           "particles", "particles with drag and curves"},
                          0.015,
                          {&check::recipeNamed("cullByPage")}});
}

TEST(GeneratedCrowds, ScaledLayer) {
    const std::vector<std::string_view> unscaled{
        "weighted", "tag shading",           "no depth buffer", "cutout",    "alphaCut", "onTop",
        "impostor", "whole-sphere impostor", "declutter",       "lettering", "multiply"};
    crossWithEveryRecipe({Crowd::plain,
                          {},
                          countedBy(&FastPathStats::scaled),
                          7,
                          unscaled,
                          0.10,
                          {&check::recipeNamed("blendedScale")}});
}

} // namespace
} // namespace test
