#pragma once

#include "lab/simulation/terrain.hpp"

#include <array>
#include <unordered_map>

namespace lab {

/// What shots hit: the ground, and a trunk with a cone on it for each billboard that `blocks`.
class Obstacles {
public:
    explicit Obstacles(const World& world = {}) : terrain_(world) {}

    void addTree(const glm::dvec3& foot, float radius, float height);

    /// What its memory is in proportion to.
    [[nodiscard]] std::size_t entryCount() const;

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

        [[nodiscard]] bool holds(const glm::dvec3& point) const;
    };

    Terrain terrain_;
    /// Each has squares twice as wide as the last. A tree is in the first whose squares are as wide as it is,
    /// and there in each that it overlaps, which is four at most.
    std::array<std::unordered_multimap<std::int64_t, Tree>, 4> grids_;
};

} // namespace lab
