#include "lab/view/quality_governor.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

namespace test {
namespace {

using lab::Quality;

/// A made-up machine, and what the governor does on it.
struct Machine {
    std::array<double, 5> costMs{};   ///< From best to fastest.
    double refreshMs = 1000.0 / 60.0; ///< Zero for no vsync.
    bool hasTimer = false;
    double noise = 0.0;
    lab::QualityGovernor governor{};
    std::mt19937 random{1};

    /// Returns each step that it moves to.
    std::vector<Quality> run(double seconds) {
        std::vector<Quality> moves;
        for (double ms = 0.0; ms < 1000.0 * seconds;) {
            const Quality step = governor.step();
            const double jitter = static_cast<double>(random() % 2001) / 1000.0 - 1.0;
            const double work = costMs[static_cast<std::size_t>(step) - 1] * (1.0 + noise * jitter);
            const double shown = refreshMs > 0.0 ? std::ceil(work / refreshMs) * refreshMs : work;
            governor.record({shown, hasTimer ? std::optional(work) : std::nullopt});
            ms += shown;
            if (governor.step() != step) {
                moves.push_back(governor.step());
            }
        }
        return moves;
    }
};

TEST(Governor, AFastMachineKeepsTheBestStepThroughStalls) {
    Machine machine{{4, 3, 2, 2, 1}};
    for (int i = 0; i < 20; ++i) {
        EXPECT_TRUE(machine.run(1.3).empty());
        machine.governor.record({3000.0});
    }
    EXPECT_EQ(machine.governor.step(), Quality::best);
}

TEST(Governor, ASlowMachineStopsAtTheFirstStepThatIsFastEnough) {
    Machine machine{{90, 50, 14, 10, 8}};
    EXPECT_EQ(machine.run(3), (std::vector{Quality::exact, Quality::fast}));

    Machine software{{300, 150, 80, 60, 45}, 0.0};
    software.run(5);
    EXPECT_EQ(software.governor.step(), Quality::fastest);
    EXPECT_TRUE(software.run(600).empty());
}

TEST(Governor, NoSteadyMachineMakesItHunt) {
    std::mt19937 random(7);
    for (int i = 0; i < 60; ++i) {
        Machine machine{{}, i % 3 == 0 ? 0.0 : 1000.0 / 60.0, i % 2 == 0, 0.15};
        double cost = 10.0 + static_cast<double>(random() % 90);
        for (double& step : machine.costMs) {
            step = cost;
            cost *= 0.5 + static_cast<double>(random() % 40) / 100.0;
        }
        machine.run(60); // Time to settle, and for the one try that it may make without a timer.
        EXPECT_LE(machine.run(240).size(), machine.hasTimer || machine.refreshMs == 0.0 ? 0U : 2U) << i;
    }
}

TEST(Governor, ItStepsBackUpWhenTheLoadFalls) {
    for (const auto& [refreshMs, hasTimer] : {std::pair(0.0, false), {16.0, true}, {16.0, false}}) {
        Machine machine{{60, 40, 14, 10, 8}, refreshMs, hasTimer};
        machine.run(10);
        ASSERT_EQ(machine.governor.step(), Quality::fast);
        machine.costMs = {12, 8, 3, 2, 2};
        EXPECT_EQ(machine.run(hasTimer || refreshMs == 0.0 ? 10 : 70),
                  (std::vector{Quality::exact, Quality::best}));
    }
}

TEST(Governor, ALoadThatComesAndGoesIsFollowedEverLessOften) {
    Machine machine{{}, 0.0};
    std::size_t moves = 0;
    for (int i = 0; i < 30; ++i) {
        machine.costMs =
            i % 2 == 0 ? std::array<double, 5>{30, 17, 9, 8, 7} : std::array<double, 5>{10, 6, 3, 3, 2};
        moves += machine.run(5).size();
    }
    EXPECT_LE(moves, 7U);
}

TEST(Governor, ADisplayAtThirtyHertzDoesNotCostThePicture) {
    Machine machine{{4, 3, 2, 2, 1}, 1000.0 / 30.0};
    machine.run(6);
    EXPECT_EQ(machine.governor.step(), Quality::best);
    EXPECT_TRUE(machine.run(600).empty());
}

} // namespace
} // namespace test
