#pragma once

#include "support/image/grid.hpp"

#include <glm/vec4.hpp>

#include <array>
#include <cstdint>

namespace billboard::detail {

/// A convex bound on where a frame can draw, in image coordinates: (0, 0) bottom left, (1, 1) top right.
/// It is kept as the furthest extent in each of a fan of directions.
class Silhouette {
public:
    Silhouette();

    /// Grows to hold every point where the filtered alpha reaches `threshold`, out of 255.
    void include(const Grid<std::uint8_t>& alpha, float threshold);
    /// Grows to hold the whole square of each texel that reaches `threshold`, as the nearest filter shows it.
    void includeSquares(const Grid<std::uint8_t>& alpha, float threshold);
    void include(const Silhouette& other);

    /// Counter-clockwise, and inside the image. Corners may coincide.
    [[nodiscard]] std::array<glm::vec2, 8> octagon() const;

    /// Counter-clockwise: the smallest whose sides follow the fan. It may stick out of the image.
    [[nodiscard]] std::array<glm::vec2, 3> triangle() const;

    /// The size on screen up to which the triangle costs less than the octagon.
    [[nodiscard]] float triangleUpTo() const;

    /// Stacked boxes that together cover the silhouette, from the top down, with the thinnest first. Each is
    /// left, bottom, right and top.
    using Slabs = std::array<glm::vec4, 5>;
    [[nodiscard]] Slabs slabs() const;

private:
    static constexpr std::size_t directions = 48;

    static glm::vec2 direction(std::size_t index);
    void include(glm::vec2 point);
    [[nodiscard]] glm::vec2 corner(std::size_t first, std::size_t second) const;

    std::array<float, directions> extents_{};
};

} // namespace billboard::detail
