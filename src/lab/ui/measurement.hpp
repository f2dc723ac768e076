#pragma once

#include "lab/scene/camera_pose.hpp"
#include "lab/scene/settings.hpp"

#include <functional>
#include <vector>

namespace lab {

/// The value that `share` of the samples are at or below, interpolated; zero if there are none.
double quantile(std::vector<double> samples, double share);

struct FrameCost {
    double cpuMs = 0.0;
    double frameMs = 0.0;
};

/// The mean of enough frames to outlast many ticks of a coarse clock: Safari's ticks in milliseconds.
FrameCost meanCost(const std::function<FrameCost()>& timeOneFrame);

/// Times each technique in each body of code, a sample in each frame, so that the window stays alive
/// meanwhile.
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

    /// All that the results depend on, but for the clock.
    struct Subject {
        CameraPose camera{};
        std::uint64_t revision = 0;
        Quality quality{};
        glm::ivec2 size{0};
        bool likeForLike = true;

        bool operator==(const Subject&) const = default;
    };
    /// The textbook code was `given` only some of the `total`.
    struct Shortfall {
        std::size_t given = 0;
        std::size_t total = 0;
    };

    void start();
    void cancel() { *this = {}; }

    /// What to draw the next frame with, while it is running.
    [[nodiscard]] std::optional<Variant> wanted() const;
    void record(double cpuMs, double frameMs);

    /// Call in every frame. It drops the results, or stops, if this is not what it started on.
    void follow(const Subject& subject);

    std::optional<Shortfall> shortfall{};
    bool wasDropped = false;

    [[nodiscard]] float progress() const;
    [[nodiscard]] const std::vector<Result>& results() const { return results_; }

private:
    bool started_ = false;
    std::optional<Subject> subject_;
    int frames_ = 0;
    std::vector<double> cpuMs_;
    std::vector<double> frameMs_;
    std::vector<Result> results_;
};

} // namespace lab
