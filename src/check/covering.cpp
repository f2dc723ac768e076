// A greedy covering array, after Cohen and others' AETG (1997): each case starts from a pair that is still
// untested, and then takes the recipe that tests the most new pairs, until it is full.
#include "check/cases.hpp"

#include <algorithm>

namespace check {
namespace {

/// With more, so many features meet on each sprite that they hide each other.
constexpr std::size_t recipesPerCase = 18;

class PairLedger {
public:
    explicit PairLedger(std::span<const Recipe> recipes)
        : recipes_(recipes), untested_(recipes.size() * recipes.size()) {
        for (const Recipe& a : recipes) {
            for (const Recipe& b : recipes) {
                untested_[indexOf(a, b)] = canCombine(a, b) ? 1 : 0;
            }
        }
    }

    [[nodiscard]] std::optional<Case> startCase(Dice& dice) const {
        const auto start = static_cast<std::size_t>(dice.below(static_cast<int>(untested_.size())));
        for (std::size_t i = 0; i < untested_.size(); ++i) {
            if (const std::size_t pair = (start + i) % untested_.size(); untested_[pair] != 0) {
                return Case{
                    .recipes = {&recipes_[pair / recipes_.size()], &recipes_[pair % recipes_.size()]}};
            }
        }
        return std::nullopt;
    }

    /// The recipe that would test the most new pairs, if any would test one.
    [[nodiscard]] const Recipe* bestAddition(const Case& one) const {
        const Recipe* best = nullptr;
        std::ptrdiff_t mostGained = 0;
        for (const Recipe& recipe : recipes_) {
            const auto fits = [&](const Recipe* other) { return canCombine(recipe, *other); };
            if (recipe.masks || !std::all_of(one.recipes.begin(), one.recipes.end(), fits)) {
                continue;
            }
            const std::ptrdiff_t gained =
                std::count_if(one.recipes.begin(), one.recipes.end(), [&](const Recipe* other) {
                    return untested_[indexOf(recipe, *other)] != 0 && testsPair(one, recipe, *other);
                });
            if (gained > mostGained) {
                mostGained = gained;
                best = &recipe;
            }
        }
        return best;
    }

    void record(const Case& one) {
        for (const Recipe* const a : one.recipes) {
            for (const Recipe* const b : one.recipes) {
                untested_[indexOf(*a, *b)] &= testsPair(one, *a, *b) ? 0 : 1;
            }
        }
    }

private:
    [[nodiscard]] std::size_t indexOf(const Recipe& a, const Recipe& b) const {
        return static_cast<std::size_t>(&a - recipes_.data()) * recipes_.size() +
               static_cast<std::size_t>(&b - recipes_.data());
    }

    std::span<const Recipe> recipes_;
    std::vector<int> untested_;
};

} // namespace

bool canCombine(const Recipe& a, const Recipe& b) {
    return &a != &b && !a.claims.intersects(b.claims);
}

bool testsPair(const Case& one, const Recipe& a, const Recipe& b) {
    return std::none_of(one.recipes.begin(), one.recipes.end(),
                        [&](const Recipe* other) { return other->masks && other != &a && other != &b; });
}

std::vector<Case> pairCases(std::uint64_t seed) {
    PairLedger ledger(allRecipes());
    Dice dice(seed, "pairs");
    std::vector<Case> cases;
    while (std::optional<Case> one = ledger.startCase(dice)) {
        while (const Recipe* const next =
                   one->recipes.size() < recipesPerCase ? ledger.bestAddition(*one) : nullptr) {
            one->recipes.push_back(next);
        }
        ledger.record(*one);
        one->seed = seed * 1000 + cases.size();
        cases.push_back(std::move(*one));
    }
    return cases;
}

} // namespace check
