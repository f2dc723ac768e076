#pragma once

#include "check/recipe.hpp"

namespace check {

/// The billboards that a case starts from, before its recipes.
enum class Crowd : std::uint8_t {
    plain,    ///< One cutout and one blended sprite, so that a specialised program has few switches on.
    mixed,    ///< Many sprites, each of which takes some of the recipes.
    points,   ///< Small and blended.
    specks,   ///< About a pixel each.
    outlines, ///< Small and large, for fitted triangles and octagons.
    forest,   ///< Cutouts, most of them hidden.
    smoke,    ///< Large and blended, most of them hidden.
    flat,     ///< Cutouts at one depth, as in a 2D game.
};

/// A generated scene. The same case gives the same scene on every platform, and taking a recipe out leaves
/// the random choices of the others as they were.
struct Case {
    Crowd crowd = Crowd::mixed;
    std::vector<const Recipe*> recipes{};
    std::uint64_t seed = 1;

    /// Such as "mixed, seed 3: fog + spin".
    [[nodiscard]] std::string name() const;
    [[nodiscard]] detail::Features features() const;
};

/// It has nothing whose picture the manual leaves open.
Scene generate(const Case& wanted);

bool canCombine(const Recipe& a, const Recipe& b);
/// Whether a case that has both recipes counts as a test of the two together.
bool testsPair(const Case& one, const Recipe& a, const Recipe& b);
/// A covering array: mixed cases which between them test every pair of recipes that can be combined.
std::vector<Case> pairCases(std::uint64_t seed);

} // namespace check
