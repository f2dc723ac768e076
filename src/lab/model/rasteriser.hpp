#pragma once

#include "lab/model/mesh.hpp"
#include "support/grid.hpp"

#include <glm/mat3x3.hpp>

namespace lab {

/// What is nearest at one point of a picture.
struct SurfaceSample {
    glm::vec3 color{0.0F}; ///< Linear.
    glm::vec3 normal{0.0F};
    float depth = none; ///< Toward the viewer, in radii.

    static constexpr float none = -1e9F;
};

/// Draws a mesh from any side, orthographically, on the CPU: so a bake needs no GL, and is the same
/// everywhere.
class Rasteriser {
public:
    /// The pictures are `side` samples square, and just hold the sphere.
    Rasteriser(const Mesh& mesh, glm::vec3 centre, float radius, int side);

    /// `view` has the picture's right, up and back as its columns. Safe to call from several threads.
    [[nodiscard]] billboard::detail::Grid<SurfaceSample> draw(const glm::mat3& view) const;

private:
    /// Which triangle is nearest, and where on it.
    struct Hit {
        float depth = SurfaceSample::none;
        const Mesh::Part* part = nullptr;
        std::uint32_t firstIndex = 0;
        glm::vec3 weights{0.0F};
        bool back = false;
    };

    void fill(const Mesh::Part& part, std::uint32_t firstIndex, std::span<const glm::vec3> points,
              billboard::detail::Grid<Hit>& hits) const;
    template <class T>
    [[nodiscard]] T blend(const Hit& hit, T Mesh::Vertex::*member) const;
    [[nodiscard]] glm::vec4 colorAt(const Hit& hit) const;

    const Mesh& mesh_;
    glm::vec3 centre_;
    float radius_;
    int side_;
    std::vector<billboard::detail::Grid<glm::vec4>>
        textures_; ///< Linear, and shrunk to about what a picture can show.
};

} // namespace lab
