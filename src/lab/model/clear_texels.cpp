#include "lab/model/clear_texels.hpp"

#include "support/image/grid.hpp"

#include <glm/vec4.hpp>

#include <cstdint>
#include <utility>

namespace lab {

using billboard::Color;
using billboard::detail::Grid;

namespace {

/// Half the size. A texel is the mean of the visible ones under it, and is clear if there are none.
Grid<Color> visibleMeans(const Grid<Color>& fine, float leastAlpha) {
    Grid<Color> coarse((fine.size + 1) / 2, Color{0, 0, 0, 0});
    for (int y = 0; y < coarse.size.y; ++y) {
        for (int x = 0; x < coarse.size.x; ++x) {
            glm::ivec4 sum(0);
            for (int i = 0; i < 4; ++i) {
                const Color texel = fine.at(std::min(2 * x + i % 2, fine.size.x - 1),
                                            std::min(2 * y + i / 2, fine.size.y - 1));
                if (static_cast<float>(texel.a) >= leastAlpha) {
                    sum += glm::ivec4(texel.r, texel.g, texel.b, 1);
                }
            }
            if (sum.a > 0) {
                const auto mean = [&](int total) {
                    return static_cast<std::uint8_t>((total + sum.a / 2) / sum.a);
                };
                coarse.at(x, y) = {mean(sum.r), mean(sum.g), mean(sum.b), 255};
            }
        }
    }
    return coarse;
}

// Pull-push (Gortler et al., 1996): each hole takes its colour from the next coarser level, filled first.
void fillHoles(Grid<Color>& texels, float leastAlpha) {
    if (texels.size == glm::ivec2(1)) {
        return;
    }
    Grid<Color> coarse = visibleMeans(texels, leastAlpha);
    fillHoles(coarse, 1.0F);
    for (int y = 0; y < texels.size.y; ++y) {
        for (int x = 0; x < texels.size.x; ++x) {
            if (Color& texel = texels.at(x, y); static_cast<float>(texel.a) < leastAlpha) {
                const Color fill = coarse.at(x / 2, y / 2);
                texel = {fill.r, fill.g, fill.b, texel.a};
            }
        }
    }
}

} // namespace

void fillClearTexels(billboard::Image& image, float alphaCutoff) {
    Grid<Color> texels;
    texels.size = {image.width, image.height};
    texels.cells = std::move(image.pixels);
    fillHoles(texels, 255.0F * alphaCutoff);
    image.pixels = std::move(texels.cells);
}

} // namespace lab
