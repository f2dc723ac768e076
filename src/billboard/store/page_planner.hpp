#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace billboard::detail {

/// Billboards are culled a page at a time, and pages a group at a time.
constexpr std::uint32_t pageSize = 128;
constexpr std::uint32_t pagesPerGroup = 64;

/// Orders points so that each page and each group of them is a small cell: the leaves of a k-d tree. The work
/// can be spread over several frames, so that none of them is much slower than the others.
class PagePlanner {
public:
    struct Point {
        std::array<std::uint32_t, 3> position; ///< In steps of one size on every axis.
        std::uint32_t number;                  ///< The caller's.
    };

    /// Call `start` once these are filled.
    [[nodiscard]] std::vector<Point>& points() { return points_; }
    void start() { pending_.assign(1, {0, points_.size()}); }
    /// Splits cells until it has gone through about this many points. Returns whether they are all in order.
    bool advance(std::size_t budget);
    void cancel() { pending_.clear(); }
    [[nodiscard]] bool busy() const { return !pending_.empty(); }

    // Room for the caller to carry the plan out, kept so that steady regrouping allocates nothing.
    [[nodiscard]] std::vector<std::uint32_t>& sources() { return sources_; }
    [[nodiscard]] std::vector<bool>& marks() { return marks_; }

private:
    struct Cell {
        std::size_t first;
        std::size_t count;
    };

    std::vector<Point> points_;
    std::vector<Cell> pending_;
    std::vector<std::uint32_t> sources_;
    std::vector<bool> marks_;
};

} // namespace billboard::detail
