#pragma once

#include "lab/scene/scene.hpp"

#include <array>

namespace lab {

/// The ground's shape. With hills it is one fixed mesh, fine near the origin and ever coarser out to a level
/// plain, and heights are read from its very triangles: what stands on it neither floats nor sinks.
class Terrain {
public:
    static constexpr int cells = 96;
    /// In hill sizes from the origin. Here the land is level, and the mesh still reaches far beyond.
    static constexpr double hillsEnd = 200.0;

    explicit Terrain(const World& world);

    [[nodiscard]] bool hasHills() const { return !heights_.empty(); }
    /// Minus infinity if there is no ground.
    [[nodiscard]] double heightAt(const glm::dvec3& point) const;
    /// How far along a unit direction the ground is met; infinity if not within `range`, or from below.
    [[nodiscard]] double distanceAlong(const glm::dvec3& start, const glm::dvec3& direction,
                                       double range) const;

    /// A corner of the mesh, each index from 0 to `cells`. A cell is cut along the diagonal where they grow
    /// together.
    [[nodiscard]] glm::dvec3 corner(int x, int z) const;

private:
    double base_;
    double amplitude_ = 0.0;
    std::array<double, cells + 1> lines_{};
    std::vector<float> heights_;
};

} // namespace lab
