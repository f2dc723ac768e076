#include "billboard/particles/schedule.hpp"

#include "support/standard.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace billboard::detail {

Schedule::Schedule(const EmitterOptions& options)
    : count_(options.distribution.count), lifetime_(options.lifetime), bursts_(options.burst),
      path_(options.points), speed_(options.speed), moves_{{-always, options.billboard.position}} {
    for (const glm::dvec3& point : options.points) {
        pathLow_ = glm::min(pathLow_, point);
        pathHigh_ = glm::max(pathHigh_, point);
    }
    const double start = options.start.value_or(bursts_ ? 0.0 : -always);
    if (const double stop = options.stop.value_or(always); start < always && start <= stop) {
        runs_.push_back({start, bursts_ ? start : stop});
    }
}

void Schedule::addMove(const glm::dvec3& position, double time, bool jumps) {
    ++changes_;
    const double before = std::exchange(movedAt_, time);
    if (time < before || (before == -always && shownAt_ == -always)) { // A rewind, or its first place.
        moves_.assign(1, {time, position});
        shownAt_ = std::min(shownAt_, time);
        ++revision_;
        return;
    }
    // Births that have been shown keep their places, so it stood still until then.
    time = std::max({time, shownAt_, moves_.back().time});
    if (const double stood = jumps || before == -always ? time : shownAt_; stood > moves_.back().time) {
        moves_.push_back({stood, moves_.back().position});
    }
    if (moves_.size() > 1 && moves_[moves_.size() - 2].time == time) {
        moves_.pop_back();
    }
    moves_.push_back({time, position});
}

void Schedule::moveTo(const glm::dvec3& position, double time) {
    addMove(position, time, false);
    forgetBefore(time - 2.0 * lifetime_); // It may go on moving for long with no view.
}

void Schedule::start(double time, const std::optional<glm::dvec3>& position) {
    if (position) {
        addMove(*position, time, true);
    }
    ++changes_;
    const bool cancels = std::erase_if(runs_, [&](const Run& run) { return run.start > time; }) > 0;
    revision_ += (bursts_ ? cancels : true) && time < shownAt_ ? 1U : 0U;
    if (!bursts_ && !runs_.empty() && runs_.back().stop >= time) {
        runs_.back().stop = always;
    } else {
        runs_.push_back({time, bursts_ ? time : always, position});
    }
}

void Schedule::stop(double time) {
    ++changes_;
    revision_ += time < shownAt_ ? 1U : 0U;
    std::erase_if(runs_, [&](const Run& run) { return run.start > time; });
    if (!runs_.empty()) {
        runs_.back().stop = std::min(runs_.back().stop, time);
    }
}

void Schedule::show(double time) {
    if (time < std::exchange(shownAt_, time) && moves_.size() > 1) {
        moves_.erase(moves_.begin(), moves_.end() - 1);
        moves_.front().time = movedAt_ = time;
        ++revision_;
        ++changes_;
    }
    forgetBefore(time - lifetime_);
}

// The last run stays, so that a rewound clock plays it again.
void Schedule::forgetBefore(double time) {
    if (runs_.size() > 1) {
        const auto kept = std::partition_point(runs_.begin(), runs_.end() - 1,
                                               [&](const Run& run) { return run.stop < time; });
        forgottenRuns_ += kept - runs_.begin();
        runs_.erase(runs_.begin(), kept);
    }
    moves_.erase(moves_.begin(),
                 ranges::upper_bound(moves_.begin() + 1, moves_.end(), time, {}, &Move::time) - 1);
}

bool Schedule::hasEnded(double time) const {
    return runs_.empty() || time >= runs_.back().stop + lifetime_;
}

// Birth n is at (n + 1/2) * lifetime / count. The small term settles a time that is meant to be a birth's.
std::int64_t Schedule::firstAfter(double time) const {
    constexpr double most = 4e18;
    return static_cast<std::int64_t>(
        std::clamp(std::floor(time / lifetime_ * static_cast<double>(count_) + 0.5 + 1e-9), -most, most));
}

BirthRange Schedule::birthsOf(const Run& run, double time) const {
    if (bursts_) {
        const std::int64_t first = (forgottenRuns_ + (&run - runs_.data())) * count_;
        return {first, run.start <= time && time < run.start + lifetime_ ? first + count_ : first};
    }
    const double justBefore = run.start - slack();
    const std::int64_t first = std::max(firstAfter(time) - count_, firstAfter(justBefore));
    return {first, std::max(first, firstAfter(std::min(time, run.stop)))};
}

BirthRange Schedule::birthsAt(double time) const {
    BirthRange all;
    for (const Run& run : runs_) {
        if (const BirthRange own = count_ > 0 ? birthsOf(run, time) : BirthRange{}; own.size() > 0) {
            all = {all.size() > 0 ? all.first : own.first, own.end};
        }
    }
    return all;
}

std::int64_t Schedule::countAt(double time) const {
    std::int64_t count = 0;
    for (const Run& run : runs_) {
        count += count_ > 0 ? birthsOf(run, time).size() : 0;
    }
    return count;
}

Schedule::Birth Schedule::birth(std::int64_t number) const {
    if (bursts_) {
        const std::int64_t index = number / count_ - forgottenRuns_;
        if (number < 0 || index < 0 || index >= std::ssize(runs_)) {
            return {0.0, moves_.back().position, false};
        }
        const Run& run = runs_[static_cast<std::size_t>(index)];
        return {run.start,
                run.place ? *run.place + path_.at(run.start * speed_).point : positionAt(run.start), true};
    }
    const double time = (static_cast<double>(number) + 0.5) * lifetime_ / static_cast<double>(count_);
    const auto run = ranges::lower_bound(runs_, time - slack(), {}, &Run::stop);
    return {time, positionAt(time), run != runs_.end() && run->start <= time + slack()};
}

glm::dvec3 Schedule::movedPositionAt(double time) const {
    if (time >= moves_.back().time || time < moves_.front().time) {
        return (time < moves_.front().time ? moves_.front() : moves_.back()).position;
    }
    const auto next = ranges::upper_bound(moves_, time, {}, &Move::time);
    const Move& last = *(next - 1);
    return last.time == -always
               ? last.position
               : glm::mix(last.position, next->position, (time - last.time) / (next->time - last.time));
}

glm::dvec3 Schedule::positionAt(double time) const {
    return movedPositionAt(time) + (pathLow_ == pathHigh_ ? pathLow_ : path_.at(time * speed_).point);
}

std::pair<glm::dvec3, glm::dvec3> Schedule::originBounds() const {
    glm::dvec3 low = moves_.back().position;
    glm::dvec3 high = low;
    const auto include = [&](const glm::dvec3& point) {
        low = glm::min(low, point);
        high = glm::max(high, point);
    };
    ranges::for_each(moves_, include, &Move::position);
    for (const Run& run : runs_) {
        include(bursts_ ? run.place.value_or(low) : low);
    }
    return {low + pathLow_, high + pathHigh_};
}

} // namespace billboard::detail
