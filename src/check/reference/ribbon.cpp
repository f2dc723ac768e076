// From a ribbon's path to its quads, as "Ribbons" in docs/picture.md describes them.
#include "check/reference/color.hpp"
#include "check/reference/layout.hpp"

#include <algorithm>

namespace check {
namespace {

/// In half widths. Beyond it a bend is sharp, and its shape is open.
constexpr double longestMitre = 1.8;
constexpr double deepestQuad = 0.06;

/// A line across the ribbon. Quads lie between one and the next.
struct Crossing {
    glm::dvec3 middle;
    glm::dvec3 toRight; ///< From the middle to the right edge.
    glm::dvec4 color;   ///< As it is stored, from 0 to 1.
    double width, drawnWidth, along;
    double skew = 0.0; ///< How much further along the image its right end is than its middle.

    [[nodiscard]] Crossing toward(const Crossing& other, double share) const {
        return {glm::mix(middle, other.middle, share),
                glm::mix(toRight, other.toRight, share),
                glm::mix(color, other.color, share),
                glm::mix(width, other.width, share),
                glm::mix(drawnWidth, other.drawnWidth, share),
                glm::mix(along, other.along, share),
                glm::mix(skew, other.skew, share)};
    }
};

class RibbonLayout {
public:
    RibbonLayout(const Stage& stage, std::size_t index)
        : stage_(stage), lens_(stage.faced), index_(index), ribbon_(stage.scene.ribbons[index]),
          points_(ribbon_.points), art_(stage.artOf(ribbon_.sprite)) {
        for (std::size_t i = 1; i < points_.size(); ++i) {
            const double length = glm::distance(points_[i - 1], points_[i]);
            const double nearer = rangeOf(points_[i - 1]) - rangeOf(points_[i]);
            along_.push_back(along_.back() + length);
            seenAlong_.push_back(seenAlong_.back() +
                                 std::sqrt(std::max(length * length - nearer * nearer, 0.0)));
        }
    }

    bool addTo(std::vector<Surface>& surfaces) {
        for (std::size_t i = 0; i + 1 < points_.size(); ++i) {
            const std::vector<Crossing> crossings = withKinks(squared(crossingsOf(i)));
            for (std::size_t k = 0; k + 1 < crossings.size(); ++k) {
                addPieces(crossings[k], crossings[k + 1], surfaces);
            }
        }
        return isSettled_;
    }

private:
    [[nodiscard]] double rangeOf(const glm::dvec3& point) const {
        return ribbon_.normal || lens_.orthographic ? glm::dot(lens_.eye - point, facedFrom(point))
                                                    : glm::distance(point, lens_.eye);
    }

    [[nodiscard]] glm::dvec3 facedFrom(const glm::dvec3& point) const {
        return ribbon_.normal ? glm::normalize(glm::dvec3(*ribbon_.normal)) : lens_.towardViewer(point);
    }

    [[nodiscard]] double leastWidthAt(const glm::dvec3& point) const {
        return art_.options.minPixels * lens_.pixelSizeAt(point).y;
    }

    /// With the width that minPixels wants at its own place.
    [[nodiscard]] Crossing widened(Crossing crossing) const {
        const double wanted = std::max(crossing.width, leastWidthAt(crossing.middle));
        crossing.toRight *= wanted / crossing.drawnWidth;
        crossing.drawnWidth = wanted;
        return crossing;
    }

    /// The right vector of the chord that is `length` long as seen, backward if that is negative. It is
    /// shortened by as much as the chord is, where the path ends first.
    [[nodiscard]] glm::dvec3 chordRight(std::size_t from, double length) const {
        const double end = std::clamp(seenAlong_[from] + length, 0.0, seenAlong_.back());
        if (end == seenAlong_[from]) {
            return glm::dvec3(0.0);
        }
        std::size_t i = 0;
        while (seenAlong_[i + 1] < end) {
            ++i;
        }
        const glm::dvec3 chord =
            glm::mix(points_[i], points_[i + 1], ramp(end, {seenAlong_[i], seenAlong_[i + 1]})) -
            points_[from];
        return glm::normalize(glm::cross(chord, facedFrom(points_[from]))) *
               ((end - seenAlong_[from]) / std::abs(length));
    }

