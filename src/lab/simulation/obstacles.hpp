#pragma once

#include "lab/simulation/terrain.hpp"

#include <unordered_map>

namespace lab {

/// What shots hit: the ground, and a trunk with a cone on it for each billboard that `blocks`.
class Obstacles {
public:
    explicit Obstacles(const World& world = {}) : terrain_(world) {}

    void addTree(const glm::dvec3& foot, float radius, float height);

    struct Hit {
        double distance = std::numeric_limits<double>::infinity();
        bool ground = true;
    };
    /// Along a unit direction.
    [[nodiscard]] Hit firstHit(const glm::dvec3& start, const glm::dvec3& direction, double range) const;

    [[nodiscard]] const Terrain& terrain() const { return terrain_; }

private:
    struct Tree {
        glm::dvec3 foot;
        float radius;
        float height;
    };

    Terrain terrain_;
    std::unordered_multimap<std::int64_t, Tree> trees_; ///< In each square of the ground that it overlaps.
};

} // namespace lab
