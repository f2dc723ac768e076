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
void layOutRibbon(const Stage& stage, std::size_t index, std::vector<Surface>& surfaces);

/// The front of the quad that casts a billboard's shadow.
glm::dvec3 casterFront(const Billboard& billboard, const Lens& sun);

/// The box on screen round some points, or everything if one of them is behind the eye.
glm::dvec4 boundsOf(std::span<const glm::dvec3> points, const Lens& lens);

} // namespace check