    Crossing mitreAt(std::size_t i) {
        const double width = ribbon_.widths.empty() ? ribbon_.width : ribbon_.widths[i];
        const double drawnWidth = std::max(width, leastWidthAt(points_[i]));
        const glm::dvec3 back = chordRight(i, -0.5 * drawnWidth);
        const glm::dvec3 on = chordRight(i, 0.5 * drawnWidth);
        const auto completed = [](const glm::dvec3& own, const glm::dvec3& other) {
            const double lacking = 1.0 - glm::length(own);
            return glm::normalize(own + (glm::length(other) > 0.0 ? glm::normalize(other) * lacking : other));
        };
        const glm::dvec3 before = completed(back, on);
        const glm::dvec3 after = completed(on, back);
        const glm::dvec3 mitre = (before + after) / (1.0 + glm::dot(before, after));
        isSettled_ &= glm::length(mitre) <= longestMitre;
        return {
            points_[i],
            mitre * (0.5 * drawnWidth),
            valueOf(ribbon_.colors.empty() ? ribbon_.color : ribbon_.colors[i], false),
            width,
            drawnWidth,
            along_[i] / (ribbon_.tile > 0.0F ? ribbon_.tile : along_.back()) -
                (ribbon_.scroll != 0.0F ? ribbon_.scroll * stage_.scene.options.time / ribbon_.tile : 0.0)};
    }

    /// A segment's two ends, and between them those of its flat middle, if it has one.
    std::vector<Crossing> crossingsOf(std::size_t i) {
        const std::array ends{mitreAt(i), mitreAt(i + 1)};
        const glm::dvec3 direction = glm::normalize(points_[i + 1] - points_[i]);
        const glm::dvec3 right = rightOf(direction, facedFrom(points_[i]), lens_.right);
        const double length = along_[i + 1] - along_[i];
        const double seen = seenAlong_[i + 1] - seenAlong_[i];
        // How far a mitre's right end is ahead of its middle, as seen.
        const auto lead = [&](const Crossing& end) {
            return glm::dot(end.toRight, glm::cross(facedFrom(end.middle), right));
        };
        isSettled_ &= std::abs(lead(ends[0]) - lead(ends[1])) <= seen;

        const glm::dvec2 ranges(rangeOf(points_[i]), rangeOf(points_[i + 1]));
        const double widest = std::max(ends[0].drawnWidth, ends[1].drawnWidth);
        const double flatness =
            ramp(length / (ranges.x + ranges.y), {0.5, 0.6}) * ramp(seen / widest, {0.5, 1.0});
        if (ribbon_.normal || lens_.orthographic || flatness == 0.0) {
            return {ends[0], ends[1]};
        }
        const auto flatFrom = [&](std::size_t end) {
            const glm::dvec3 fromEye = ends[end].middle - lens_.eye;
            Crossing flat = widened(ends[end].toward(ends[1 - end], 0.5 * glm::length(fromEye) / length));
            flat.toRight = glm::mix(flat.toRight, right * (0.5 * flat.drawnWidth), flatness);
            const double room =
                glm::length(fromEye) * std::tan(std::acos(glm::dot(glm::normalize(fromEye),
                                                                   glm::normalize(flat.middle - lens_.eye))));
            isSettled_ &= flatness * std::abs(lead(ends[end])) <= room;
            return flat;
        };
        return {ends[0], flatFrom(0), flatFrom(1), ends[1]};
    }

    /// Adds the crossings at which the image is square again, beside each that is slanted.
    [[nodiscard]] std::vector<Crossing> squared(const std::vector<Crossing>& crossings) const {
        std::vector<Crossing> all{crossings.front()};
        for (std::size_t i = 1; i < crossings.size(); ++i) {
            const std::array ends{crossings[i - 1], crossings[i]};
            const glm::dvec3 step = ends[1].middle - ends[0].middle;
            const double length = glm::length(step);
            const auto leadOf = [&](const Crossing& one) {
                const double sine = glm::length(glm::cross(step, facedFrom(one.middle))) / length;
                return glm::dot(one.toRight, step) / length / std::max(sine * sine, 0.1);
            };
            std::array<double, 2> rooms{};
            for (const std::size_t end : {0U, 1U}) {
                const double lead = std::abs(leadOf(ends[end]));
                rooms[end] = lead > 0.01 * ends[end].drawnWidth ? lead + 0.5 * ends[end].drawnWidth : 0.0;
            }
            for (const std::size_t end : {0U, 1U}) {
                if (rooms[end] > 0.0 && length > rooms[0] + rooms[1]) {
                    Crossing& added =
                        all.emplace_back(widened(ends[end].toward(ends[1 - end], rooms[end] / length)));
                    added.skew = ramp(length / (rooms[0] + rooms[1]), {1.0, 2.0}) * leadOf(added) / length *
                                 (ends[1].along - ends[0].along);
                }
            }
            all.push_back(ends[1]);
        }
        return all;
    }

