#include "lab/model/gltf_nodes.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

namespace lab {
namespace {

constexpr std::array instanceAttributes{"TRANSLATION", "ROTATION", "SCALE"};

glm::dmat4 composed(glm::dvec3 translation, glm::dvec4 rotation, glm::dvec3 scale) {
    const glm::dquat turn = glm::normalize(glm::dquat(rotation.w, rotation.x, rotation.y, rotation.z));
    return glm::scale(glm::translate(glm::dmat4(1.0), translation) * glm::mat4_cast(turn), scale);
}

glm::dmat4 transformOf(const tinygltf::Node& node) {
    if (node.matrix.size() == 16) {
        return glm::make_mat4(node.matrix.data());
    }
    return composed(node.translation.size() == 3 ? glm::make_vec3(node.translation.data()) : glm::dvec3(0.0),
                    node.rotation.size() == 4 ? glm::make_vec4(node.rotation.data())
                                              : glm::dvec4(0.0, 0.0, 0.0, 1.0),
                    node.scale.size() == 3 ? glm::make_vec3(node.scale.data()) : glm::dvec3(1.0));
}

} // namespace

GltfNodes::GltfNodes(const GltfData& data)
    : data_(data), worldFromNode_(data.model.nodes.size(), glm::dmat4(1.0)) {
    computeTransforms();
    findMeshes();
}

// For every node, since a skin's joints need not be in the scene.
void GltfNodes::computeTransforms() {
    const std::vector<tinygltf::Node>& nodes = data_.model.nodes;
    std::vector<bool> isChild(nodes.size());
    for (const tinygltf::Node& node : nodes) {
        for (const int child : node.children) {
            isChild[static_cast<std::size_t>(&data_.at(nodes, child, "node") - nodes.data())] = true;
        }
    }
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (!isChild[i]) {
            roots_.push_back(static_cast<int>(i));
        }
    }
    std::vector<bool> seen(nodes.size());
    for (std::vector<int> open = roots_; !open.empty();) {
        const auto index = static_cast<std::size_t>(open.back());
        open.pop_back();
        worldFromNode_[index] *= transformOf(nodes[index]);
        for (const int child : nodes[index].children) {
            if (const auto at = static_cast<std::size_t>(child); !seen[at]) {
                seen[at] = true;
                worldFromNode_[at] = worldFromNode_[index];
                open.push_back(child);
            }
        }
    }
}

void GltfNodes::findMeshes() {
    const tinygltf::Model& model = data_.model;
    std::vector<int> open = model.scenes.empty()
                                ? roots_
                                : data_.at(model.scenes, std::max(model.defaultScene, 0), "scene").nodes;
    for (std::vector<bool> seen(model.nodes.size()); !open.empty();) {
        const int index = open.back();
        open.pop_back();
        const tinygltf::Node& node = data_.at(model.nodes, index, "node");
        if (seen[static_cast<std::size_t>(index)]) {
            data_.fail("its nodes are no tree: node " + std::to_string(index) + " is reached twice");
        }
        seen[static_cast<std::size_t>(index)] = true;
        const tinygltf::Value& visible =
            memberOf(extensionOf(node.extensions, "KHR_node_visibility"), "visible");
        if (visible.IsBool() && !visible.Get<bool>()) {
            continue;
        }
        if (node.mesh >= 0) {
            nodesByMesh_[node.mesh].push_back(index);
        }
        open.insert(open.end(), node.children.begin(), node.children.end());
    }
}

const tinygltf::Value& GltfNodes::instancingOf(int node) const {
    return memberOf(
        extensionOf(data_.at(data_.model.nodes, node, "node").extensions, "EXT_mesh_gpu_instancing"),
        "attributes");
}

std::size_t GltfNodes::copyCount(int node) const {
    for (const char* const key : instanceAttributes) {
        if (const int accessor = indexOf(instancingOf(node), key); accessor >= 0) {
            return std::min(data_.at(data_.model.accessors, accessor, "accessor").count, maxModelVertices);
        }
    }
    return 1;
}

std::vector<glm::dmat4> GltfNodes::copiesOf(int node, bool skinned) const {
    const glm::dmat4 own = skinned ? glm::dmat4(1.0) : worldFromNode_[static_cast<std::size_t>(node)];
    std::vector<glm::dmat4> copies(copyCount(node), own);
    if (instancingOf(node).IsObject()) {
        const auto read = [&](const char* key, glm::vec4 otherwise) {
            return data_.readOr(indexOf(instancingOf(node), key), copies.size(), otherwise);
        };
        const std::vector<glm::vec4> translations = read("TRANSLATION", glm::vec4(0.0F));
        const std::vector<glm::vec4> rotations = read("ROTATION", {0.0F, 0.0F, 0.0F, 1.0F});
        const std::vector<glm::vec4> scales = read("SCALE", glm::vec4(1.0F));
        for (std::size_t i = 0; i < copies.size(); ++i) {
            copies[i] *= composed(glm::dvec3(translations[i]), rotations[i], glm::dvec3(scales[i]));
        }
    }
    return copies;
}

const std::vector<glm::dmat4>& GltfNodes::jointsOf(int skin) {
    if (!joints_.contains(skin)) {
        const tinygltf::Skin& own = data_.at(data_.model.skins, skin, "skin");
        const std::vector<glm::mat4> inverseBinds =
            own.inverseBindMatrices >= 0 ? data_.readMatrices(own.inverseBindMatrices, own.joints.size())
                                         : std::vector<glm::mat4>(own.joints.size(), glm::mat4(1.0F));
        std::vector<glm::dmat4>& joints = joints_[skin];
        for (std::size_t i = 0; i < own.joints.size(); ++i) {
            joints.push_back(data_.at(worldFromNode_, own.joints[i], "node") * glm::dmat4(inverseBinds[i]));
        }
    }
    return joints_[skin];
}

} // namespace lab
