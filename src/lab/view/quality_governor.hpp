#pragma once

#include "lab/scene/settings.hpp"

#include <array>

namespace lab {

/// Chooses the step of `quality = "auto"` from the window's frame times: the best that holds 40 frames a
/// second, or that is hardly slower than the fastest step, as on a 30 Hz display.
class QualityGovernor {
public:
    struct FrameTime {
        double shownMs = 0.0; ///< From one frame to the next, with any wait for vsync.
        /// The longer of the CPU's and the GPU's own time, if that is known. Under vsync, only this shows how
        /// much time there is to spare.
        std::optional<double> workMs{};
    };

    void record(FrameTime frame);
    /// The scene has changed. The step and the display's pace stay, and each slow step gets one more try.
    void sceneChanged();
    [[nodiscard]] Quality step() const { return step_; }

private:
    /// What happened when a step was last left for being too slow.
    struct Retreat {
        int count = 0; ///< Since the step last held for long.
        double shownMs = 0.0;
        std::optional<double> workBelowMs{}; ///< The first measurement at the step below.
    };

    /// The medians of some frames.
    struct Measured {
        double shownMs;
        double workMs; ///< As shownMs, unless it is `timed`.
        bool timed;
        bool steady; ///< False when some frames catch an earlier refresh than the rest.
    };

    void decide(const Measured& now);
    /// Returns whether that moved to another step.
    bool learnFloor(const Measured& now);
    /// How long to hold this step before trying the one above.
    [[nodiscard]] double stepUpDelayMs(const Measured& now) const;
    void allowOneMoreTry();
    void moveTo(std::size_t step);

    Quality step_ = Quality::best;
    bool climbed_ = false; ///< It came to this step from below.
    int framesAtStep_ = 0;
    std::array<double, 64> shownMs_{};
    std::array<double, 64> workMs_{};
    std::size_t frames_ = 0;
    double elapsedMs_ = 0.0;
    double heldMs_ = 0.0; ///< For how long this step has been fast enough.
    int slowInARow_ = 0;
    /// A frame time that no step improves on, since the display or the CPU sets it. Zero if none is known.
    double floorMs_ = 0.0;
    double highestFloorMs_ = 0.0; ///< In this scene.
    int changedInARow_ = 0;       ///< Measurements that the floor does not fit.
    int doubt_ = 0;               ///< Measurements at this step that were not steady.
    std::array<Retreat, namesOf<Quality>.size()> retreats_{};
};

} // namespace lab
