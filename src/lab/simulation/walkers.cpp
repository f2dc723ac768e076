#include "lab/simulation/walkers.hpp"

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include <cmath>

namespace lab {

Billboard walkerAt(const Walker& walker, double time) {
    const std::vector<glm::dvec3>& points = walker.points;
    const auto stepAfter = [&](std::size_t i) { return points[(i + 1) % points.size()] - points[i]; };
    double lap = 0.0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        lap += glm::length(stepAfter(i));
    }
    Billboard billboard = walker.billboard;
    glm::dvec3 place = points.front();
    double left = lap > 0.0 ? std::fmod(time * walker.speed, lap) : 0.0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const glm::dvec3 step = stepAfter(i);
        const double length = glm::length(step);
        if (left < length) {
            place = points[i] + step * (left / length);
            billboard.heading += static_cast<float>(glm::degrees(std::atan2(step.x, step.z)));
            break;
        }
        left -= length;
    }
    billboard.position += place;
    return billboard;
}

} // namespace lab
