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
    for (int y = 0; y < frame.size.y; ++y) {
        for (int x = 0; x < frame.size.x; ++x) {
            const glm::vec2 fromCentre = (glm::vec2(x, y) + 0.5F) / texels * 2.0F - 1.0F;
            float& least = least_[ringOf(glm::dot(fromCentre, fromCentre))];
            least = std::min(least, static_cast<float>(frame.at(x, y).a) / 255.0F);
        }
    }
    std::inclusive_scan(least_.begin(), least_.end(), least_.begin(),
                        [](float a, float b) { return std::min(a, b); });
}

void OpacityProfile::include(const OpacityProfile& other) {
    fewestTexels_ = std::min(fewestTexels_, other.fewestTexels_);
    mostTexels_ = glm::max(mostTexels_, other.mostTexels_);
    for (std::size_t ring = 0; ring < least_.size(); ++ring) {
        least_[ring] = std::min(least_[ring], other.least_[ring]);
    }
}

// A sample reaches one of the image's texels each way, or one and a half of a mipmap's.
float OpacityProfile::blurAt(glm::vec2 pixels, Filter filter) const {
    const float texelsPerPixel = std::max(mostTexels_.x / pixels.x, mostTexels_.y / pixels.y);
    // The width of a texel of the coarsest mipmap that is read. Halving rounds down, which makes them a
    // little wider.
    const float coarsest = std::ldexp(
        1.0F, std::ilogb(std::max(texelsPerPixel * (filter == Filter::trilinear ? 2.01F : 1.42F), 1.0F)));
    return (coarsest < 2.0F ? 1.0F : 1.5F * coarsest) * 2.0F /
           std::max(fewestTexels_ - coarsest + 1.0F, 1.0F);
}

} // namespace billboard::detail
