#pragma once

#include "billboard/view.hpp"

#include <array>
#include <vector>

namespace billboard::detail {

/// Finds the edges of a ribbon as one viewpoint sees it.
class RibbonPath {
public:
    /// From a point of the path to the strip's left edge and its right, in half widths.
    using Edges = std::array<glm::dvec3, 2>;

    /// A join shapes a segment for at most this share of its joint's range.
    static constexpr double joinReach = 0.5;

    /// A point of the path, and the segment that starts there.
    struct Joint {
        glm::dvec3 point{0.0};
        double along = 0.0;
        double width = 0.0;
        Color color{};
        double drawnWidth = 0.0; ///< Not negative, and no less than minPixels asks.
        Edges arriving{}; ///< Where the segment before ends, and where the next starts. They differ only on
        Edges leaving{};  ///< the outside of a sharp turn.
        glm::dvec3 right{0.0};   ///< The segment's: a unit vector.
        double seenLength = 0.0; ///< The segment's, across the line of sight.
        double seenAlong = 0.0;  ///< The sum of those before it.
        double range = 0.0;      ///< From the eye.
        /// From 0 to 1: how flat the segment lies beyond its two joins, which are joinReach long.
        double flatness = 0.0;
    };

    /// Fewer than two joints if there is nothing to draw. The least width at a point is its dot with
    /// `leastWidth`, measured from `origin`.
    std::span<const Joint> trace(const Ribbon& ribbon, const Viewpoint& view, const glm::dvec3& origin,
                                 const glm::dvec4& leastWidth);

private:
    void readPoints(const Ribbon& ribbon);
    std::size_t wrapIfClosed();
    void measure();
    [[nodiscard]] glm::dvec4 chordRight(std::size_t from, double seenDistance) const;
    void join(std::size_t number);
    void pullInInnerEdges();
    [[nodiscard]] glm::dvec3 sightAt(const glm::dvec3& point) const;

    Viewpoint view_;
    std::vector<Joint> joints_;
    std::vector<std::array<double, 2>> shares_; ///< How much of its offset each edge of each joint keeps.
};

} // namespace billboard::detail
