#pragma once

#include "check/reference/surface.hpp"

namespace check {

/// Lists surfaces by the tiles of the picture that their bounds touch, so that a ray need not try them all.
class SurfaceGrid {
public:
    SurfaceGrid(std::vector<Surface> surfaces, glm::ivec2 size)
        : surfaces_(std::move(surfaces)), lastTile_(size / tileSide), tiles_(indexOf(lastTile_) + 1) {
        for (std::size_t i = 0; i < surfaces_.size(); ++i) {
            const glm::dvec4& box = surfaces_[i].bounds;
            const glm::ivec2 first = tileOf({box.x - 1.0, box.y - 1.0});
            const glm::ivec2 last = tileOf({box.z + 1.0, box.w + 1.0});
            for (int y = first.y; y <= last.y; ++y) {
                for (int x = first.x; x <= last.x; ++x) {
                    tiles_[indexOf({x, y})].push_back(i);
                }
            }
        }
    }

    /// Those whose bounds come within `reach` of the point, in the order of adding. `reach` is at most 1
    /// pixel.
    [[nodiscard]] std::vector<const Surface*> around(const glm::dvec2& pixel, double reach,
                                                     const Leeway& leeway) const {
        std::vector<const Surface*> found;
        for (const std::size_t index : tiles_[indexOf(tileOf(pixel))]) {
            const Surface& surface = surfaces_[index];
            const glm::dvec4 box = surface.bounds + glm::dvec4(-reach, -reach, reach, reach);
            if (pixel.x >= box.x && pixel.x <= box.z && pixel.y >= box.y && pixel.y <= box.w &&
                surface.onlyIfOtherwise.value_or(leeway.otherwise) == leeway.otherwise) {
                found.push_back(&surface);
            }
        }
        return found;
    }

private:
    static constexpr int tileSide = 8;

    [[nodiscard]] glm::ivec2 tileOf(const glm::dvec2& pixel) const {
        return glm::clamp(pixel / double{tileSide}, glm::dvec2(0.0), glm::dvec2(lastTile_));
    }
    [[nodiscard]] std::size_t indexOf(glm::ivec2 tile) const {
        const int index = tile.y * (lastTile_.x + 1) + tile.x;
        return static_cast<std::size_t>(index);
    }

    std::vector<Surface> surfaces_;
    glm::ivec2 lastTile_;
    std::vector<std::vector<std::size_t>> tiles_;
};

} // namespace check
