#pragma once

#include "check/reference/surface.hpp"

#include <span>

// From billboards and ribbons to surfaces in the world: every rule that applies to a whole billboard.
namespace check {

/// What is drawn, and for whom.
struct Stage {
    const Scene& scene;
    std::span<const Art> art;
    const Lens& faced;    ///< Billboards turn toward it, and are sized by its pixels.
    const Lens& viewer;   ///< The rays start from it.
    bool casting = false; ///< The lens is the sun's, and only shadow casters are wanted.

    [[nodiscard]] const Art& artOf(SpriteId id) const { return art[static_cast<std::size_t>(id)]; }
};

/// In the order of adding.
std::vector<Surface> layOut(const Stage& stage);
/// Returns false if the eye sees a bend whose shape the manual leaves open.
bool layOutRibbon(const Stage& stage, std::size_t index, std::vector<Surface>& surfaces);

/// In order round a card, after its crop. Nothing if it is culled.
std::optional<std::array<glm::dvec3, 4>> shownCorners(const Billboard& billboard, const Stage& stage);

/// False for an uprightDepth card that the manual promises no exact depth.
bool hasExactDepth(const Stage& stage, const Billboard& billboard);

/// Where a depth bias tests `point`, which belongs to a billboard or a corner at `centre`.
glm::dvec3 biased(const glm::dvec3& point, const glm::dvec3& centre, double bias, const Lens& lens);

/// The normal of the upright plane that gives a card its depth, if one does.
std::optional<glm::dvec3> uprightFront(const Card& card, const Surface& surface, const Lens& lens);

/// The front of the quad that casts a billboard's shadow.
glm::dvec3 casterFront(const Surface& surface, const Lens& sun);

/// Round some points of a sprite. The box is everything if one of them is behind the eye.
Bounds boundsOf(std::span<const glm::dvec3> points, const SpriteOptions& options, const Lens& lens);

} // namespace check
