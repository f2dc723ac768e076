#pragma once

#include "lab/scene/settings.hpp"

#include <array>

namespace lab {

/// Chooses the step of `quality = "auto"` from the window's frame times. It steps down below 40 frames a
/// second, and up only above 55, so there is a wide band in which it stays put.
class QualityGovernor {
public:
    struct FrameTime {
        double shownMs = 0.0; ///< From one frame to the next, with any wait for vsync.
        /// The longer of the CPU's and the GPU's own time, if the driver has a timer. Under vsync, only this
        /// shows how much time there is to spare.
        std::optional<double> workMs{};
    };

    [[nodiscard]] Quality step() const { return step_; }
    void record(FrameTime frame);
    /// Call when the scene has changed. The step stays, but what was learnt about the others is dropped.
    void invalidate();

private:
    /// What happened when a step was last left for being too slow.
    struct SlowStep {
        double slowMs = 0.0;
        std::optional<double> workBelowMs{}; ///< The first measurement at the step below.
        int count = 0;
    };
    struct StepDownStart {
        Quality from;
        double slowMs;
    };

    void decide(double shownMs, double workMs, bool timed);
    void stepDown(double shownMs);
    [[nodiscard]] bool mayStepUp(double workMs, bool timed) const;
    void moveTo(Quality step);

    Quality step_ = Quality::best;
    int framesAtStep_ = 0;
    std::array<double, 64> shownMs_{}; ///< The frames since the last decision.
    std::array<double, 64> workMs_{};
    std::size_t frames_ = 0;
    double elapsedMs_ = 0.0;
    double smoothMs_ = 0.0;    ///< For how long this step has run smoothly.
    double toleratedMs_ = 0.0; ///< A slow frame time that stepping down is known not to cure.
    std::optional<StepDownStart> stepDownStart_;
    std::array<SlowStep, namesOf<Quality>.size()> slowSteps_{};
};

} // namespace lab
