#pragma once

#include "lab/scene/scene.hpp"
#include "support/image/grid.hpp"

namespace lab {

/// Contact shadows, painted once on a square of the ground. Its border is unshadowed.
struct ContactShadows {
    billboard::detail::Grid<std::uint8_t> light{glm::ivec2(1), 255};
    glm::dvec2 corner{0.0};
    double side = 1.0;
};

ContactShadows paintShadows(const Scene& scene, int resolution);

} // namespace lab
