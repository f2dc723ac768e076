#pragma once

#include "billboard/draw_options.hpp"
#include "billboard/visibility/cull.hpp"

namespace billboard::detail {

/// The CPU's half of a frame, the same for every technique: what is in view, in the order to draw it.
/// Cutouts go front to back, so that depth testing spares their pixels; the rest go back to front.
class DrawLists {
public:
    struct Request {
        Camera camera;
        int viewportHeight = 1;
        bool fitOutlines = true;
        DrawOptions options;
    };

    void build(const Source& source, const Request& request);

    /// Call when the sprites have changed.
    void clear();

    [[nodiscard]] std::span<const DrawItem> items(Pass pass) const {
        const List& list = lists_[static_cast<std::size_t>(pass)];
        return std::span(list.items).first(list.size);
    }
    [[nodiscard]] std::span<const std::uint32_t> entriesInView() const { return entriesInView_; }
    [[nodiscard]] std::size_t drawn() const { return drawn_; }
    [[nodiscard]] const PageCache& cache() const { return cache_; }

    /// Floats are measured from here, a point near the camera, so they stay precise anywhere in the world.
    [[nodiscard]] const glm::dvec3& origin() const { return origin_; }

private:
    struct List {
        std::vector<DrawItem> items;
        std::size_t size = 0;
    };

    void placeOrigin(const Request& request);
    void cullSet(const Source& source, const Frustum& frustum);
    void addPage(std::uint32_t page, const Frustum& frustum, Overlap overlap);
    void append(std::uint32_t entry, const PageVisibility& visibility);
    void appendMixed(std::uint32_t entry, const PageVisibility& visibility);
    List& listFor(bool cutout) {
        return lists_[static_cast<std::size_t>(cutout ? Pass::cutout : Pass::blended)];
    }

    PageCache cache_;
    glm::dvec3 origin_{0.0};
    DrawOptions options_;
    CullOptions cullOptions_;
    std::array<List, 2> lists_;
    std::vector<DrawItem> scratch_;
    std::vector<std::uint32_t> entriesInView_;
    std::size_t drawn_ = 0;
};

} // namespace billboard::detail
