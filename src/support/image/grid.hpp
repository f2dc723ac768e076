#pragma once

#include <glm/common.hpp>
#include <glm/vec2.hpp>

#include <vector>

namespace billboard::detail {

/// A two-dimensional array, in rows from the top.
template <class T>
struct Grid {
    glm::ivec2 size{0};
    std::vector<T> cells;

    Grid() = default;
    explicit Grid(glm::ivec2 extent, const T& value = T{})
        : size(extent),
          cells(static_cast<std::size_t>(extent.x) * static_cast<std::size_t>(extent.y), value) {}

    [[nodiscard]] T& at(int x, int y) { return cells[offset(x, y)]; }
    [[nodiscard]] const T& at(int x, int y) const { return cells[offset(x, y)]; }

private:
    [[nodiscard]] std::size_t offset(int x, int y) const {
        return static_cast<std::size_t>(y) * static_cast<std::size_t>(size.x) + static_cast<std::size_t>(x);
    }
};

/// Filters as the GPU does, clamped to the edge. Whole coordinates are texel centres.
template <class T>
float sampleBilinear(const Grid<T>& grid, glm::vec2 point) {
    point = glm::clamp(point, glm::vec2(0.0F), glm::vec2(grid.size - 1));
    const glm::ivec2 low(point);
    const glm::ivec2 high = glm::min(low + 1, grid.size - 1);
    const glm::vec2 part = point - glm::vec2(low);
    const auto row = [&](int y) {
        return glm::mix(static_cast<float>(grid.at(low.x, y)), static_cast<float>(grid.at(high.x, y)),
                        part.x);
    };
    return glm::mix(row(low.y), row(high.y), part.y);
}

} // namespace billboard::detail
