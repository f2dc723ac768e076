#pragma once

#include "support/image/grid.hpp"

#include <glm/vec4.hpp>

#include <array>
#include <cstdint>

namespace billboard::detail {

/// A convex quad on screen, in pixels.
struct ScreenQuad {
    ScreenQuad() = default; ///< Overlaps nothing.
    /// In order round it, either way.
    explicit ScreenQuad(const std::array<glm::vec2, 4>& points);

    /// Whether they come nearer to each other than `gap`, which may be negative.
    [[nodiscard]] bool isWithin(float gap, const ScreenQuad& other) const;
    /// Its area over its longest side.
    [[nodiscard]] float thickness() const;

    glm::vec4 box{1e9F, 1e9F, -1e9F, -1e9F}; ///< Left, bottom, right and top.
    bool fillsBox = true;
    std::array<glm::vec2, 4> corners{};
};

/// The quads that have taken a place on screen, listed in each cell of a grid that their boxes meet.
class ScreenGrid {
public:
    /// Empties it. Cells are about as large as the usual quad, so that each holds few.
    void reset(glm::vec2 screen, glm::vec2 usualSize);
    [[nodiscard]] bool hasRoomFor(const ScreenQuad& quad, float gap);
    /// The quad must last until the next reset.
    void add(const ScreenQuad& quad);

    /// How many pairs of quads it has compared since the reset.
    [[nodiscard]] std::size_t comparisons() const { return comparisons_; }

private:
    struct Link {
        glm::vec4 box; ///< A copy, which saves a cache miss for most comparisons.
        const ScreenQuad* quad;
        std::uint32_t next;
    };

    [[nodiscard]] glm::ivec4 cellsOf(const glm::vec4& box) const;

    glm::vec2 screen_{1.0F};
    glm::vec2 cellsPerPixel_{1.0F};
    Grid<std::uint32_t> cells_; ///< The first link of each.
    std::vector<Link> links_;
    std::size_t comparisons_ = 0;
};

} // namespace billboard::detail
