#pragma once

#include "lab/model/bake_texture.hpp"

#include <glm/mat3x3.hpp>

#include <span>

namespace lab {

/// The mean of the surfaces that show in one pixel.
struct BakedPixel {
    glm::vec4 color{0.0F};    ///< Linear, with the emission included. Alpha is the coverage, and is straight.
    glm::vec4 surface{0.0F};  ///< The normal, and the depth toward the viewer in radii.
    glm::vec3 emission{0.0F}; ///< The part of the colour that needs no light.
};

/// Draws a mesh from any side, orthographically, on the CPU: so a bake needs no GL, and is the same
/// everywhere.
class Rasteriser {
public:
    /// The pictures are `side` pixels square, and just hold the sphere.
    Rasteriser(const Mesh& mesh, glm::vec3 centre, float radius, int side);

    /// `view` has the picture's right, up and back as its columns. Safe to call from several threads.
    [[nodiscard]] billboard::detail::Grid<BakedPixel> draw(const glm::mat3& view) const;

private:
    struct Triangle;

    /// The nearest triangle at one sample.
    struct Hit {
        static constexpr float none = -1e9F;

        float depth = none;
        std::uint32_t firstIndex = 0;
    };

    [[nodiscard]] Triangle setUp(const Mesh::Part& part, std::uint32_t firstIndex,
                                 std::span<const glm::vec3> points) const;
    void fill(const Mesh::Part& part, std::uint32_t firstIndex, std::span<const glm::vec3> points,
              billboard::detail::Grid<Hit>& hits) const;
    void shade(const Triangle& triangle, glm::vec2 sample, BakedPixel& sum) const;

    const Mesh& mesh_;
    glm::vec3 centre_;
    float radius_;
    int side_; ///< In samples.
    std::vector<BakeTexture> textures_;
};

} // namespace lab
