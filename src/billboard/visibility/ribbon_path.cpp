#include "billboard/visibility/ribbon_path.hpp"

#include "billboard/common/directions.hpp"

#include <algorithm>

// A mitred polyline, in the plane across the line of sight. A segment's right is r = norm(d x e), as for an
// axial billboard. Where two meet with a turn t between r0 and r1, both edges keep their width at
//     m = (r0 + r1) / (1 + r0 . r1),   |m| = 1 / cos(t / 2).
// The two quads share that edge and lie on either side of it, so they leave no gap and do not overlap. Its
// inner end lies tan(t / 2) half widths back along each segment, and is pulled in where a segment is too
// short for that. On a sharp turn its outer end would be a long spike, so it is cut off square.
//
// A segment that points at the eye swings right round as the eye crosses its line. So r0 and r1 are taken
// from chords half a width long as seen, which such a segment hardly moves: the strip never flips.
//
// A join's corners lie across the line of sight, and so out of the segment's own plane. Far from the eye that
// does not show. But carried along a segment that passes beside the eye, it would sweep the strip over the
// screen. So a segment that is long for its range is flat in the middle, and each join keeps to its own end.
namespace billboard::detail {
namespace {

// In half widths.
constexpr double longestOuterMitre = 1.8;
constexpr double longestInnerMitre = 8.0;
/// An inner edge may run backward by this much, which keeps its place continuous.
constexpr double toleratedOverlap = 0.02;
/// A segment is wholly flat when its length is this much more than joinReach, as a share of its ends' ranges.
constexpr double flatteningSpan = 0.1;
constexpr double tiny = 1e-12;
/// How many joints of a closed path are repeated at each end, for the chords to run on into.
constexpr std::size_t mostWrapped = 64;

/// How long a join looks, measured at its joint's range. `direction` leads from there into the segment.
double joinRoom(const RibbonPath::Joint& joint, const glm::dvec3& direction, const glm::dvec3& sight) {
    return joint.range * glm::length(glm::cross(direction, sight)) /
               (1.0 / RibbonPath::joinReach - glm::dot(direction, sight)) +
           toleratedOverlap * 0.5 * joint.drawnWidth;
}

} // namespace

std::span<const RibbonPath::Joint> RibbonPath::trace(const Ribbon& ribbon, const Viewpoint& view,
                                                     const glm::dvec3& origin, const glm::dvec4& leastWidth) {
    view_ = view;
    readPoints(ribbon);
    if (joints_.size() < 2) {
        return {};
    }
    const std::size_t count = joints_.size();
    for (Joint& joint : joints_) {
        joint.drawnWidth =
            std::max(std::abs(joint.width), glm::dot(leastWidth, glm::dvec4(joint.point - origin, 1.0)));
    }
    const std::size_t wrapped = wrapIfClosed();
    measure();
    for (std::size_t i = 0; i < joints_.size(); ++i) {
        join(i);
    }
    pullInInnerEdges();
    if (wrapped > 0) { // The seam's two copies must agree to the last bit.
        joints_[wrapped + count - 1].arriving = joints_[wrapped].arriving;
    }
    joints_[wrapped + count - 1].leaving = joints_[wrapped + count - 1].arriving;
    return std::span(joints_).subspan(wrapped, count);
}

glm::dvec3 RibbonPath::sightAt(const glm::dvec3& point) const {
    return towardViewer(point, view_);
}

// Drops repeated points, and those that add nothing to a straight line and would only leave a bend less room.
void RibbonPath::readPoints(const Ribbon& ribbon) {
    joints_.clear();
    for (std::size_t i = 0; i < ribbon.points.size(); ++i) {
        const glm::dvec3 step = joints_.empty() ? glm::dvec3(0.0) : ribbon.points[i] - joints_.back().point;
        const Joint joint{.point = ribbon.points[i],
                          .along = joints_.empty() ? 0.0 : joints_.back().along + glm::length(step),
                          .width = ribbon.widths.empty() ? ribbon.width : ribbon.widths[i],
                          .color = ribbon.colors.empty() ? ribbon.color : ribbon.colors[i]};
        if (!joints_.empty() && glm::length(step) < tiny) {
            continue;
        }
        if (joints_.size() >= 2) {
            const Joint& before = joints_[joints_.size() - 2];
            const Joint& middle = joints_.back();
            const auto alike = [&](const Joint& other) {
                return other.width == joint.width && other.color == joint.color;
            };
            if (alike(before) && alike(middle) &&
                glm::dot(glm::normalize(step), glm::normalize(middle.point - before.point)) > 1.0 - tiny) {
                joints_.pop_back();
            }
        }
        joints_.push_back(joint);
    }
}

std::size_t RibbonPath::wrapIfClosed() {
    const std::size_t count = joints_.size();
    if (count < 4 ||
        glm::distance(joints_.front().point, joints_.back().point) > 1e-7 * joints_.back().along) {
        return 0;
    }
    const std::size_t wrapped = std::min(count - 1, mostWrapped);
    joints_.resize(count + 2 * wrapped);
    const auto at = [&](std::size_t i) { return joints_.begin() + static_cast<std::ptrdiff_t>(i); };
    std::copy_backward(at(0), at(count), at(wrapped + count));
    std::copy_n(at(count - 1), wrapped, at(0));
    std::copy_n(at(wrapped + 1), wrapped, at(wrapped + count));
    return wrapped;
}

void RibbonPath::measure() {
    for (Joint& joint : joints_) {
        joint.range = view_.orthographic ? glm::dot(view_.eye - joint.point, glm::dvec3(view_.back))
                                         : glm::distance(view_.eye, joint.point);
    }
    joints_.front().seenAlong = 0.0;
    glm::vec3 right = view_.right; // A segment that points at the eye has none, and keeps the one before.
    for (std::size_t i = 0; i + 1 < joints_.size(); ++i) {
        Joint& start = joints_[i];
        Joint& end = joints_[i + 1];
        const glm::dvec3 step = end.point - start.point;
        const double length = glm::length(step);
        const double nearer = start.range - end.range;
        right = rightOf(step / length, sightAt(start.point + 0.5 * step), right);
        start.right = right;
        start.seenLength = std::sqrt(std::max(length * length - nearer * nearer, 0.0));
        end.seenAlong = start.seenAlong + start.seenLength;
        // Both rise gradually, so that nothing jumps. Seen end-on, a flat middle would swing right round.
        const double isLong = (length / (start.range + end.range + tiny) - joinReach) / flatteningSpan;
        const double isSeen =
            2.0 * start.seenLength / (std::max(start.drawnWidth, end.drawnWidth) + tiny) - 1.0;
        start.flatness =
            view_.orthographic ? 0.0 : std::clamp(isLong, 0.0, 1.0) * std::clamp(isSeen, 0.0, 1.0);
    }
    joints_.back().right = right;
}

// The right vector of the chord from this joint to the point `seenDistance` ahead, or behind if negative.
// w is the share of that distance that fits before the path ends.
glm::dvec4 RibbonPath::chordRight(std::size_t from, double seenDistance) const {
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

void RibbonPath::join(std::size_t number) {
    Joint& joint = joints_[number];
    const double chord = 0.5 * joint.drawnWidth + 1e-9 * joints_.back().seenAlong + tiny;
    const glm::dvec4 back = chordRight(number, -chord);
    const glm::dvec4 on = chordRight(number, chord);
    // Near an end, the other chord makes up for what one lacks.
    const auto completed = [&](const glm::dvec4& own, const glm::dvec4& other) {
        const glm::dvec3 right = glm::mix(glm::dvec3(other), glm::dvec3(own), own.w);
        return glm::length(right) > tiny ? glm::normalize(right) : joint.right;
    };
    const glm::dvec3 before = completed(back, on);
    const glm::dvec3 after = completed(on, back);
    const glm::dvec3 sight = sightAt(joint.point);
    const glm::dvec3 ahead = glm::cross(sight, before);
    const glm::dvec3 onward = glm::cross(sight, after);
    const double halfCosine = 0.5 * glm::length(before + after);
    const std::size_t outer = glm::dot(onward, before) > 0.0 ? 0 : 1;
    const double outward = outer == 0 ? -1.0 : 1.0;
    const glm::dvec3 bisector = halfCosine > 1e-6 ? (before + after) / (2.0 * halfCosine) : ahead * outward;
    const glm::dvec3 mitre = bisector / std::max(halfCosine, 1.0 / longestInnerMitre);
    joint.arriving = joint.leaving = {-mitre, mitre};
    if (halfCosine < 1.0 / longestOuterMitre) {
        const double overrun = std::sqrt(longestOuterMitre * longestOuterMitre - 1.0);
        joint.arriving[outer] = before * outward + ahead * overrun;
        joint.leaving[outer] = after * outward - onward * overrun;
    }
}

// An edge's two corners must keep their order along the segment.
void RibbonPath::pullInInnerEdges() {
    shares_.assign(joints_.size(), {1.0, 1.0});
    for (std::size_t i = 0; i + 1 < joints_.size(); ++i) {
        const Joint& start = joints_[i];
        const Joint& end = joints_[i + 1];
        const std::array sights{sightAt(start.point), sightAt(end.point)};
        const glm::dvec3 direction = glm::normalize(end.point - start.point);
        const glm::dvec2 joinRooms(joinRoom(start, direction, sights[0]),
                                   joinRoom(end, -direction, sights[1]));
        for (const std::size_t side : {0U, 1U}) {
            const glm::dvec2 insets(
                0.5 * start.drawnWidth * glm::dot(start.leaving[side], glm::cross(sights[0], start.right)),
                -0.5 * end.drawnWidth * glm::dot(end.arriving[side], glm::cross(sights[1], start.right)));
            const double needed = std::max(insets.x, 0.0) + std::max(insets.y, 0.0);
            const double room = start.seenLength + toleratedOverlap * 0.5 * start.drawnWidth -
                                std::min(insets.x, 0.0) - std::min(insets.y, 0.0);
            for (const int which : {0, 1}) {
                double& share = shares_[i + static_cast<std::size_t>(which)][side];
                share = needed > room && insets[which] > 0.0 ? std::min(share, room / needed) : share;
                const double inJoin = start.flatness * insets[which];
                // A range is negative behind an orthographic eye, where nothing is flattened.
                share = inJoin > std::max(joinRooms[which], 0.0) ? std::min(share, joinRooms[which] / inJoin)
                                                                 : share;
            }
        }
    }
    for (std::size_t i = 0; i < joints_.size(); ++i) {
        for (const std::size_t side : {0U, 1U}) {
            joints_[i].arriving[side] *= shares_[i][side];
            joints_[i].leaving[side] *= shares_[i][side];
        }
    }
}

} // namespace billboard::detail
