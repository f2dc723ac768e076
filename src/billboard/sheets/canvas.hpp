#pragma once

#include "billboard/billboard.hpp"
#include "support/image/grid.hpp"

#include <algorithm>
#include <cstdint>

namespace billboard::detail {

/// What becomes of a frame's area once it has been shown. GIF and animated PNG share these rules.
enum class Disposal : std::uint8_t { keep, clear, restore };

/// `before` is the whole canvas from before the frame was drawn, and is needed only to restore.
inline void dispose(Grid<Color>& canvas, Disposal disposal, glm::ivec2 origin, glm::ivec2 size,
                    Grid<Color>& before) {
    if (disposal == Disposal::restore) {
        canvas = std::move(before);
    }
    const glm::ivec2 end = glm::min(origin + size, canvas.size);
    for (int y = origin.y; disposal == Disposal::clear && origin.x < end.x && y < end.y; ++y) {
        std::fill_n(&canvas.at(origin.x, y), end.x - origin.x, Color{0, 0, 0, 0});
    }
}

} // namespace billboard::detail
