#pragma once

#include "billboard/sprite.hpp"
#include "support/image/grid.hpp"

#include <span>

namespace billboard::detail {

struct TexelOptions {
    bool linearLight = true;
    bool premultiply = true;
    bool keepCoverage = true;

    bool operator==(const TexelOptions&) const = default;
};

/// The texels from `first` up to `end`.
struct Region {
    glm::ivec2 first{0};
    glm::ivec2 end{0};

    [[nodiscard]] bool empty() const { return first.x >= end.x || first.y >= end.y; }
    [[nodiscard]] Region joined(const Region& other) const {
        return empty() ? other : Region{glm::min(first, other.first), glm::max(end, other.end)};
    }
    /// The texels of the next mipmap level that these affect, in a level of this size.
    [[nodiscard]] Region halved(glm::ivec2 size) const {
        const glm::ivec2 half = glm::max(size / 2, 1);
        return {first * half / size, (end * half + size - 1) / size};
    }
};

/// One frame's levels as the GPU stores them, from full size down to `lastLevel` or to one texel. Each is
/// half the one before, rounded down, and averages exactly the area that it covers. With no `alpha`, the
/// channels are four numbers and no colour: a shader reads them back as they are.
std::vector<Grid<Color>> buildMipmaps(Grid<Color> frame, std::optional<Alpha> alpha, TexelOptions options,
                                      float alphaCut = 0.5F, int lastLevel = 16);

/// Puts `part` into level 0 at `corner`, and rebuilds what it affects of the other levels.
void updateMipmaps(std::span<Grid<Color>> levels, glm::ivec2 corner, const Grid<Color>& part, Alpha alpha,
                   TexelOptions options);

Grid<std::uint8_t> alphaOf(const Grid<Color>& level);

} // namespace billboard::detail
