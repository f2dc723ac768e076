#include "lab/model/gltf.hpp"

#include "lab/model/gltf_compression.hpp"
#include "lab/model/gltf_materials.hpp"
#include "lab/model/gltf_nodes.hpp"

#include <glm/matrix.hpp>

#include <numeric>

namespace lab {
namespace {

int attributeOf(const std::map<std::string, int>& attributes, const std::string& key) {
    const auto found = attributes.find(key);
    return found == attributes.end() ? -1 : found->second;
}

void transformVertex(Mesh::Vertex& vertex, const glm::dmat4& transform, const glm::dmat3& forNormals) {
    vertex.position = glm::clamp(glm::dvec3(transform * glm::dvec4(vertex.position, 1.0)), -1e13, 1e13);
    vertex.normal = glm::normalize(forNormals * glm::dvec3(vertex.normal));
}

glm::dmat3 normalMatrixOf(const glm::dmat4& transform) {
    return glm::transpose(glm::inverse(glm::dmat3(transform)));
}

/// Turns the primitives of a glTF scene into one mesh: morphed, skinned, instanced and placed.
class SceneFlattener {
public:
    SceneFlattener(const GltfData& data, MeshBuilder& builder)
        : data_(data), model_(data.model), builder_(builder), nodes_(data) {}

    void flatten() {
        // Counted first, since one mesh placed often can ask for far more than the file's size.
        std::uint64_t corners = 0;
        for (const auto& [mesh, nodes] : nodes_.nodesByMesh()) {
            for (const tinygltf::Primitive& primitive : data_.at(model_.meshes, mesh, "mesh").primitives) {
                for (const int node : nodes) {
                    corners += std::max<std::uint64_t>(cornersOf(primitive), 3) *
                               std::max<std::size_t>(nodes_.copyCount(node), 1);
                    builder_.requireRoomFor(corners);
                }
            }
        }
        for (const auto& [index, nodes] : nodes_.nodesByMesh()) {
            const tinygltf::Mesh& mesh = data_.at(model_.meshes, index, "mesh");
            for (const tinygltf::Primitive& primitive : mesh.primitives) {
                if (cornersOf(primitive) >= 3) {
                    add(primitive, mesh, nodes);
                } else if (primitive.mode < TINYGLTF_MODE_TRIANGLES) {
                    builder_.warn("its lines and points are not drawn");
                }
            }
        }
    }

private:
    /// An upper bound on the vertices and the indices that it adds; zero for points and lines.
    [[nodiscard]] std::size_t cornersOf(const tinygltf::Primitive& primitive) const {
        const int positions = attributeOf(primitive.attributes, "POSITION");
        if (positions < 0 || primitive.mode < TINYGLTF_MODE_TRIANGLES ||
            primitive.mode > TINYGLTF_MODE_TRIANGLE_FAN) {
            return 0;
        }
        const auto count = [&](int accessor) {
            return std::min(data_.at(model_.accessors, accessor, "accessor").count, maxModelVertices + 1);
        };
        return std::max(count(positions), count(primitive.indices >= 0 ? primitive.indices : positions) *
                                              (primitive.mode == TINYGLTF_MODE_TRIANGLES ? 1 : 3));
    }

    /// Three indices for each triangle, whether it is a list, a strip or a fan.
    [[nodiscard]] std::vector<std::uint32_t> trianglesOf(const tinygltf::Primitive& primitive,
                                                         std::size_t vertices) const {
        std::vector<std::uint32_t> given(primitive.indices >= 0 ? 0 : vertices);
        std::iota(given.begin(), given.end(), 0);
        if (primitive.indices >= 0) {
            for (const glm::vec4& index : data_.read(primitive.indices)) {
                const bool inRange = index.x >= 0.0F && index.x < static_cast<float>(vertices);
                given.push_back(static_cast<std::uint32_t>(inRange ? index.x : static_cast<float>(vertices)));
            }
        }
        if (primitive.mode == TINYGLTF_MODE_TRIANGLES) {
            return given;
        }
        std::vector<std::uint32_t> corners;
        const bool fan = primitive.mode == TINYGLTF_MODE_TRIANGLE_FAN;
        for (std::size_t i = 0; i + 2 < given.size(); ++i) {
            const std::size_t odd = fan ? 0 : i % 2;
            corners.insert(corners.end(), {given[fan ? 0 : i], given[i + 1 + odd], given[i + 2 - odd]});
        }
        return corners;
    }

