#include "lab/view/quality_governor.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace lab {
namespace {

constexpr double slowFrameMs = 1000.0 / 40.0;
constexpr double smoothFrameMs = 1000.0 / 55.0;
/// The first frames at a step allocate targets and compile shaders.
constexpr int settlingFrames = 2;
/// Each decision takes the median of at least this much, so that one stall changes nothing.
constexpr double measuringMs = 500.0;
constexpr std::size_t fewestFrames = 3;
constexpr double stepUpDelayMs = 3000.0;
constexpr double untimedStepUpDelayMs = 30'000.0;

std::size_t stepIndex(Quality step) {
    return static_cast<std::size_t>(step);
}

double lowMedianOf(std::span<double> times) {
    const auto middle = times.begin() + static_cast<std::ptrdiff_t>((times.size() - 1) / 2);
    std::nth_element(times.begin(), middle, times.end());
    return *middle;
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
    if (++frames_ == shownMs_.size() || (frames_ >= fewestFrames && elapsedMs_ >= measuringMs)) {
        decide(lowMedianOf(std::span(shownMs_).first(frames_)),
               lowMedianOf(std::span(workMs_).first(frames_)), frame.workMs.has_value());
        frames_ = 0;
        elapsedMs_ = 0.0;
    }
}

void QualityGovernor::invalidate() {
    const Quality step = step_;
    *this = {};
    step_ = step;
}

void QualityGovernor::decide(double shownMs, double workMs, bool timed) {
    SlowStep& above = slowSteps_[stepIndex(step_) - 1];
    above.workBelowMs = above.workBelowMs.value_or(workMs);
    if (shownMs > std::max(slowFrameMs, toleratedMs_)) {
        return stepDown(shownMs);
    }
    stepDownStart_.reset();
    if (shownMs > smoothFrameMs) {
        smoothMs_ = 0.0;
        return;
    }
    toleratedMs_ = 0.0;
    smoothMs_ += elapsedMs_;
    if (step_ != Quality::best && mayStepUp(workMs, timed)) {
        moveTo(static_cast<Quality>(stepIndex(step_) - 1));
    }
}

void QualityGovernor::stepDown(double shownMs) {
    smoothMs_ = 0.0;
    if (step_ != Quality::fastest) {
        stepDownStart_ = stepDownStart_.value_or(StepDownStart{step_, shownMs});
        SlowStep& slowStep = slowSteps_[stepIndex(step_)];
        slowStep = {shownMs, std::nullopt, slowStep.count + 1};
        moveTo(static_cast<Quality>(stepIndex(step_) + 1));
    } else if (stepDownStart_ && std::abs(shownMs / stepDownStart_->slowMs - 1.0) < 0.1) {
        // The worse picture bought nothing: the display runs at 30 Hz, or the CPU is the limit.
        toleratedMs_ = 1.3 * shownMs;
        moveTo(stepDownStart_->from);
        stepDownStart_.reset();
    } else {
        stepDownStart_.reset();
    }
}

bool QualityGovernor::mayStepUp(double workMs, bool timed) const {
    const SlowStep& above = slowSteps_[stepIndex(step_) - 1];
    if (above.count == 0) {
        return smoothMs_ >= stepUpDelayMs;
    }
    // The step above has got lighter by the same factor as this one. Each failure there makes the wait
    // longer.
    const double expectedMs = above.slowMs * workMs / above.workBelowMs.value_or(workMs);
    if (expectedMs <= smoothFrameMs) {
        return smoothMs_ >= stepUpDelayMs * std::pow(4.0, above.count - 1);
    }
    // With vsync and no timer there is no way to know but to try, which is done once.
    return !timed && above.count == 1 && smoothMs_ >= untimedStepUpDelayMs;
}

void QualityGovernor::moveTo(Quality step) {
    step_ = step;
    framesAtStep_ = 0;
    smoothMs_ = 0.0;
}

} // namespace lab
