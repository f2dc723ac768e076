#pragma once

#include "billboard/common/random.hpp"
#include "billboard/emitter.hpp"
#include "billboard/facing.hpp"

#include <algorithm>
#include <span>

// What particles share with the lab's scatters and walkers.
namespace billboard::detail {

inline std::uint8_t nearestByte(float value) {
    return static_cast<std::uint8_t>(
        static_cast<int>(value + 0.5F)); // NOLINT(bugprone-incorrect-roundings): never negative
}

inline Color mixColors(Color from, Color to, float share) {
    const auto mix = [&](std::uint8_t a, std::uint8_t b) {
        return nearestByte(static_cast<float>(a) + static_cast<float>(b - a) * share);
    };
    return {mix(from.r, to.r), mix(from.g, to.g), mix(from.b, to.b), mix(from.a, to.a)};
}

inline Color faded(Color color, float share) {
    color.a = nearestByte(static_cast<float>(color.a) * std::min(std::max(share, 0.0F), 1.0F));
    return color;
}

/// One member of a distribution. Its position is drawn first, so that no other variation moves it.
Billboard varied(const Billboard& model, const Distribution& distribution, Random& random);

/// A path whose last point joins its first.
class ClosedPath {
public:
    struct Place {
        glm::dvec3 point{0.0};
        glm::dvec3 step{0.0}; ///< The whole side that it is on. Zero if the path has no length.
    };

    explicit ClosedPath(std::span<const glm::dvec3> points);
    [[nodiscard]] Place at(double distance) const;

private:
    std::vector<glm::dvec3> points_;
    std::vector<double> ends_; ///< The distance to the end of each side.
};

/// Turns a billboard along its velocity as the viewer sees that, and lengthens it by its travel in `seconds`.
void stretchAlong(Billboard& billboard, const glm::vec3& velocity, float seconds, const Viewpoint& view);

} // namespace billboard::detail
