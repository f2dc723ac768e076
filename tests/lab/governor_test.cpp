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

    [[nodiscard]] double shownMsOf(double work) const {
        return refreshMs > 0.0 ? std::ceil(work / refreshMs) * refreshMs : work;
    }

    /// The best that shows 40 frames a second, or as many as the fastest step does.
    [[nodiscard]] Quality bestThatHolds() const {
        std::size_t step = 0;
        while (shownMsOf(costMs[step]) > std::max(25.0, shownMsOf(costMs.back()))) {
            ++step;
        }
        return static_cast<Quality>(step + 1);
    }

    /// Of the next two minutes, sampled each second.
    double shareOfTimeAt(Quality step) {
        double share = 0.0;
        for (int i = 0; i < 120; ++i) {
            run(1);
            share += governor.step() == step ? 1.0 / 120.0 : 0.0;
        }
        return share;
    }

    /// Returns each step that it moves to.
    std::vector<Quality> run(double seconds) {
        std::vector<Quality> moves;
        for (double ms = 0.0; ms < 1000.0 * seconds;) {
            const Quality step = governor.step();
            const double jitter = static_cast<double>(random() % 2001) / 1000.0 - 1.0;
            const double work = costMs[static_cast<std::size_t>(step) - 1] * (1.0 + noise * jitter);
            const double shown = shownMsOf(work);
            governor.record({shown, hasTimer || refreshMs == 0.0 ? std::optional(work) : std::nullopt});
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

/// Every display with a fast, a middling and a slow GPU, with a timer and without, after it has settled.
template <class Test>
void onEveryMachine(const Test& test) {
    for (const double hertz : {30, 48, 50, 60, 75, 90, 120, 144}) {
        for (const std::array<double, 5>& costMs :
             {std::array<double, 5>{4, 3, 2, 2, 1}, {45, 28, 12, 9, 6}, {150, 90, 55, 38, 18}}) {
            for (const bool hasTimer : {false, true}) {
                SCOPED_TRACE(testing::Message()
                             << hertz << " Hz, " << costMs[0] << " ms, timer " << hasTimer);
                Machine machine{costMs, 1000.0 / hertz, hasTimer, 0.03};
                machine.run(15);
                test(machine);
            }
        }
    }
}

TEST(Governor, OnAnyDisplayItEndsAtTheBestStepThatHolds) {
    onEveryMachine([](Machine& machine) { EXPECT_GT(machine.shareOfTimeAt(machine.bestThatHolds()), 0.95); });
}

TEST(Governor, AHiccupOfAnyLengthIsForgotten) {
    for (const double seconds : {1.0, 2.5, 4.0, 12.0}) {
        onEveryMachine([&](Machine& machine) {
            SCOPED_TRACE(seconds);
            const std::array<double, 5> usual = machine.costMs;
            for (double& cost : machine.costMs) {
                cost += 90.0;
            }
            machine.run(seconds);
            machine.costMs = usual;
            machine.run(45);
            EXPECT_GT(machine.shareOfTimeAt(machine.bestThatHolds()), 0.95);
        });
    }
}

TEST(Governor, ItFollowsThrottlingAndItsEnd) {
    for (const bool slowsTheGpu : {true, false}) {
        onEveryMachine([&](Machine& machine) {
            SCOPED_TRACE(slowsTheGpu ? "a hot GPU" : "a browser that saves power");
            const Machine usual = machine;
            for (double& cost : machine.costMs) {
                cost *= slowsTheGpu ? 2.6 : 1.0;
            }
            machine.refreshMs = slowsTheGpu ? machine.refreshMs : 1000.0 / 30.0;
            const double patience = machine.hasTimer ? 45 : 300;
            machine.run(patience);
            const Quality throttled = machine.bestThatHolds();
            EXPECT_GT(machine.shareOfTimeAt(throttled), 0.95);

            // If the end of it leaves that step's frames exactly as they were, nothing shows that it has
            // ended.
            const std::size_t index = static_cast<std::size_t>(throttled) - 1;
            const bool unseen =
                !slowsTheGpu && std::abs(usual.shownMsOf(usual.costMs[index]) - machine.refreshMs) < 0.1;
            machine.costMs = usual.costMs;
            machine.refreshMs = usual.refreshMs;
            machine.run(patience);
            EXPECT_GT(machine.shareOfTimeAt(unseen ? throttled : machine.bestThatHolds()), 0.95)
                << "afterwards";
        });
    }
}

TEST(Governor, ATimerTellsWaitingFromWorkingWithNoWorsePictureMeanwhile) {
    Machine machine{{4, 3, 2, 2, 1}, 1000.0 / 30.0, true};
    EXPECT_TRUE(machine.run(60).empty());
}

TEST(Governor, ANewSceneStartsFromWhatWasLearnt) {
    onEveryMachine([](Machine& machine) {
        machine.run(45);
        ASSERT_EQ(machine.governor.step(), machine.bestThatHolds());
        machine.governor.sceneChanged();
        EXPECT_TRUE(machine.run(8).empty());

        machine.costMs = {4, 3, 2, 2, 1};
        machine.governor.sceneChanged();
        machine.run(25);
        EXPECT_EQ(machine.governor.step(), Quality::best);
    });
}

} // namespace
} // namespace test
