#include "billboard/store/page_planner.hpp"

#include <algorithm>

namespace billboard::detail {
namespace {

using Point = PagePlanner::Point;

/// Strides of the golden ratio, which no pattern in the order of adding lines up with.
const Point& sampleOf(std::span<const Point> points, std::uint32_t number) {
    return points[static_cast<std::size_t>(std::uint64_t{number * 0x9E3779B9U} * points.size() >> 32U)];
}

std::size_t longestAxis(std::span<const Point> points) {
    constexpr std::uint32_t samples = 48;
    std::array<std::uint32_t, 3> low = points[0].position;
    std::array<std::uint32_t, 3> high = low;
    for (std::uint32_t i = 1; i < samples; ++i) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            low[axis] = std::min(low[axis], sampleOf(points, i).position[axis]);
            high[axis] = std::max(high[axis], sampleOf(points, i).position[axis]);
        }
    }
    const std::array sides{high[0] - low[0], high[1] - low[1], high[2] - low[2]};
    return static_cast<std::size_t>(std::max_element(sides.begin(), sides.end()) - sides.begin());
}

/// Moves those below `pivot` to the front, and returns how many. It has no branch to mispredict.
std::size_t partition(std::span<Point> points, std::size_t axis, std::uint32_t pivot) {
    std::size_t below = 0;
    for (Point& place : points) {
        const Point point = place;
        const bool low = place.position[axis] < pivot;
        place = points[below];
        points[below] = point;
        below += low ? 1U : 0U;
    }
    return below;
}

/// As std::nth_element, in a third of its time. Each pivot is aimed just past the wanted place, so that the
/// next round has few points left.
void splitAt(std::span<Point> points, std::size_t place, std::size_t axis) {
    constexpr std::size_t fewPoints = 12;
    while (points.size() > fewPoints) {
        std::array<std::uint32_t, 15> samples{};
        const std::size_t count = points.size() > 512 ? samples.size() : 3;
        for (std::uint32_t i = 0; i < count; ++i) {
            samples[i] = sampleOf(points, i + 1).position[axis];
        }
        std::sort(samples.begin(), samples.begin() + static_cast<std::ptrdiff_t>(count));
        const std::size_t aim = std::clamp<std::size_t>(place * count / points.size(), 1, count - 1);
        const std::size_t below = partition(points, axis, samples[aim]);
        if (below == place) {
            return;
        }
        if (below == 0) { // Many are equal.
            break;
        }
        points = place < below ? points.first(below) : points.subspan(below);
        place -= place < below ? 0 : below;
    }
    std::nth_element(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(place), points.end(),
                     [axis](const Point& a, const Point& b) { return a.position[axis] < b.position[axis]; });
}

} // namespace

// Each cell is parted at the median of its longest side, on a boundary of groups or else of pages.
bool PagePlanner::advance(std::size_t budget) {
    constexpr std::size_t groupSize = std::size_t{pageSize} * pagesPerGroup;
    for (std::size_t spent = 0; !pending_.empty() && spent < budget;) {
        const Cell cell = pending_.back();
        pending_.pop_back();
        if (cell.count > pageSize) {
            const std::span<Point> points = std::span(points_).subspan(cell.first, cell.count);
            const std::size_t unit = cell.count > groupSize ? groupSize : pageSize;
            const std::size_t half = (cell.count + unit - 1) / unit / 2 * unit;
            splitAt(points, half, longestAxis(points));
            pending_.push_back({cell.first + half, cell.count - half});
            pending_.push_back({cell.first, half});
            spent += cell.count;
        }
    }
    return pending_.empty();
}

} // namespace billboard::detail
