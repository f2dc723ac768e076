#include "lab/ui/measurement.hpp"

#include "lab/scene/names.hpp"
#include "support/standard.hpp"

#include <algorithm>
#include <utility>

namespace lab {
namespace {

constexpr int warmUpFrames = 3;
constexpr int framesEach = warmUpFrames + 20;
constexpr std::size_t variants = 2 * allTechniques.size();

Measurement::Variant variantAt(std::size_t index) {
    return {allTechniques.at(index / 2), static_cast<Code>(index % 2)};
}

} // namespace

double quantile(std::vector<double> samples, double share) {
    if (samples.empty()) {
        return 0.0;
    }
    ranges::sort(samples);
    const double place = share * static_cast<double>(samples.size() - 1);
    const auto below = static_cast<std::size_t>(place);
    return std::lerp(samples[below], samples[std::min(below + 1, samples.size() - 1)],
                     place - std::floor(place));
}

FrameCost meanCost(const std::function<FrameCost()>& timeOneFrame) {
    constexpr double leastMs = 25.0;
    constexpr int mostFrames = 250;
    FrameCost total;
    int frames = 0;
    for (; frames < mostFrames && total.frameMs < leastMs; ++frames) {
        const FrameCost one = timeOneFrame();
        total = {total.cpuMs + one.cpuMs, total.frameMs + one.frameMs};
    }
    return {total.cpuMs / frames, total.frameMs / frames};
}

void Measurement::start() {
    cancel();
    started_ = true;
}

std::optional<Measurement::Variant> Measurement::wanted() const {
    return started_ && results_.size() < variants ? std::optional(variantAt(results_.size())) : std::nullopt;
}

void Measurement::record(double cpuMs, double frameMs) {
    if (frames_++ % framesEach >= warmUpFrames) {
        cpuMs_.push_back(cpuMs);
        frameMs_.push_back(frameMs);
    }
    if (frames_ % framesEach == 0) {
        results_.push_back({variantAt(results_.size()), quantile(std::exchange(cpuMs_, {}), 0.5),
                            quantile(std::exchange(frameMs_, {}), 0.5)});
    }
}

void Measurement::follow(const Subject& subject) {
    if (started_ && std::exchange(subject_, subject).value_or(subject) != subject) {
        cancel();
        wasDropped = true;
    }
}

float Measurement::progress() const {
    return static_cast<float>(frames_) / static_cast<float>(framesEach * variants);
}

} // namespace lab
