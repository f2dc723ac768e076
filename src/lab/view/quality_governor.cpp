#include "lab/view/quality_governor.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace lab {
namespace {

constexpr double slowFrameMs = 1000.0 / 40.0;
constexpr double slowestDisplayMs = 1000.0 / 28.0;
/// Frame times within this factor of each other count as the same.
constexpr double sameWithin = 1.15;
/// A factor that noise does not explain.
constexpr double clearly = 1.3;

/// The first frames at a step allocate targets and compile shaders.
constexpr int settlingFrames = 2;
/// Each decision takes the median of at least this much, so that one stall changes nothing.
constexpr double measuringMs = 500.0;
constexpr std::size_t fewestFramesAtFirst = 3;
constexpr std::size_t fewestFramesLater = 9;
/// A step is left at its first slow measurement until it has held for this long, and after that only for
/// several in a row. So a step that is at the very limit is left early, and not at some moment later.
constexpr double probationMs = 10'000.0;
constexpr int measurementsToBeSure = 4;
/// A step that has held for this long starts with a clean record.
constexpr double provenMs = 120'000.0;

std::size_t stepIndex(Quality step) {
    return static_cast<std::size_t>(step);
}

bool isAbout(double ms, double otherMs) {
    return ms < sameWithin * otherMs && otherMs < sameWithin * ms;
}

double lowQuantileOf(std::span<double> times, std::size_t parts) {
    const auto place = times.begin() + static_cast<std::ptrdiff_t>((times.size() - 1) / parts);
    std::nth_element(times.begin(), place, times.end());
    return *place;
}

} // namespace

void QualityGovernor::record(FrameTime frame) {
    if (framesAtStep_ < settlingFrames) {
        ++framesAtStep_;
        return;
    }
    shownMs_[frames_] = frame.shownMs;
    workMs_[frames_] = frame.workMs.value_or(frame.shownMs);
    elapsedMs_ += frame.shownMs;
    const std::size_t fewestFrames = heldMs_ > 0.0 ? fewestFramesLater : fewestFramesAtFirst;
    if (++frames_ == shownMs_.size() || (frames_ >= fewestFrames && elapsedMs_ >= measuringMs)) {
        const std::span shown = std::span(shownMs_).first(frames_);
        const double shownMs = lowQuantileOf(shown, 2);
        decide({.shownMs = shownMs,
                .workMs = lowQuantileOf(std::span(workMs_).first(frames_), 2),
                .timed = frame.workMs.has_value(),
                .steady = clearly * lowQuantileOf(shown, 10) > shownMs});
        frames_ = 0;
        elapsedMs_ = 0.0;
    }
}

void QualityGovernor::sceneChanged() {
    allowOneMoreTry();
    floorMs_ = floorMs_ <= slowestDisplayMs ? floorMs_ : 0.0;
    highestFloorMs_ = floorMs_;
    frames_ = 0;
    elapsedMs_ = 0.0;
    moveTo(stepIndex(step_));
}

void QualityGovernor::decide(const Measured& now) {
    const std::size_t here = stepIndex(step_);
    Retreat& above = retreats_[here - 1];
    above.workBelowMs = above.workBelowMs.value_or(now.workMs);
    if (learnFloor(now)) {
        return;
    }
    if (step_ != Quality::fastest && now.shownMs > std::max(slowFrameMs, sameWithin * floorMs_)) {
        if (heldMs_ < probationMs || ++slowInARow_ >= measurementsToBeSure) {
            retreats_[here] = {retreats_[here].count + 1, now.shownMs};
            moveTo(here + 1);
        }
        return;
    }
    slowInARow_ = 0;
    heldMs_ += elapsedMs_;
    if (heldMs_ >= provenMs) {
        retreats_[here] = {};
    }
    if (step_ != Quality::best && changedInARow_ == 0 && heldMs_ >= stepUpDelayMs(now)) {
        moveTo(here - 1);
    }
}

