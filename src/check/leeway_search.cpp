#include "check/leeway_search.hpp"

#include "check/dice.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace check {
namespace {

/// Where two billboards dissolve, a third may show for only a narrow range of thresholds.
constexpr int ditherSteps = 64;
constexpr std::size_t scatteredTries = 256; ///< In each round.
constexpr std::size_t scatteredRounds = 8;
constexpr std::size_t refinedTries = 6;
constexpr std::size_t mostRemembered = 16;

/// Amounts for every cause at once: at their limits, anywhere, or some left ideal so that they hide no other.
const std::vector<Leeway>& scatteredLeeways() {
    static const std::vector<Leeway> all = [] {
        std::vector<Leeway> list(scatteredRounds * scatteredTries);
        Dice dice(1);
        for (std::size_t i = 0; i < list.size(); ++i) {
            const auto any = [&] {
                return i % 2 == 0 ? dice.below(3) - 1.0 : std::clamp(1.3 * dice.between(-1, 1), -1.0, 1.0);
            };
            for (glm::dvec2& amount : list[i].amounts) {
                amount = {any(), any()};
            }
        }
        return list;
    }();
    return all;
}

class Search {
public:
    Search(const Miss& miss, std::vector<Leeway>& hardWon) : miss_(miss), hardWon_(hardWon) {}

    std::optional<Causes> run() {
        if (!fits({}) && !eachAlone() && !refineBest(1) && !anyFits(hardWon_) && !eachThreshold() &&
            !eachShadowBias() && !scattered()) {
            return std::nullopt;
        }
        Causes used;
        for (std::size_t cause = 0; cause < causeCount; ++cause) {
            used[cause] = last_.leeway.consulted[cause] && last_.leeway.amounts[cause] != glm::dvec2(0.0);
        }
        return used;
    }

private:
    struct Try {
        Leeway leeway{};
        double miss = 0.0;
    };

    bool measure(const Leeway& leeway) {
        last_.leeway = {leeway.amounts};
        last_.miss = miss_(last_.leeway);
        relevant_ |= last_.leeway.consulted;
        return last_.miss <= 0.0;
    }

    /// Keeps a leeway that misses, as a start for refineBest.
    bool fits(const Leeway& leeway) {
        if (measure(leeway)) {
            return true;
        }
        starts_.push_back(last_);
        return false;
    }

    bool eachAlone() {
        static constexpr std::array<glm::dvec2, 8> limits{
            {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, -1}, {1, -1}, {-1, 1}}};
        for (std::size_t cause = 0; cause < causeCount; ++cause) {
            for (std::size_t i = 0; relevant_[cause] && i < (causeTable[cause].axes == 2 ? 8U : 2U); ++i) {
                if (fits(Leeway{}.with(static_cast<Cause>(cause), limits[i].x, limits[i].y))) {
                    return true;
                }
            }
        }
        return false;
    }

    bool eachThreshold() {
        for (int i = 0; relevant_[static_cast<std::size_t>(Cause::dither)] && i < ditherSteps; ++i) {
            if (fits(Leeway{}.with(Cause::dither, 2.0 * (i + 0.5) / ditherSteps - 1.0))) {
                return true;
            }
        }
        return false;
    }

    /// A point that lies almost in a caster's plane is partly lit for only a narrow range of biases.
    bool eachShadowBias() {
        constexpr int steps = 64;
        for (int i = 1; relevant_[static_cast<std::size_t>(Cause::shadowBias)] && i < steps; ++i) {
            if (fits(Leeway{}.with(Cause::shadowBias, 2.0 * i / steps - 1.0))) {
                return true;
            }
        }
        return false;
    }

    bool anyFits(std::span<const Leeway> leeways) {
        return std::any_of(leeways.begin(), leeways.end(),
                           [&](const Leeway& leeway) { return fits(leeway); });
    }

    bool scattered() {
        for (std::size_t round = 0; round < scatteredRounds; ++round) {
            if (anyFits(std::span(scatteredLeeways()).subspan(round * scatteredTries, scatteredTries)) ||
                refineBest(refinedTries)) {
                hardWon_.insert(hardWon_.begin(), last_.leeway);
                hardWon_.resize(std::min(hardWon_.size(), mostRemembered));
                return true;
            }
            starts_.clear();
        }
        return false;
    }

    bool refineBest(std::size_t count) {
        std::stable_sort(starts_.begin(), starts_.end(),
                         [](const Try& a, const Try& b) { return a.miss < b.miss; });
        // Equal misses are most likely one colour, and so one start.
        starts_.erase(std::unique(starts_.begin(), starts_.end(),
                                  [](const Try& a, const Try& b) { return a.miss == b.miss; }),
                      starts_.end());
        starts_.resize(std::min(starts_.size(), count));
        return std::any_of(starts_.begin(), starts_.end(), [&](const Try& start) { return refine(start); });
    }

    /// A compass search: steps along each axis in turn, and halves the step when none comes nearer.
    bool refine(Try best) {
        constexpr int mostRounds = 16;
        constexpr double finestStep = 1.0 / 64.0;
        double step = 1.0;
        for (int round = 0; round < mostRounds && step >= finestStep; ++round) {
            const double before = best.miss;
            for (std::size_t cause = 0; cause < causeCount; ++cause) {
                for (int move = 0; relevant_[cause] && move < 2 * causeTable[cause].axes; ++move) {
                    Leeway moved = best.leeway;
                    double& amount = moved.amounts[cause][move / 2];
                    amount = std::clamp(amount + (move % 2 == 0 ? step : -step), -1.0, 1.0);
                    if (moved.amounts == best.leeway.amounts) {
                        continue;
                    }
                    if (measure(moved)) {
                        return true;
                    }
                    best = last_.miss < best.miss ? last_ : best;
                }
            }
            step *= best.miss < 0.9 * before ? 1.0 : 0.5;
        }
        return false;
    }

    const Miss& miss_;
    std::vector<Leeway>& hardWon_;
    Causes relevant_;
    Try last_;
    std::vector<Try> starts_;
};

} // namespace

std::optional<Causes> LeewaySearch::find(const Miss& miss) {
    return Search(miss, hardWon_).run();
}

} // namespace check
