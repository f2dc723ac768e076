#include "billboard/visibility/screen_grid.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <utility>

namespace billboard::detail {
namespace {

constexpr std::uint32_t noLink = ~0U;
constexpr float mostCellsAcross = 192.0F;
/// In pixels. A few large quads must not make cells that thousands of small ones share.
constexpr float largestCell = 48.0F;
/// A thinner quad cannot be seen, and any number of them could share a cell.
constexpr float thinnestThatHides = 0.5F;

bool boxesAreWithin(float gap, const glm::vec4& a, const glm::vec4& b) {
    return std::max(a.x - gap, b.x) < std::min(a.z + gap, b.z) &&
           std::max(a.y - gap, b.y) < std::min(a.w + gap, b.w);
}

/// The separating axis test, with the normals of `a`'s sides.
bool hasSeparatingSide(const ScreenQuad& a, const ScreenQuad& b, float gap) {
    for (std::size_t side = 0; side < a.corners.size(); ++side) {
        const glm::vec2 along = a.corners[(side + 1) % a.corners.size()] - a.corners[side];
        const auto rangeOf = [&](const ScreenQuad& quad) {
            const auto at = [&](std::size_t i) {
                return glm::dot(glm::vec2(-along.y, along.x), quad.corners[i] - a.corners[side]);
            };
            return std::minmax({at(0), at(1), at(2), at(3)});
        };
        const auto [lowA, highA] = rangeOf(a);
        const auto [lowB, highB] = rangeOf(b);
        if (std::max(lowB - highA, lowA - highB) > gap * glm::length(along)) {
            return true;
        }
    }
    return false;
}

} // namespace

ScreenQuad::ScreenQuad(const std::array<glm::vec2, 4>& points)
    : box(glm::min(glm::min(points[0], points[1]), glm::min(points[2], points[3])),
          glm::max(glm::max(points[0], points[1]), glm::max(points[2], points[3]))),
      corners(points) {
    const glm::vec4 skew(points[0].y - points[1].y, points[1].x - points[2].x, points[2].y - points[3].y,
                         points[3].x - points[0].x);
    fillsBox = glm::dot(skew, skew) < 1e-5F;
}

bool ScreenQuad::isWithin(float gap, const ScreenQuad& other) const {
    return boxesAreWithin(gap, box, other.box) &&
           ((fillsBox && other.fillsBox) ||
            !(hasSeparatingSide(*this, other, gap) || hasSeparatingSide(other, *this, gap)));
}

float ScreenQuad::thickness() const {
    const glm::vec2 first = corners[2] - corners[0];
    const glm::vec2 second = corners[3] - corners[1];
    float longest = 1e-9F;
    for (std::size_t side = 0; side < corners.size(); ++side) {
        longest = std::max(longest, glm::distance(corners[side], corners[(side + 1) % corners.size()]));
    }
    return 0.5F * std::abs(first.x * second.y - first.y * second.x) / longest;
}

void ScreenGrid::reset(glm::vec2 screen, glm::vec2 usualSize) {
    screen_ = screen;
    cellsPerPixel_ =
        1.0F / glm::max(screen / mostCellsAcross, glm::clamp(2.0F * usualSize, 1.0F, largestCell));
    cells_.size = glm::min(glm::vec2(mostCellsAcross), screen * cellsPerPixel_) + 1.0F;
    cells_.cells.assign(static_cast<std::size_t>(cells_.size.x) * static_cast<std::size_t>(cells_.size.y),
                        noLink);
    links_.clear();
    comparisons_ = 0;
}

glm::ivec4 ScreenGrid::cellsOf(const glm::vec4& box) const {
    const glm::vec4 last(cells_.size - 1, cells_.size - 1);
    return glm::min(last, glm::max(glm::vec4(0.0F), box * glm::vec4(cellsPerPixel_, cellsPerPixel_)));
}

bool ScreenGrid::hasRoomFor(const ScreenQuad& quad, float gap) {
    const glm::ivec4 searched = cellsOf(quad.box + glm::vec4(-gap, -gap, gap, gap));
    for (int y = searched.y; y <= searched.w; ++y) {
        for (int x = searched.x; x <= searched.z; ++x) {
            for (std::uint32_t link = cells_.at(x, y); link != noLink; link = links_[link].next) {
                ++comparisons_;
                if (boxesAreWithin(gap, quad.box, links_[link].box) &&
                    quad.isWithin(gap, *links_[link].quad)) {
                    return false;
                }
            }
        }
    }
    return true;
}

void ScreenGrid::add(const ScreenQuad& quad) {
    // Culling keeps some that are just off screen, and those must hide nothing.
    if (!boxesAreWithin(0.0F, quad.box, {0.0F, 0.0F, screen_}) || quad.thickness() < thinnestThatHides) {
        return;
    }
    const glm::ivec4 covered = cellsOf(quad.box);
    for (int y = covered.y; y <= covered.w; ++y) {
        for (int x = covered.x; x <= covered.z; ++x) {
            links_.push_back(
                {quad.box, &quad, std::exchange(cells_.at(x, y), static_cast<std::uint32_t>(links_.size()))});
        }
    }
}

} // namespace billboard::detail