    /// In the mesh's own space, with its morph targets added by their weights.
    [[nodiscard]] std::vector<Mesh::Vertex> verticesOf(const tinygltf::Primitive& primitive,
                                                       const GltfMaterial& material,
                                                       const std::vector<double>& weights) const {
        const std::size_t count =
            data_.at(model_.accessors, primitive.attributes.at("POSITION"), "accessor").count;
        const auto attribute = [&](const std::string& key, glm::vec4 otherwise) {
            const int accessor = attributeOf(primitive.attributes, key);
            std::vector<glm::vec4> values = data_.readOr(accessor, count, otherwise);
            for (std::size_t t = 0; accessor >= 0 && t < std::min(weights.size(), primitive.targets.size());
                 ++t) {
                if (const int target = attributeOf(primitive.targets[t], key);
                    target >= 0 && weights[t] != 0.0) {
                    const auto weight = static_cast<float>(std::clamp(weights[t], -1e6, 1e6));
                    const std::vector<glm::vec4> shifts = data_.readOr(target, count, glm::vec4(0.0F));
                    for (std::size_t i = 0; i < count; ++i) {
                        values[i] += glm::vec4(weight * glm::vec3(shifts[i]), 0.0F);
                    }
                }
            }
            return values;
        };
        const auto uvsOf = [&](const GltfMaterial::Mapping& mapping) {
            return attribute("TEXCOORD_" + std::to_string(mapping.uvSet), glm::vec4(0.0F));
        };
        const std::vector<glm::vec4> positions = attribute("POSITION", glm::vec4(0.0F));
        const std::vector<glm::vec4> normals = attribute("NORMAL", glm::vec4(0.0F));
        const std::vector<glm::vec4> colors = attribute("COLOR_0", glm::vec4(1.0F));
        const std::vector<glm::vec4> uvs = uvsOf(material.color);
        const std::vector<glm::vec4> emissionUvs = uvsOf(material.emission);
        std::vector<Mesh::Vertex> vertices(count);
        for (std::size_t i = 0; i < count; ++i) {
            vertices[i] = {positions[i], normals[i],
                           material.color.transform * glm::vec3(glm::vec2(uvs[i]), 1.0F),
                           colors[i] * material.factor,
                           material.emission.transform * glm::vec3(glm::vec2(emissionUvs[i]), 1.0F)};
        }
        return vertices;
    }

    /// Linear blend skinning. Returns whether the joints mirror the mesh.
    bool skin(std::span<Mesh::Vertex> vertices, const tinygltf::Primitive& primitive, int skinIndex) {
        const std::vector<glm::dmat4>& joints = nodes_.jointsOf(skinIndex);
        std::vector<std::array<std::vector<glm::vec4>, 2>> sets;
        for (std::size_t set = 0; set < 4 && primitive.attributes.contains("JOINTS_" + std::to_string(set));
             ++set) {
            const auto read = [&](const char* key) {
                return data_.readOr(attributeOf(primitive.attributes, key + std::to_string(set)),
                                    vertices.size(), glm::vec4(0.0F));
            };
            sets.push_back({read("JOINTS_"), read("WEIGHTS_")});
        }
        std::size_t mirrored = 0;
        for (std::size_t i = 0; i < vertices.size(); ++i) {
            glm::dmat4 sum(0.0);
            double total = 0.0;
            for (const auto& [indices, weights] : sets) {
                for (int k = 0; k < 4; ++k) {
                    if (const double weight = weights[i][k]; weight > 0.0) {
                        const float joint = indices[i][k];
                        sum += data_.at(joints, joint >= 0.0F && joint < 1e9F ? static_cast<int>(joint) : -1,
                                        "joint") *
                               weight;
                        total += weight;
                    }
                }
            }
            const glm::dmat4 transform = total > 0.0 ? sum / total : data_.at(joints, 0, "joint");
            transformVertex(vertices[i], transform, normalMatrixOf(transform));
            mirrored += glm::determinant(glm::dmat3(transform)) < 0.0 ? 1U : 0U;
        }
        return 2 * mirrored > vertices.size();
    }

    void add(const tinygltf::Primitive& primitive, const tinygltf::Mesh& mesh, std::span<const int> nodes) {
        if (!materials_.contains(primitive.material)) {
            materials_[primitive.material] = readMaterial(data_, primitive.material, builder_);
        }
        const GltfMaterial& material = materials_[primitive.material];
        const std::vector<Mesh::Vertex> usual = verticesOf(primitive, material, mesh.weights);
        const std::vector<std::uint32_t> corners = trianglesOf(primitive, usual.size());
        for (const int index : nodes) {
            const tinygltf::Node& node = data_.at(model_.nodes, index, "node");
            std::vector<Mesh::Vertex> posed =
                node.weights.empty() ? usual : verticesOf(primitive, material, node.weights);
            const bool skinned = node.skin >= 0 && primitive.attributes.contains("JOINTS_0");
            const bool mirrored = skinned && skin(posed, primitive, node.skin);
            for (const glm::dmat4& transform : nodes_.copiesOf(index, skinned)) {
                const glm::dmat3 forNormals = normalMatrixOf(transform);
                std::vector<Mesh::Vertex> placed = posed;
                for (Mesh::Vertex& vertex : placed) {
                    transformVertex(vertex, transform, forNormals);
                }
                builder_.addTriangles(placed, corners, mirrored != (glm::determinant(transform) < 0.0),
                                      material.part);
            }
        }
    }

    const GltfData& data_;
    const tinygltf::Model& model_;
    MeshBuilder& builder_;
    GltfNodes nodes_;
    std::map<int, GltfMaterial> materials_;
};

} // namespace

Mesh readGltf(std::string_view bytes, const std::string& name, const BesideReader& readBeside) {
    GltfFile file = parseGltf(bytes, name, readBeside);
    decompress(file.model, name);
    MeshBuilder builder(name);
    for (const std::string& warning : file.warnings) {
        builder.warn(warning);
    }
    const GltfData data{file.model, name};
    SceneFlattener(data, builder).flatten();
    return std::move(builder).finish();
}

} // namespace lab
