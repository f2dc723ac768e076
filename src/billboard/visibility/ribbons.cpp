#include "billboard/visibility/ribbons.hpp"

#include "billboard/error.hpp"
#include "billboard/store/measures.hpp"

// A mitred polyline, in the plane across the line of sight. A segment's right is r = norm(d x e), as for an
// axial billboard. Where two meet with a turn t between r0 and r1, both edges keep their width at
//     m = (r0 + r1) / (1 + r0 . r1),   |m| = 1 / cos(t / 2).
// The two quads share that edge and lie on either side of it, so they leave no gap and do not overlap. Its
// inner end lies tan(t / 2) half widths back along each segment, and is pulled in where a segment is too
// short for that.
//
// A segment that points at the eye swings right round as the eye crosses its line. So r0 and r1 are taken
// from chords half a width long as seen, which such a segment hardly moves: the strip never flips.
namespace billboard::detail {
namespace {

/// In half widths, which a turn of 151 degrees needs. A sharper one narrows to a point instead of a long
/// spike.
constexpr double longestMitre = 4.0;
constexpr double hairpinCosine = 2.0 / (longestMitre * longestMitre) - 1.0;
/// An inner edge may run backward by this share of the half width, which keeps its place continuous.
constexpr double toleratedOverlap = 0.02;
constexpr double tiny = 1e-12;

} // namespace

void RibbonBuilder::build(std::span<const Ribbon> ribbons, const Viewpoint& view, const glm::dvec3& origin,
                          const SpriteTable& sprites) {
    view_ = view;
    standIns_.clear();
    records_.clear();
    for (const Ribbon& ribbon : ribbons) {
        if (ribbon.points.size() > maxRibbonPoints) {
            throw Error(ErrorCode::limitExceeded, "a ribbon has at most 1,000,000 points");
        }
        const Sprite& sprite = sprites.at(ribbon.sprite);
        if (sprite.impostor) {
            throw Error(ErrorCode::invalidArgument, sprite.name + ": an impostor cannot be a ribbon");
        }
        if (!ranges::all_of(ribbon.points, [&](const glm::dvec3& point) {
                return isValid({.position = point, .size = glm::vec2(ribbon.width)});
            })) {
            continue;
        }
        trace(ribbon.points);
        if (joints_.size() >= 2) {
            measure();
            isolateHairpins(std::abs(ribbon.width));
            mitre(0.5 * std::abs(ribbon.width));
            pullInInnerEdges(0.5 * std::abs(ribbon.width));
            emit(ribbon, sprite.firstFrame, origin);
        }
    }
}

glm::dvec3 RibbonBuilder::sightAt(const glm::dvec3& point) const {
    return towardViewer(point, view_);
}

// Drops repeated points and those on a straight line, which would only leave a bend less room.
void RibbonBuilder::trace(std::span<const glm::dvec3> points) {
    joints_.clear();
    for (const glm::dvec3& point : points) {
        const glm::dvec3 step = joints_.empty() ? glm::dvec3(0.0) : point - joints_.back().point;
        const Joint joint{point, joints_.empty() ? 0.0 : joints_.back().along + glm::length(step)};
        if (!joints_.empty() && glm::length(step) < tiny) {
            continue;
        }
        if (joints_.size() >= 2 &&
            glm::dot(glm::normalize(step),
                     glm::normalize(joints_.back().point - joints_[joints_.size() - 2].point)) > 1.0 - tiny) {
            joints_.pop_back();
        }
        joints_.push_back(joint);
    }
}

void RibbonBuilder::measure() {
    glm::vec3 right = view_.right; // A segment that points at the eye has none, and keeps the one before.
    for (std::size_t i = 0; i + 1 < joints_.size(); ++i) {
        const glm::dvec3 step = joints_[i + 1].point - joints_[i].point;
        const glm::dvec3 sight = sightAt(joints_[i].point + 0.5 * step);
        right = rightOf(glm::normalize(step), sight, right);
        joints_[i].right = right;
        joints_[i].seenLength = glm::length(glm::cross(step, sight));
        joints_[i + 1].seenAlong = joints_[i].seenAlong + joints_[i].seenLength;
    }
    joints_.back().right = right;
}

// A further joint on each side keeps the narrowing to the tip itself.
void RibbonBuilder::isolateHairpins(double width) {
    const auto isHairpin = [&](std::size_t i) {
        return i > 0 && glm::dot(joints_[i - 1].right, joints_[i].right) < hairpinCosine;
    };
    spare_.clear();
    for (std::size_t i = 0; i < joints_.size(); ++i) {
        spare_.push_back(joints_[i]);
        const double tip = 0.5 * longestMitre * width / (joints_[i].seenLength + tiny);
        const auto splitAt = [&](double share) {
            spare_.push_back({glm::mix(joints_[i].point, joints_[i + 1].point, share),
                              glm::mix(joints_[i].along, joints_[i + 1].along, share)});
        };
        if (i + 1 < joints_.size() && tip < 0.45) {
            isHairpin(i) ? splitAt(tip) : void();
            isHairpin(i + 1) ? splitAt(1.0 - tip) : void();
        }
    }
    if (spare_.size() > joints_.size()) {
        std::swap(spare_, joints_);
        measure();
    }
}

// The right of the chord to the point this far on, or back. In w, the share of the distance that the path
// has.
glm::dvec4 RibbonBuilder::chordRight(std::size_t from, double seenDistance) const {
    const Joint& start = joints_[from];
    const double wanted = std::clamp(start.seenAlong + seenDistance, 0.0, joints_.back().seenAlong);
    const auto after =
        std::lower_bound(joints_.begin() + 1, joints_.end() - 1, wanted,
                         [](const Joint& joint, double along) { return joint.seenAlong < along; });
    const Joint& before = *(after - 1);
    const glm::dvec3 end = glm::mix(before.point, after->point,
                                    std::min((wanted - before.seenAlong) / (before.seenLength + tiny), 1.0));
    const glm::dvec3 right = glm::cross((end - start.point) * glm::sign(seenDistance), sightAt(start.point));
    return {glm::length(right) > tiny ? glm::normalize(right) : start.right,
            (wanted - start.seenAlong) / seenDistance};
}

void RibbonBuilder::mitre(double halfWidth) {
    for (std::size_t i = 0; i < joints_.size(); ++i) {
        const glm::dvec4 back = chordRight(i, -halfWidth - tiny);
        const glm::dvec4 on = chordRight(i, halfWidth + tiny);
        // Near an end, the other chord makes up for what one lacks.
        const auto eked = [&](const glm::dvec4& own, const glm::dvec4& other) {
            const glm::dvec3 right = glm::mix(glm::dvec3(other), glm::dvec3(own), own.w);
            return glm::length(right) > tiny ? glm::normalize(right) : joints_[i].right;
        };
        const glm::dvec3 before = eked(back, on);
        const glm::dvec3 sum = before + eked(on, back);
        const double halfCosine = 0.5 * glm::length(sum);
        const glm::dvec3 ahead = glm::cross(sightAt(joints_[i].point), before);
        joints_[i].mitre =
            (halfCosine > 1e-6 ? sum / (2.0 * halfCosine) : ahead) / std::max(halfCosine, 1.0 / longestMitre);
    }
}

// An edge's two corners must keep their order along the segment.
void RibbonBuilder::pullInInnerEdges(double halfWidth) {
    for (std::size_t i = 0; i + 1 < joints_.size(); ++i) {
        const glm::dvec3 ahead =
            glm::cross(sightAt(0.5 * (joints_[i].point + joints_[i + 1].point)), joints_[i].right);
        for (const std::size_t side : {0U, 1U}) {
            const glm::dvec2 insets =
                glm::dvec2(glm::dot(joints_[i].mitre, ahead), -glm::dot(joints_[i + 1].mitre, ahead)) *
                (side == 0 ? -halfWidth : halfWidth);
            const double needed = std::max(insets.x, 0.0) + std::max(insets.y, 0.0);
            const double room = joints_[i].seenLength + toleratedOverlap * halfWidth -
                                std::min(insets.x, 0.0) - std::min(insets.y, 0.0);
            for (const int end : {0, 1}) {
                double& share = joints_[i + static_cast<std::size_t>(end)].shares[side];
                share = needed > room && insets[end] > 0.0 ? std::min(share, room / needed) : share;
            }
        }
    }
}

void RibbonBuilder::emit(const Ribbon& ribbon, std::uint32_t frame, const glm::dvec3& origin) {
    const auto edge = [&](const Joint& joint, double side) {
        side *= ribbon.width < 0.0F ? -1.0 : 1.0;
        const double share = joint.shares[side > 0.0 ? 1 : 0];
        return glm::vec3(joint.point - origin + joint.mitre * (side * share * 0.5 * std::abs(ribbon.width)));
    };
    for (std::size_t i = 0; i + 1 < joints_.size(); ++i) {
        const Joint& start = joints_[i];
        const Joint& end = joints_[i + 1];
        const double reach = glm::distance(start.point, end.point) + longestMitre * std::abs(ribbon.width);
        standIns_.push_back({.position = 0.5 * (start.point + end.point),
                             .sprite = ribbon.sprite,
                             .kind = Kind::axial,
                             .size = glm::vec2(ribbon.width == 0.0F ? 0.0F : static_cast<float>(reach)),
                             .color = ribbon.color});
        records_.push_back({.startLeft = edge(start, -1.0),
                            .style = frame | ribbonKind << style_bit::kindShift,
                            .along = glm::dvec2(start.along, end.along) / joints_.back().along,
                            .color = ribbon.color,
                            .unused0 = 0.0F,
                            .startRight = edge(start, 1.0),
                            .tag = 0,
                            .endRight = edge(end, 1.0),
                            .unused1 = 0.0F,
                            .endLeft = edge(end, -1.0),
                            .unused2 = 0.0F});
    }
}

} // namespace billboard::detail
