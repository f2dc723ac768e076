#include "lab/simulation/terrain.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>

namespace lab {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double cellsPerHill = 14.0;
/// In heights of the hills.
constexpr double mountainHeight = 16.0;
/// The outermost line, in hill sizes.
constexpr double farthestLine = 400.0;

/// Waves of falling length that cross at odd angles. Each is left out where the mesh is too coarse to carry
/// it.
double rolling(glm::dvec2 place, double spacing) {
    constexpr std::array<std::array<double, 4>, 5> waves{{// Length, height, direction, phase.
                                                          {4.3, 0.9, 0.5, 4.4},
                                                          {2.3, 0.6, 2.2, 1.0},
                                                          {1.0, 0.42, 1.3, 3.9},
                                                          {0.71, 0.26, 2.9, 0.3},
                                                          {0.41, 0.1, 0.1, 2.0}}};
    double height = 0.0;
    for (const auto& [length, amplitude, direction, phase] : waves) {
        const glm::dvec2 along(std::cos(direction), std::sin(direction));
        const double bend = std::sin(3.1 * (along.x * place.y - along.y * place.x) / length + phase);
        height += amplitude * std::sin(6.2832 * glm::dot(along, place) / length + 1.1 * bend + phase) *
                  glm::smoothstep(2.0, 4.0, length / spacing);
    }
    // A far ring of peaks, as rough as the mesh is.
    const double out = glm::length(place);
    const double peaks = std::abs(std::sin(0.9 * place.x + 2.0 * std::sin(0.5 * place.y)) *
                                  std::sin(0.8 * place.y + 2.0 * std::sin(0.37 * place.x)));
    return 0.6 * height + mountainHeight * peaks * glm::smoothstep(3.5, 17.0, out) *
                              (1.0 - glm::smoothstep(25.0, 45.0, out));
}

} // namespace

Terrain::Terrain(const World& world) : base_(world.ground ? world.ground->height : -infinity) {
    if (!world.ground || world.ground->hills == 0.0F) {
        return;
    }
    const Ground& ground = *world.ground;
    amplitude_ = (1.5 + mountainHeight) * ground.hills;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
        const double u = 2.0 * static_cast<double>(i) / cells - 1.0;
        lines_[i] = ground.hillSize * (u * cells / (2.0 * cellsPerHill) + 22.0 * std::pow(u, 13) +
                                       farthestLine * std::pow(u, 101));
    }
    const auto spacingAt = [&](std::size_t i) {
        return lines_[std::min<std::size_t>(i + 1, cells)] - lines_[std::max<std::size_t>(i, 1) - 1];
    };
    for (std::size_t z = 0; z <= cells; ++z) {
        for (std::size_t x = 0; x <= cells; ++x) {
            const glm::dvec2 place(lines_[x], lines_[z]);
            const double risen = glm::smoothstep(double{ground.level}, ground.level + 0.8 * ground.hillSize,
                                                 glm::length(place));
            heights_.push_back(
                static_cast<float>(ground.hills * risen *
                                   rolling(place / double{ground.hillSize},
                                           0.5 * std::max(spacingAt(x), spacingAt(z)) / ground.hillSize)));
        }
    }
}

glm::dvec3 Terrain::corner(int x, int z) const {
    const int index = z * (cells + 1) + x;
    return {lines_[static_cast<std::size_t>(x)], base_ + heights_[static_cast<std::size_t>(index)],
            lines_[static_cast<std::size_t>(z)]};
}

double Terrain::heightAt(const glm::dvec3& point) const {
    if (!hasHills()) {
        return base_;
    }
    const auto cellOf = [&](double along) {
        return static_cast<int>(std::upper_bound(lines_.begin() + 1, lines_.end() - 1, along) -
                                lines_.begin()) -
               1;
    };
    const int x = cellOf(point.x);
    const int z = cellOf(point.z);
    const glm::dvec3 low = corner(x, z);
    const glm::dvec3 high = corner(x + 1, z + 1);
    const double u = std::clamp((point.x - low.x) / (high.x - low.x), 0.0, 1.0);
    const double v = std::clamp((point.z - low.z) / (high.z - low.z), 0.0, 1.0);
    const double third = (u > v ? corner(x + 1, z) : corner(x, z + 1)).y;
    return low.y + (third - low.y) * std::max(u, v) + (high.y - third) * std::min(u, v);
}

double Terrain::distanceAlong(const glm::dvec3& start, const glm::dvec3& direction, double range) const {
    const auto clearance = [&](double distance) {
        return start.y + direction.y * distance - heightAt(start + direction * distance);
    };
    if (std::isinf(base_) || clearance(0.0) < 0.0) {
        return infinity;
    }
    if (!hasHills()) {
        return direction.y < 0.0 ? clearance(0.0) / -direction.y : infinity;
    }
    // Steps as long as the clearance cannot pass through a slope of under 45 degrees.
    constexpr int maxSteps = 400;
    double above = 0.0;
    double next = 0.0;
    for (int step = 0; step < maxSteps && above < range &&
                       (direction.y < 0.0 || start.y + direction.y * above < base_ + amplitude_);
         ++step) {
        next += std::max(0.7 * clearance(above), range / maxSteps);
        if (clearance(next) < 0.0) {
            return above + (next - above) * clearance(above) / (clearance(above) - clearance(next));
        }
        above = next;
    }
    return infinity;
}

} // namespace lab
