#pragma once

#include "lab/scene/settings.hpp"

#include <vector>

namespace lab {

/// The value that `share` of the samples are at or below, interpolated; zero if there are none.
double quantile(std::vector<double> samples, double share);

/// Times each technique in each body of code, one frame at a time, so that the window stays alive meanwhile.
class Measurement {
public:
    struct Variant {
        billboard::Technique technique{};
        Code code{};
    };
    struct Result {
        Variant variant;
        double cpuMs;
        double frameMs;
    };

    void start();
    void cancel() { *this = {}; }

    /// What to draw the next frame with, while it is running.
    [[nodiscard]] std::optional<Variant> wanted() const;
    void record(double cpuMs, double frameMs);

    [[nodiscard]] float progress() const;
    [[nodiscard]] const std::vector<Result>& results() const { return results_; }

private:
    bool started_ = false;
    int frames_ = 0;
    std::vector<double> cpuMs_;
    std::vector<double> frameMs_;
    std::vector<Result> results_;
};

} // namespace lab
