#pragma once

#include "lab/gpu/static_mesh.hpp"
#include "lab/view/lighting.hpp"

#include "billboard/renderer.hpp"

namespace lab {

/// Models drawn as the triangles that they are, one draw call for each part of each.
class Meshes {
public:
    Meshes(const billboard::detail::Gl& gl, billboard::WarningHandler onWarning)
        : gl_(gl), onWarning_(std::move(onWarning)) {}

    void invalidate() { uploaded_.clear(); }
    void draw(LabPrograms& programs, const Scene& scene, std::span<const Billboard> placed,
              const Lighting& lighting, const billboard::Camera& camera, bool castersOnly = false);

private:
    struct Uploaded {
        StaticMesh triangles;
        std::vector<billboard::detail::Texture> textures;
    };

    const Uploaded& upload(const Mesh& mesh);
    void drawParts(const billboard::detail::Program& program, const Mesh& mesh);

    const billboard::detail::Gl& gl_;
    billboard::WarningHandler onWarning_;
    std::map<const Mesh*, Uploaded> uploaded_;
};

} // namespace lab
