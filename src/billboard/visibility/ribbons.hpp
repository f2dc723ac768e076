#pragma once

#include "billboard/store/record.hpp"
#include "billboard/view.hpp"

namespace billboard::detail {

constexpr std::size_t maxRibbonPoints = 1'000'000;

/// Turns ribbons into quads that share their edges. Each has a stand-in billboard to be culled and sorted by.
class RibbonBuilder {
public:
    /// Throws Error for a ribbon over the limit. One with a number that is not finite is skipped.
    void build(std::span<const Ribbon> ribbons, const Viewpoint& view, const glm::dvec3& origin,
               const SpriteTable& sprites);

    [[nodiscard]] std::span<const Billboard> standIns() const { return standIns_; }
    [[nodiscard]] std::span<const SegmentRecord> records() const { return records_; }

private:
    /// A point of the path, and the segment that starts there.
    struct Joint {
        glm::dvec3 point{0.0};
        double along = 0.0;
        glm::dvec3 right{0.0};                  ///< The segment's: a unit vector.
        double seenLength = 0.0;                ///< The segment's, across the line of sight.
        double seenAlong = 0.0;                 ///< The sum of those before it.
        glm::dvec3 mitre{0.0};                  ///< From the point to the strip's right edge, in half widths.
        std::array<double, 2> shares{1.0, 1.0}; ///< How much of the mitre the left and the right edge take.
    };

    void trace(std::span<const glm::dvec3> points);
    void measure();
    void isolateHairpins(double width);
    [[nodiscard]] glm::dvec4 chordRight(std::size_t from, double seenDistance) const;
    void mitre(double halfWidth);
    void pullInInnerEdges(double halfWidth);
    void emit(const Ribbon& ribbon, std::uint32_t frame, const glm::dvec3& origin);
    [[nodiscard]] glm::dvec3 sightAt(const glm::dvec3& point) const;

    Viewpoint view_;
    std::vector<Joint> joints_;
    std::vector<Joint> spare_;
    std::vector<Billboard> standIns_;
    std::vector<SegmentRecord> records_;
};

} // namespace billboard::detail
