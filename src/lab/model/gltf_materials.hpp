#pragma once

#include "lab/model/accessors.hpp"
#include "lab/model/mesh_builder.hpp"

#include <glm/mat3x2.hpp>

namespace lab {

struct GltfMaterial {
    /// Where a texture's coordinates come from.
    struct Mapping {
        int uvSet = 0;
        glm::mat3x2 transform{1.0F};
    };

    Mesh::Part part{};
    glm::vec4 factor{1.0F};
    Mapping color{};
    Mapping emission{};
};

/// Adds its textures to the builder. A negative index is the default material.
GltfMaterial readMaterial(const GltfData& data, int index, MeshBuilder& builder);

} // namespace lab