    /// Adds a crossing wherever minPixels starts to widen the ribbon.
    [[nodiscard]] std::vector<Crossing> withKinks(const std::vector<Crossing>& crossings) const {
        std::vector<Crossing> all{crossings.front()};
        for (std::size_t i = 1; i < crossings.size(); ++i) {
            const double before = crossings[i - 1].width - leastWidthAt(crossings[i - 1].middle);
            const double after = crossings[i].width - leastWidthAt(crossings[i].middle);
            if (before * after < 0.0) {
                all.push_back(widened(crossings[i - 1].toward(crossings[i], before / (before - after))));
            }
            all.push_back(crossings[i]);
        }
        return all;
    }

    void addPieces(const Crossing& start, const Crossing& end, std::vector<Surface>& surfaces) const {
        const double span = std::abs(lens_.depthOf(end.middle) - lens_.depthOf(start.middle));
        Crossing from = start;
        for (double share = 0.0; share < 1.0;) {
            const double scale = lens_.orthographic ? lens_.pixelSizeAt(from.middle).y * stage_.scene.size.y
                                                    : std::abs(lens_.depthOf(from.middle));
            share = std::min(share + std::max({deepestQuad * scale, start.drawnWidth, end.drawnWidth}) / span,
                             1.0);
            const Crossing to = start.toward(end, share);
            addQuad(from, to, surfaces);
            from = to;
        }
    }

    [[nodiscard]] RibbonCorner cornerOf(const Crossing& crossing, double side) const {
        const glm::dvec3 position = crossing.middle + crossing.toRight * side;
        const glm::dvec4 stored = crossing.color;
        return {.position = position,
                .tested = biased(position, position, art_.options.depthBias, stage_.viewer),
                .color = stage_.scene.linearLight() ? glm::dvec4(decodeSrgb(stored.r), decodeSrgb(stored.g),
                                                                 decodeSrgb(stored.b), stored.a)
                                                    : stored,
                .width = crossing.width,
                .drawnWidth = crossing.drawnWidth,
                .side = side,
                .along = crossing.along + side * crossing.skew};
    }

    void addQuad(const Crossing& start, const Crossing& end, std::vector<Surface>& surfaces) const {
        const std::array corners{cornerOf(start, -1.0), cornerOf(start, 1.0), cornerOf(end, 1.0),
                                 cornerOf(end, -1.0)};
        for (const std::size_t i : {1U, 2U}) {
            const RibbonTriangle triangle{.corners = {corners[0], corners[i], corners[i + 1]},
                                          .centre = 0.5 * (start.middle + end.middle),
                                          .diagonalMiddle = 0.5 * (corners[0].position + corners[2].position),
                                          .right = glm::normalize(start.toRight + end.toRight),
                                          .up = glm::normalize(end.middle - start.middle),
                                          .tiled = ribbon_.tile > 0.0F};
            const std::array points{corners[0].position, corners[i].position, corners[i + 1].position};
            surfaces.push_back(
                {.owner = stage_.scene.billboards.size() + index_,
                 .art = &art_,
                 .billboard = {.sprite = ribbon_.sprite},
                 .shape = triangle,
                 .decalCorners = ribbon_.normal
                                     ? std::optional(std::array{corners[0].position, corners[1].position,
                                                                corners[2].position, corners[3].position})
                                     : std::nullopt,
                 .bounds = boundsOf(points, art_.options, stage_.viewer)});
        }
    }

    const Stage& stage_;
    const Lens& lens_;
    std::size_t index_;
    const RibbonSource& ribbon_;
    const std::vector<glm::dvec3>& points_;
    const Art& art_;
    std::vector<double> along_{0.0};     ///< The path's length up to each point...
    std::vector<double> seenAlong_{0.0}; ///< ...and its length as seen.
    bool isSettled_ = true;
};

} // namespace

bool layOutRibbon(const Stage& stage, std::size_t index, std::vector<Surface>& surfaces) {
    return RibbonLayout(stage, index).addTo(surfaces);
}

} // namespace check
