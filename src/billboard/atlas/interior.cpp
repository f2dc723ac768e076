#include "billboard/atlas/interior.hpp"

#include <algorithm>
#include <cmath>

namespace billboard::detail {

// A bilinear sample is no less than the least of its four texels. So it passes anywhere between the centres
// of a run of columns that pass in every row within half a texel of the band.
void Interior::intersect(const Grid<std::uint8_t>& alpha, float threshold) {
    const glm::vec2 texels(alpha.size);
    for (std::size_t band = 0; band < bandCount; ++band) {
        const auto rowAt = [&](std::size_t edge) {
            return (1.0F - static_cast<float>(edge) / bandCount) * texels.y - 0.5F;
        };
        const int top = std::max(static_cast<int>(std::floor(rowAt(band + 1))), 0);
        const int bottom = std::min(static_cast<int>(std::ceil(rowAt(band))), alpha.size.y - 1);
        const glm::vec2 before = bands[band];
        glm::vec2 widest(0.0F);
        for (int x = 0, start = 0; x <= alpha.size.x; ++x) {
            bool solid = x < alpha.size.x;
            for (int y = top; solid && y <= bottom; ++y) {
                solid = static_cast<float>(alpha.at(x, y)) >= threshold;
            }
            if (!solid) {
                // The edge texels are stretched to the image's border.
                const glm::vec2 run(start == 0 ? 0.0F : (static_cast<float>(start) + 0.5F) / texels.x,
                                    x == alpha.size.x ? 1.0F : (static_cast<float>(x) - 0.5F) / texels.x);
                const glm::vec2 kept(std::max(run.x, before.x), std::min(run.y, before.y));
                widest = x > start && kept.y - kept.x > widest.y - widest.x ? kept : widest;
                start = x + 1;
            }
        }
        bands[band] = widest;
    }
}

} // namespace billboard::detail
