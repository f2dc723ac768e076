#pragma once

#include "lab/view/meshes.hpp"

namespace lab {

/// The sun's shadow map, round the viewer. It is drawn again only when what it shows may have changed.
class SunShadows {
public:
    explicit SunShadows(const billboard::detail::Gl& gl) : gl_(gl) {}

    /// Call when the scene's billboards or sprites have changed.
    void invalidate() { drawnFrom_.reset(); }

    struct Casters {
        billboard::Renderer& renderer;
        Meshes& meshes;
        LabPrograms& programs;
        const Snapshot& shown;
        Simulation& simulation;
        billboard::DrawStats& stats; ///< Set if the map is drawn again.
    };
    /// Changes the bound framebuffer and the viewport.
    billboard::ShadowMap update(const Casters& casters, const Settings& settings, const Lighting& lighting,
                                glm::vec3 toSun, float leastRange);

private:
    void draw(const Casters& casters, const Settings& settings, const Lighting& lighting,
              const billboard::Camera& light);

    const billboard::detail::Gl& gl_;
    int side_ = 0;
    billboard::detail::Texture depth_;
    billboard::detail::Framebuffer framebuffer_;
    billboard::PreparedView view_;
    std::optional<billboard::Camera> drawnFrom_;
};

} // namespace lab
