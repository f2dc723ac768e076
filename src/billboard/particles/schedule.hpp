#pragma once

#include "billboard/common/variation.hpp"
#include "billboard/emitter.hpp"

#include <limits>

namespace billboard::detail {

/// Births are numbered in order of time. A steady emitter's lie on an even grid, whether it is on or not.
struct BirthRange {
    std::int64_t first = 0;
    std::int64_t end = 0;

    [[nodiscard]] std::int64_t size() const { return end - first; }
};

/// When and where an emitter's particles are born: its options, and what the host has told it since.
class Schedule {
public:
    struct Birth {
        double time;
        glm::dvec3 origin;
        bool happens;
    };

    explicit Schedule(const EmitterOptions& options);

    void moveTo(const glm::dvec3& position, double time);
    void start(double time, const std::optional<glm::dvec3>& position);
    void stop(double time);
    /// A view has shown it at this time. What has died may be forgotten, and an earlier time is a rewind.
    void show(double time);

    [[nodiscard]] bool hasEnded(double time) const;
    /// Holds all that may be alive.
    [[nodiscard]] BirthRange birthsAt(double time) const;
    /// How many of those were really born.
    [[nodiscard]] std::int64_t countAt(double time) const;
    [[nodiscard]] Birth birth(std::int64_t number) const;
    [[nodiscard]] glm::dvec3 positionAt(double time) const;
    /// The lowest and the highest corner of a box round the origins of all that may be alive.
    [[nodiscard]] std::pair<glm::dvec3, glm::dvec3> originBounds() const;

    /// Changes when a birth that has been shown does.
    [[nodiscard]] std::uint64_t revision() const { return revision_; }
    /// Changes with every call of the host's.
    [[nodiscard]] std::uint64_t changes() const { return changes_; }

private:
    static constexpr double always = std::numeric_limits<double>::infinity();

    /// A time in which it emits, or for a burst one moment.
    struct Run {
        double start;
        double stop;
        std::optional<glm::dvec3> place{}; ///< Of a burst that was given one.
    };
    struct Move {
        double time;
        glm::dvec3 position;
    };

    /// A birth this near to a run's start or stop, in seconds, belongs to the run.
    [[nodiscard]] double slack() const { return 1e-8 * lifetime_ / static_cast<double>(count_); }
    /// The number of the first steady birth after this time.
    [[nodiscard]] std::int64_t firstAfter(double time) const;
    [[nodiscard]] BirthRange birthsOf(const Run& run, double time) const;
    [[nodiscard]] glm::dvec3 movedPositionAt(double time) const;
    void addMove(const glm::dvec3& position, double time, bool jumps);
    void forgetBefore(double time);

    std::int64_t count_;
    double lifetime_;
    bool bursts_;
    ClosedPath path_;
    double speed_;
    glm::dvec3 pathLow_{0.0};
    glm::dvec3 pathHigh_{0.0};
    std::vector<Run> runs_;
    std::int64_t forgottenRuns_ = 0;
    std::vector<Move> moves_; ///< Never empty.
    double movedAt_ = -always;
    double shownAt_ = -always;
    std::uint64_t revision_ = 0;
    std::uint64_t changes_ = 0;
};

} // namespace billboard::detail
