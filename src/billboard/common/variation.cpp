#include "billboard/common/variation.hpp"

#include "billboard/common/directions.hpp"
#include "billboard/glsl/placement.hpp"

#include <cmath>

namespace billboard::detail {
namespace {

glm::dvec3 offsetInBox(const Distribution& distribution, Random& random) {
    constexpr int tries = 64;
    glm::dvec3 offset(0.0);
    for (int i = 0; i < tries && distribution.box != glm::dvec3(0.0); ++i) {
        for (int axis = 0; axis < 3; ++axis) {
            offset[axis] = (random.fineUnit() - 0.5) * distribution.box[axis];
        }
        // A round one thins out over its outer third, so that it has no edge.
        const double outward = distribution.round ? 2.0 * std::hypot(offset.x / (distribution.box.x + 1e-30),
                                                                     offset.z / (distribution.box.z + 1e-30))
                                                  : 0.0;
        if (offset.x * offset.x + offset.z * offset.z >= distribution.clearing * distribution.clearing &&
            (!distribution.round || 3.0 * (1.0 - outward) > random.fineUnit())) {
            break;
        }
    }
    return offset;
}

} // namespace

Billboard varied(const Billboard& model, const Distribution& distribution, Random& random) {
    Billboard member = model;
    member.position += offsetInBox(distribution, random);
    if (distribution.sizeVariation > 0.0F) {
        member.size *= 1.0F + distribution.sizeVariation * random.signedUnit();
    }
    if (distribution.spinVariation > 0.0F) {
        member.spin += distribution.spinVariation * random.signedUnit();
    }
    if (distribution.axisVariation > 0.0F) {
        const glm::vec3 axis = unitAxis(model) + distribution.axisVariation * random.inBall();
        member.axis = axis == glm::vec3(0.0F) ? model.axis : axis;
    }
    if (distribution.frameVariation > 1) {
        member.frame +=
            static_cast<float>(random.bits() % static_cast<std::uint64_t>(distribution.frameVariation));
    }
    if (distribution.color2) {
        member.color = mixColors(model.color, *distribution.color2, random.unit());
    }
    if (distribution.mirror && random.unit() < 0.5F) {
        member.size.x = -member.size.x;
    }
    if (distribution.headingVariation > 0.0F) {
        member.heading += distribution.headingVariation * random.signedUnit();
    }
    return member;
}

ClosedPath::ClosedPath(std::span<const glm::dvec3> points) : points_(points.begin(), points.end()) {
    for (std::size_t i = 0; i < points.size(); ++i) {
        ends_.push_back((i > 0 ? ends_.back() : 0.0) +
                        glm::distance(points[i], points[(i + 1) % points.size()]));
    }
}

ClosedPath::Place ClosedPath::at(double distance) const {
    if (points_.empty() || ends_.back() == 0.0) {
        return {points_.empty() ? glm::dvec3(0.0) : points_.front()};
    }
    const double lap = ends_.back();
    const double along = std::fmod(std::fmod(distance, lap) + (distance < 0.0 ? lap : 0.0), lap);
    const auto side =
        static_cast<std::size_t>(std::upper_bound(ends_.begin(), ends_.end() - 1, along) - ends_.begin());
    const glm::dvec3 step = points_[(side + 1) % points_.size()] - points_[side];
    return {points_[side] + step * ((along - (side > 0 ? ends_[side - 1] : 0.0)) / glm::length(step)), step};
}

void stretchAlong(Billboard& billboard, const glm::vec3& velocity, float seconds, const Viewpoint& view) {
    const glm::vec4 streak = glsl::Movement{}.streakOf(velocity, unitAxis(billboard),
                                                       towardViewer(billboard.position, view), view.up);
    billboard.kind = Kind::axial;
    billboard.axis = streak;
    billboard.size.y += (billboard.size.y < 0.0F ? -streak.w : streak.w) * seconds;
}

} // namespace billboard::detail
