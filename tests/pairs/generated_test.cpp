// Generated scenes, drawn by the OpenGL renderer and compared with the reference renderer.
// BILLBOARD_TEST_SEED gives other scenes, and BILLBOARD_TEST_EVERY=N runs one case in N.
#include "check/checker.hpp"
#include "harness/pictures.hpp"
#include "lab/gpu/png.hpp"
#include "support/gl/shader_source.hpp"

#include <cstdlib>

namespace test {
namespace {

using billboard::DrawStats;
using billboard::FastPathStats;
using billboard::detail::FastPath;
using billboard::detail::FastPaths;
using check::Case;
using check::Crowd;
using check::Programs;

std::uint64_t numberFromEnvironment(const char* name) {
    const char* const text = std::getenv(name);
    return text != nullptr ? std::max<std::uint64_t>(std::strtoull(text, nullptr, 10), 1) : 1;
}

const std::uint64_t caseSeed = numberFromEnvironment("BILLBOARD_TEST_SEED");

check::Checker& sharedChecker() {
    static const TempFolder folder;
    // Never destroyed, as its context is not.
    static auto* const checker = [] {
        std::ofstream(folder.path / "facing.glsl")
            << billboard::detail::ShaderSources().text("facing.glsl") << "\nconst int EDITED = 1;\n";
        return new check::Checker(glLoader(), {.editedShaders = folder.path},
                                  [](const std::string& warning) { ADD_FAILURE() << warning; });
    }();
    return *checker;
}

/// On a failure, names the smallest set of recipes that still fails, and saves both pictures of it.
check::Outcome expectMatch(const Case& wanted, Programs programs, int stride) {
    check::Checker& checker = sharedChecker();
    check::Outcome outcome = checker.run(generate(wanted), programs, stride);
    if (!outcome.fault.empty()) {
        static int failures = 0;
        const Case smallest = checker.smallestFailing(wanted, programs, stride);
        const check::Scene scene = generate(smallest);
        const check::Outcome failed = checker.run(scene, programs, stride);
        const std::string file = "pair-failure-" + std::to_string(++failures);
        if (!failed.picture.pixels.empty()) {
            lab::savePng(failed.picture, file + "-drawn.png");
            lab::savePng(idealPicture(scene, check::Reference(scene)), file + "-reference.png");
        }
        ADD_FAILURE() << smallest.name() << "\n  "
                      << (failed.fault.empty() ? outcome.fault + ", but only the first time" : failed.fault)
                      << "\n  see " << file << "-*.png";
    }
    return outcome;
}

/// The reference leaves leeway that a wrong fast path or switch could hide in. So those are also compared
/// with what the same driver draws without them, which this returns.
check::Outcome expectPlainPicture(const Case& wanted, const check::Outcome& fast) {
    constexpr int noComparison = 1000; // As a stride, it leaves next to no pixel for the reference.
    check::Scene scene = generate(wanted);
    scene.options.diagnostics.fastPaths = false;
    check::Outcome plain = sharedChecker().run(scene, Programs::general, noComparison);
    // Among thousands of edges, rounding puts a few pixel centres on the other side.
    const bool manyEdges =
        wanted.crowd == Crowd::points || wanted.crowd == Crowd::specks || wanted.crowd == Crowd::outlines;
    const double share =
        (manyEdges ? 0.0015 : 0.0002) / (scene.options.blendedScale * scene.options.blendedScale);
    // Each run's billboards have new tags.
    if (fast.skipped.empty() && scene.options.diagnostics.shading != billboard::Shading::tag) {
        EXPECT_TRUE(samePicture(fast.picture, plain.picture, {manyEdges ? 8 : 3, share})) << wanted.name();
    }
    return plain;
}

bool permits(billboard::detail::Features features, FastPaths paths) {
    return std::ranges::all_of(billboard::detail::featureTable,
                               [&](const billboard::detail::FeatureRow& row) {
                                   return !features.has(row.feature) || (row.permits | paths) == row.permits;
                               });
}

TEST(GeneratedPairs, EveryPairMatchesTheReferenceWithGeneralPrograms) {
    const std::vector<Case> cases = check::pairCases(caseSeed);
    for (std::size_t i = 0; i < cases.size(); i += numberFromEnvironment("BILLBOARD_TEST_EVERY")) {
        const check::Outcome outcome = expectMatch(cases[i], Programs::general, 3);
        if (outcome.skipped.empty() && outcome.fault.empty()) {
            EXPECT_GT(outcome.pixels.covered, outcome.pixels.compared / 30) << cases[i].name();
            EXPECT_EQ(outcome.stats.fastPaths.specialised, 0U) << cases[i].name();
        }
    }
}

// A missing switch in a row of the table shows only where no other feature turns that switch on.
TEST(GeneratedPairs, EachFeatureAloneMatchesWithSpecialisedPrograms) {
    std::size_t specialised = 0;
    for (const check::Recipe& recipe : check::allRecipes()) {
        if (recipe.features != billboard::detail::Features{}) {
            const Case wanted{Crowd::plain, {&recipe}, caseSeed};
            const check::Outcome outcome = expectMatch(wanted, Programs::specialised, 3);
            expectPlainPicture(wanted, outcome);
            specialised += outcome.stats.fastPaths.specialised;
        }
    }
    EXPECT_GT(specialised, 500U);
}

TEST(GeneratedPairs, SomePairsMatchWithSpecialisedPrograms) {
    const std::vector<Case> cases = check::pairCases(caseSeed + 1);
    for (std::size_t i = 0; i < cases.size(); i += 16) {
        expectPlainPicture(cases[i], expectMatch(cases[i], Programs::specialised, 3));
    }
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
    /// Recipes with which this crowd has detail finer than a sample of the leeway can bound.
    std::vector<std::string_view> unjudged{};
    std::vector<const check::Recipe*> base{};
};

/// Crosses the crowd with every recipe. The picture must be right. The path must run where the table permits
/// it, and must not where the table forbids it for the whole pass.
void crossWithEveryRecipe(const FastCrowd& fast) {
    const auto run = [&](const check::Recipe* recipe) {
        Case wanted{fast.crowd, fast.base, caseSeed};
        if (recipe != nullptr) {
            wanted.recipes.push_back(recipe);
        }
        // Only a specialised program draws points.
        const Programs programs = fast.needs.has(FastPath::point) ? Programs::specialised : Programs::general;
        const check::Outcome outcome = expectMatch(wanted, programs, fast.stride);
        const std::size_t taken = fast.taken(outcome.stats, expectPlainPicture(wanted, outcome).stats);
        const bool idle = recipe != nullptr && std::ranges::count(fast.idle, recipe->name) > 0;
        const bool wholePass = recipe != nullptr && recipe->group == nullptr && recipe->billboard == nullptr;
        if (!outcome.skipped.empty() || idle) {
            return;
        }
        if (permits(wanted.features(), fast.needs)) {
            EXPECT_GT(taken, 0U) << "the fast path did not run for " << wanted.name();
        } else if (wholePass) {
            EXPECT_EQ(taken, 0U) << "the fast path ran for " << wanted.name();
        }
    };
    run(nullptr);
    for (const check::Recipe& recipe : check::allRecipes()) {
        if (std::ranges::count(fast.unjudged, recipe.name) == 0 &&
            std::ranges::all_of(fast.base,
                                [&](const check::Recipe* other) { return canCombine(recipe, *other); })) {
            run(&recipe);
        }
    }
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
                          {"unequal axes", "transient"},
                          {"blendedScale", "multisampling"}});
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

TEST(GeneratedCrowds, HiddenAndCroppedSmoke) {
    crossWithEveryRecipe({Crowd::smoke,
                          {FastPath::blendedHidden, FastPath::blendedOccluder},
                          [](const DrawStats& fast, const DrawStats&) {
                              return std::min(fast.fastPaths.hiddenBlended, fast.fastPaths.cropped);
                          },
                          17,
                          {"spin", "orthographic"}});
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
                           "eye among the billboards", "looking straight down"}});
}

TEST(GeneratedCrowds, ScaledLayer) {
    const std::vector<std::string_view> unscaled{
        "weighted", "tag shading", "no depth buffer",       "cutout",   "alphaCut",
        "onTop",    "impostor",    "whole-sphere impostor", "declutter"};
    crossWithEveryRecipe({Crowd::plain,
                          {},
                          countedBy(&FastPathStats::scaled),
                          7,
                          unscaled,
                          {},
                          {&check::recipeNamed("blendedScale")}});
}

} // namespace
} // namespace test
