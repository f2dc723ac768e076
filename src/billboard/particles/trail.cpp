#include "billboard/trail.hpp"

#include "billboard/common/srgb.hpp"
#include "billboard/common/variation.hpp"
#include "billboard/particles/requirements.hpp"
#include "support/standard.hpp"

namespace billboard {
namespace {

constexpr double mostSamplesInLife = 128.0;

/// The two stops round a share of the life, and how far it is from the first.
template <class Stop>
std::tuple<Stop, Stop, float> stopsAround(const std::vector<Stop>& stops, float lived) {
    const float place = std::clamp(lived, 0.0F, 1.0F) * static_cast<float>(stops.size() - 1);
    const auto first = static_cast<std::size_t>(place);
    return {stops[first], stops[std::min(first + 1, stops.size() - 1)], glm::fract(place)};
}

void requireSensible(const TrailOptions& options) {
    if (!(options.life > 0.0F && std::isfinite(options.life)) || options.sizes.empty() ||
        options.colors.empty()) {
        throw Error(ErrorCode::invalidArgument,
                    "a trail needs a life above 0, and at least one size and one colour");
    }
}

} // namespace

Trail::Trail(TrailOptions options) : options_(std::move(options)) {
    requireSensible(options_);
}

void Trail::moveTo(const glm::dvec3& head, double time) {
    detail::requireFinite(head, time);
    if (!history_.empty() && time < history_.back().time) {
        history_.clear();
    }
    // The newest sample follows the head until it is far enough from the one before.
    const std::size_t count = history_.size();
    if (count > 0 &&
        (time == history_.back().time || (count > 1 && history_.back().time - history_[count - 2].time <
                                                           options_.life / mostSamplesInLife))) {
        history_.pop_back();
    }
    history_.push_back({head, time});
    history_.erase(history_.begin(), ranges::upper_bound(history_.begin() + 1, history_.end(),
                                                         time - options_.life, {}, &Sample::time) -
                                         1);
}

bool Trail::hasEnded(double time) const {
    return history_.empty() || time >= history_.back().time + options_.life;
}

Ribbon Trail::ribbon(double time) {
    requireSensible(options_);
    detail::requireFinite(glm::dvec3(0.0), time);
    points_.clear();
    widths_.clear();
    colors_.clear();
    const auto add = [&](const Sample& from, const Sample& to, double when) {
        const auto lived = static_cast<float>((time - when) / options_.life);
        const auto [narrow, wide, widthShare] = stopsAround(options_.sizes, lived);
        const auto [early, late, colorShare] = stopsAround(options_.colors, lived);
        points_.push_back(glm::mix(from.position, to.position, (when - from.time) / (to.time - from.time)));
        widths_.push_back(options_.width * glm::mix(narrow, wide, widthShare));
        colors_.push_back(
            detail::toColor(detail::toFloats(options_.color, false) *
                                detail::toFloats(detail::mixColors(early, late, colorShare), false),
                            false));
    };
    // Each end is cut at its exact time, so that the tail slides and does not jump from sample to sample.
    for (std::size_t i = 1; i < history_.size(); ++i) {
        const double first = std::max(history_[i - 1].time, time - options_.life);
        const double last = std::min(history_[i].time, time);
        if (first < last && points_.empty()) {
            add(history_[i - 1], history_[i], first);
        }
        if (first < last) {
            add(history_[i - 1], history_[i], last);
        }
    }
    return {.points = points_, .sprite = options_.sprite, .widths = widths_, .colors = colors_};
}

} // namespace billboard
