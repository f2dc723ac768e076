#pragma once

#include "check/reference/surface.hpp"

#include <algorithm>

namespace check {

/// Lists surfaces by the tiles of the picture that their bounds touch, so that a ray need not try them all.
class SurfaceGrid {
public:
    SurfaceGrid(std::vector<Surface> surfaces, glm::ivec2 size)
        : surfaces_(std::move(surfaces)), lastTile_(size / tileSide), tiles_(indexOf(lastTile_) + 1) {
        std::vector<const Surface*> nearestFirst(surfaces_.size());
        std::transform(surfaces_.begin(), surfaces_.end(), nearestFirst.begin(),
                       [](const Surface& surface) { return &surface; });
        std::stable_sort(nearestFirst.begin(), nearestFirst.end(), [](const Surface* a, const Surface* b) {
            return a->bounds.nearest < b->bounds.nearest;
        });
        for (const Surface* const surface : nearestFirst) {
            const glm::dvec4& box = surface->bounds.box;
            const glm::ivec2 first = tileOf({box.x - 1.0, box.y - 1.0});
            const glm::ivec2 last = tileOf({box.z + 1.0, box.w + 1.0});
            for (int y = first.y; y <= last.y; ++y) {
                for (int x = first.x; x <= last.x; ++x) {
                    tiles_[indexOf({x, y})].push_back({box, surface});
                }
            }
        }
    }
    SurfaceGrid(SurfaceGrid&&) = default;
    SurfaceGrid& operator=(SurfaceGrid&&) = default;

    /// Visits those whose bounds come within `reach` of the point, by Bounds::nearest, until `visit` returns
    /// false. `reach` is at most 1 pixel. The surfaces' addresses are in the order of adding.
    template <class Visit>
    void forEachAround(const glm::dvec2& pixel, double reach, const Visit& visit) const {
        for (const auto& [box, surface] : tiles_[indexOf(tileOf(pixel))]) {
            if (pixel.x >= box.x - reach && pixel.x <= box.z + reach && pixel.y >= box.y - reach &&
                pixel.y <= box.w + reach && !visit(*surface)) {
                return;
            }
        }
    }

private:
    static constexpr int tileSide = 8;

    struct Entry {
        glm::dvec4 box;
        const Surface* surface;
    };

    [[nodiscard]] glm::ivec2 tileOf(const glm::dvec2& pixel) const {
        return glm::clamp(pixel / double{tileSide}, glm::dvec2(0.0), glm::dvec2(lastTile_));
    }
    [[nodiscard]] std::size_t indexOf(glm::ivec2 tile) const {
        const int index = tile.y * (lastTile_.x + 1) + tile.x;
        return static_cast<std::size_t>(index);
    }

    std::vector<Surface> surfaces_;
    glm::ivec2 lastTile_;
    std::vector<std::vector<Entry>> tiles_;
};

} // namespace check
