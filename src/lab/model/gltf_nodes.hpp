#pragma once

#include "lab/model/accessors.hpp"

#include <glm/mat4x4.hpp>

#include <map>

namespace lab {

/// Where a glTF file's nodes put its meshes, at rest.
class GltfNodes {
public:
    explicit GltfNodes(const GltfData& data);

    /// For each mesh in the default scene, the visible nodes that show it.
    [[nodiscard]] const std::map<int, std::vector<int>>& nodesByMesh() const { return nodesByMesh_; }

    /// How many copies of its mesh a node draws: one, unless it has EXT_mesh_gpu_instancing.
    [[nodiscard]] std::size_t copyCount(int node) const;

    /// The transform of each copy. A skinned mesh is placed by its joints, and its own node's is ignored.
    [[nodiscard]] std::vector<glm::dmat4> copiesOf(int node, bool skinned) const;

    /// For each joint of a skin, from the mesh's space to the world.
    const std::vector<glm::dmat4>& jointsOf(int skin);

private:
    void computeTransforms();
    void findMeshes();
    [[nodiscard]] const tinygltf::Value& instancingOf(int node) const;

    const GltfData& data_;
    std::vector<int> roots_;
    std::vector<glm::dmat4> worldFromNode_;
    std::map<int, std::vector<int>> nodesByMesh_;
    std::map<int, std::vector<glm::dmat4>> joints_;
};

} // namespace lab
