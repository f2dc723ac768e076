#pragma once

#include "check/checker.hpp"

namespace test {

/// Draws one test's generated cases and judges them. It counts what it ran and what it skipped, and prints
/// that when it ends. docs/building.md lists the environment variables that choose the cases.
class CaseRunner {
public:
    CaseRunner() = default;
    CaseRunner(const CaseRunner&) = delete;
    CaseRunner& operator=(const CaseRunner&) = delete;
    /// Fails the test if it drew nothing, or if a driver that lacks nothing skipped a case.
    ~CaseRunner();

    /// Calls `visit` with each seed that the environment names.
    void forEachSeed(const std::function<void(std::uint64_t)>& visit);
    /// Whether no case is filtered out, so that sums over a test's cases mean something.
    [[nodiscard]] static bool runsAll();

    /// Nothing if the case is filtered out or skipped, or if it fails. A failure names the smallest set of
    /// recipes that still fails, and saves both pictures of it.
    std::optional<check::Outcome> expectMatch(const check::Case& wanted, check::Programs programs,
                                              int stride);
    /// The reference leaves leeway that a wrong fast path or switch could hide in. So the last case is also
    /// compared with what the same driver draws without them, whose statistics this returns.
    billboard::DrawStats expectPlainPicture(const check::Case& wanted, const check::Outcome& fast);

    /// A leeway that many pixels need would be hiding a difference between the renderer and the manual. These
    /// are shares of what this seed's cases cover.
    void expectFewNeedLeeway(double mostOfPixels) const;

    /// Of the seed that is running.
    [[nodiscard]] std::size_t leftOut() const { return seedLeftOut_; }
    /// The command that runs one case of this test again.
    [[nodiscard]] std::string commandFor(const check::Case& wanted) const;

private:
    void reportFailure(const check::Case& wanted, const check::Outcome& outcome, check::Programs programs,
                       int stride) const;

    std::uint64_t seed_ = 1;
    check::Scene scene_;
    std::size_t offered_ = 0, drawn_ = 0, leftOut_ = 0, seedLeftOut_ = 0;
    std::map<std::string, std::size_t> skipped_; ///< By what the driver lacks.
    check::Tally pixels_, seedPixels_, picks_, seedPicks_;
};

} // namespace test