bool QualityGovernor::learnFloor(const Measured& now) {
    const auto [shownMs, workMs, timed, steady] = now;
    // Work that misses a refresh takes over half of the frame. With less, the frame is waiting for the first.
    const bool waits = timed && workMs < 0.45 * shownMs && shownMs <= slowestDisplayMs;
    if (step_ != Quality::fastest && !waits) {
        floorMs_ = sameWithin * shownMs < floorMs_ ? 0.0 : floorMs_;
        return false;
    }
    const double floorMs = std::max(shownMs, slowFrameMs);
    const double knownMs = std::max(floorMs_, slowFrameMs);
    const bool changed =
        steady && (floorMs > (floorMs_ == 0.0 ? 1.0 : clearly) * knownMs || knownMs > clearly * floorMs);
    // On arrival, and when the timer tells, there is no doubt. At the edge of a refresh there is much.
    constexpr int mostDoubt = 40;
    doubt_ = std::min(doubt_ + (steady ? 0 : 1), mostDoubt);
    changedInARow_ = changed ? changedInARow_ + 1 : 0;
    if (!changed || (heldMs_ > 0.0 && !waits && changedInARow_ < measurementsToBeSure + doubt_)) {
        return false;
    }
    floorMs_ = shownMs > slowFrameMs ? shownMs : 0.0;
    changedInARow_ = 0;
    if (floorMs_ > clearly * highestFloorMs_) { // The steps above were judged against a shorter frame.
        highestFloorMs_ = floorMs_;
        allowOneMoreTry();
    }
    // Go back over the steps whose worse picture bought nothing.
    std::size_t step = stepIndex(step_);
    while (retreats_[step - 1].count > 0 && isAbout(retreats_[step - 1].shownMs, floorMs_)) {
        retreats_[--step] = {};
    }
    const bool moves = step != stepIndex(step_);
    if (moves) {
        moveTo(step);
    }
    return moves;
}

double QualityGovernor::stepUpDelayMs(const Measured& now) const {
    constexpr double soon = 3000.0;
    constexpr double blindTry = 30'000.0;
    constexpr double longestUntimed = 270'000.0;
    constexpr double longestTimed = 600'000.0;
    const Retreat& above = retreats_[stepIndex(step_) - 1];
    const double roomMs = std::max(slowFrameMs, floorMs_ <= slowestDisplayMs ? 0.9 * floorMs_ : 0.0);
    if (now.timed && now.workMs > roomMs && !isAbout(above.shownMs, now.shownMs) && above.count > 0) {
        return std::numeric_limits<double>::infinity(); // There is no time to spare.
    }
    if (above.count == 0) {
        return soon;
    }
    const bool hadRoom = above.workBelowMs <= roomMs || isAbout(above.shownMs, now.shownMs);
    // One retreat may have been a hiccup. After two, only a machine with no timer has to try to know.
    const double expiry = above.count == 1 && (hadRoom || !now.timed) ? (climbed_ ? soon : probationMs)
                          : now.timed                                 ? longestTimed
                          : climbed_                                  ? 2.0 * probationMs
                          : above.count == 2                          ? blindTry
                                                                      : longestUntimed;
    const bool loadHasFallen = now.steady && now.workMs < 0.7 * above.workBelowMs.value_or(0.0);
    return loadHasFallen ? std::min(soon * std::pow(4.0, above.count - 1), longestUntimed) : expiry;
}

void QualityGovernor::allowOneMoreTry() {
    for (Retreat& retreat : retreats_) {
        retreat.count = std::min(retreat.count, 1);
    }
}

void QualityGovernor::moveTo(std::size_t step) {
    climbed_ = step < stepIndex(step_);
    step_ = static_cast<Quality>(step);
    framesAtStep_ = slowInARow_ = changedInARow_ = doubt_ = 0;
    heldMs_ = 0.0;
}

} // namespace lab
