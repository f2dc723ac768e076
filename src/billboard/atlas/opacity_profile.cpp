#include "billboard/atlas/opacity_profile.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace billboard::detail {

OpacityProfile::OpacityProfile() {
    std::fill_n(least_.begin(), lastRing, 1.0F);
}

void OpacityProfile::include(const Grid<Color>& frame) {
    const glm::vec2 texels(frame.size);
    fewestTexels_ = std::min({fewestTexels_, texels.x, texels.y});
    mostTexels_ = glm::max(mostTexels_, texels);
    // Neighbouring texels mostly share a ring, so several tables are filled in turn to keep them from
    // waiting.
    std::array<std::array<std::uint8_t, lastRing + 1>, 4> tables{};
    for (auto& table : tables) {
        table.fill(255);
    }
    for (int y = 0; y < frame.size.y; ++y) {
        const float down = (static_cast<float>(y) + 0.5F) / texels.y * 2.0F - 1.0F;
        for (int x = 0; x < frame.size.x; ++x) {
            const float across = (static_cast<float>(x) + 0.5F) * (2.0F / texels.x) - 1.0F;
            std::uint8_t& least =
                tables[static_cast<std::size_t>(x) % tables.size()][ringOf(across * across + down * down)];
            least = std::min(least, frame.at(x, y).a);
        }
    }
    for (const auto& table : tables) {
        for (std::size_t ring = 0; ring <= lastRing; ++ring) {
            least_[ring] = std::min(least_[ring], static_cast<float>(table[ring]) / 255.0F);
        }
    }
    std::inclusive_scan(least_.begin(), least_.end(), least_.begin(),
                        [](float a, float b) { return std::min(a, b); });
    findHull();
}

void OpacityProfile::include(const OpacityProfile& other) {
    fewestTexels_ = std::min(fewestTexels_, other.fewestTexels_);
    mostTexels_ = glm::max(mostTexels_, other.mostTexels_);
    for (std::size_t ring = 0; ring < least_.size(); ++ring) {
        least_[ring] = std::min(least_[ring], other.least_[ring]);
    }
    findHull();
}

void OpacityProfile::findHull() {
    const auto slope = [&](std::size_t from, std::size_t to) {
        return (least_[to] - least_[from]) / static_cast<float>(to - from);
    };
    std::array<std::size_t, lastRing + 1> corners{};
    std::size_t last = 0;
    for (std::size_t ring = 1; ring <= lastRing; ++ring) {
        while (last > 0 && slope(corners[last - 1], corners[last]) >= slope(corners[last], ring)) {
            --last;
        }
        corners[++last] = ring;
    }
    for (std::size_t side = 0; side < last; ++side) {
        const std::size_t from = corners[side];
        for (std::size_t ring = from; ring < corners[side + 1]; ++ring) {
            hull_[ring] = least_[from] + slope(from, corners[side + 1]) * static_cast<float>(ring - from);
        }
    }
    hullShare_ =
        std::reduce(hull_.begin(), hull_.end()) / std::max(std::reduce(least_.begin(), least_.end()), 1e-9F);
}

// There are two bounds, with w the width of a texel of the coarsest mipmap that is read.
//   1. A sample is no less than its least texel, which is within w each way, or 1.5 w from a mipmap.
//   2. A filtered sample at p is a weighted mean of texels t with mean(t) = p and mean(|t|^2) <= |p|^2 + w^2.
//      The hull g is convex in the squared distance, so by Jensen's inequality the sample is at least
//      g(|p|^2 + w^2). Halving an odd size moves that mean, by under w / 8 over all the levels.
// The second suits a soft puff, and the first a solid disc, whose hull is far below it.
OpacityProfile::Bound OpacityProfile::boundAt(glm::vec2 pixels, Filter filter) const {
    const float texelsPerPixel = std::max(mostTexels_.x / pixels.x, mostTexels_.y / pixels.y);
    const float coarsest = std::ldexp(
        1.0F, std::ilogb(std::max(texelsPerPixel * (filter == Filter::trilinear ? 2.01F : 1.42F), 1.0F)));
    // Halving rounds down, which makes texels a little wider.
    const float width = coarsest * 2.0F / std::max(fewestTexels_ - coarsest + 1.0F, 1.0F);
    const bool mipmap = coarsest >= 2.0F;
    const float reach = mipmap ? 1.5F * width : width;
    // A margin of m leaves about (1 - m)^2 of the area.
    if (filter == Filter::nearest || hullShare_ < 1.0F - 2.0F * reach) {
        return {least_, reach, 0};
    }
    // One more ring for rounding that up, and one because the hull falls within a ring.
    return {hull_, mipmap ? width / 8.0F : 0.0F, ringOf(width * width) + 2};
}

} // namespace billboard::detail
