#include "lab/model/gltf.hpp"

#include "lab/model/accessors.hpp"
#include "lab/model/clear_texels.hpp"
#include "support/files.hpp"
#include "support/standard.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <map>
#include <numeric>
#include <set>

namespace lab {
namespace {

constexpr std::size_t maxModelMebibytes = 512;
constexpr std::size_t maxTexturePixels = 256'000'000;

glm::dmat4 transformOf(const tinygltf::Node& node) {
    if (node.matrix.size() == 16) {
        return glm::make_mat4(node.matrix.data());
    }
    const std::vector<double>& q = node.rotation;
    const glm::dmat4 moved =
        glm::translate(glm::dmat4(1.0), node.translation.size() == 3 ? glm::make_vec3(node.translation.data())
                                                                     : glm::dvec3(0.0));
    const glm::dmat4 turned =
        q.size() == 4 ? glm::mat4_cast(glm::normalize(glm::dquat(q[3], q[0], q[1], q[2]))) : glm::dmat4(1.0);
    return glm::scale(moved * turned,
                      node.scale.size() == 3 ? glm::make_vec3(node.scale.data()) : glm::dvec3(1.0));
}

/// A member of an extension's object that is a number or a list of them; `value` where it is not.
glm::vec4 numbersOf(const tinygltf::Value& object, const char* key, glm::vec4 value) {
    const tinygltf::Value member = object.Has(key) ? object.Get(key) : tinygltf::Value();
    for (int i = 0; i < 4 && static_cast<std::size_t>(i) < member.ArrayLen(); ++i) {
        value[i] =
            member.Get(i).IsNumber() ? static_cast<float>(member.Get(i).GetNumberAsDouble()) : value[i];
    }
    return member.IsNumber() ? glm::vec4(static_cast<float>(member.GetNumberAsDouble())) : value;
}

tinygltf::Value extensionOf(const tinygltf::ExtensionMap& all, const char* name) {
    return all.contains(name) ? all.at(name) : tinygltf::Value();
}

/// What a material gives to each vertex.
struct Paint {
    glm::vec4 factor{1.0F};
    int uvSet = 0;
    glm::mat3x2 uvTransform{1.0F};
};

class MeshBuilder {
public:
    explicit MeshBuilder(const GltfData& data) : data_(data), model_(data.model) { mesh_.name = data.name; }

    Mesh build() && {
        const std::vector<std::pair<int, glm::dmat4>> placed = placeMeshes();
        std::size_t corners =
            0; // Counted first, since one mesh placed often can ask for far more than the file's size.
        for (const auto& [mesh, transform] : placed) {
            for (const tinygltf::Primitive& primitive : data_.at(model_.meshes, mesh, "mesh").primitives) {
                corners += 3 + std::min(cornersOf(primitive), maxModelVertices);
                if (corners > maxModelVertices) {
                    throw billboard::Error(billboard::ErrorCode::limitExceeded,
                                           data_.name + ": it is over the limit of 5,000,000 triangles");
                }
            }
        }
        for (const auto& [mesh, transform] : placed) {
            for (const tinygltf::Primitive& primitive : data_.at(model_.meshes, mesh, "mesh").primitives) {
                cornersOf(primitive) >= 3 ? add(primitive, transform) : void();
            }
        }
        if (mesh_.indices.empty()) {
            data_.fail("it has no triangles to draw");
        }
        return std::move(mesh_);
    }

private:
    [[nodiscard]] std::vector<int> roots() const {
        if (!model_.scenes.empty()) {
            return data_.at(model_.scenes, std::max(model_.defaultScene, 0), "scene").nodes;
        }
        std::vector<int> all(model_.nodes.size());
        std::iota(all.begin(), all.end(), 0);
        for (const tinygltf::Node& node : model_.nodes) {
            for (const int child : node.children) {
                all[static_cast<std::size_t>(&data_.at(model_.nodes, child, "node") - model_.nodes.data())] =
                    -1;
            }
        }
        std::erase(all, -1);
        return all;
    }

    [[nodiscard]] std::vector<std::pair<int, glm::dmat4>> placeMeshes() const {
        std::vector<std::pair<int, glm::dmat4>> open;
        std::vector<std::pair<int, glm::dmat4>> placed;
        for (const int root : roots()) {
            open.emplace_back(root, 1.0);
        }
        for (std::vector<bool> seen(model_.nodes.size()); !open.empty();) {
            const auto [index, parent] = open.back();
            open.pop_back();
            const tinygltf::Node& node = data_.at(model_.nodes, index, "node");
            if (seen[static_cast<std::size_t>(index)]) {
                data_.fail("its nodes are no tree: node " + std::to_string(index) + " is reached twice");
            }
            seen[static_cast<std::size_t>(index)] = true;
            const glm::dmat4 transform = parent * transformOf(node);
            if (node.mesh >= 0) {
                placed.emplace_back(node.mesh, transform);
            }
            for (const int child : node.children) {
                open.emplace_back(child, transform);
            }
        }
        return placed;
    }

    /// An upper bound on the vertices and the indices that it adds; zero for points and lines.
    [[nodiscard]] std::size_t cornersOf(const tinygltf::Primitive& primitive) const {
        const auto positions = primitive.attributes.find("POSITION");
        if (positions == primitive.attributes.end() || primitive.mode < TINYGLTF_MODE_TRIANGLES ||
            primitive.mode > TINYGLTF_MODE_TRIANGLE_FAN) {
            return 0;
        }
        const auto count = [&](int accessor) {
            return std::min(data_.at(model_.accessors, accessor, "accessor").count, maxModelVertices);
        };
        return std::max(count(positions->second),
                        count(primitive.indices >= 0 ? primitive.indices : positions->second) *
                            (primitive.mode == TINYGLTF_MODE_TRIANGLES ? 1 : 3));
    }

    std::size_t textureOf(int image) {
        if (!textures_.contains(image)) {
            const tinygltf::Image& source = data_.at(model_.images, image, "image");
            const std::span<const unsigned char> bytes =
                source.bufferView >= 0 ? data_.view(source.bufferView) : source.image;
            const std::string name = data_.name + ": its image " +
                                     (source.uri.empty() ? std::to_string(image) : source.uri.substr(0, 120));
            if (bytes.empty()) {
                throw inputError(name + " cannot be read: it must be a local file beside the model");
            }
            textures_[image] = mesh_.textures.size();
            texturePixels_ +=
                mesh_.textures.emplace_back(billboard::decodeImage(std::as_bytes(bytes), name)).pixels.size();
            if (texturePixels_ > maxTexturePixels) {
                data_.fail("its textures are over the limit of 256 million pixels");
            }
        }
        return textures_[image];
    }

    Paint applyMaterial(const tinygltf::Material& material, Mesh::Part& part) {
        part.doubleSided = material.doubleSided;
        // An impostor is a cutout, so a blended material becomes a mask.
        part.alphaCutoff = material.alphaMode == "MASK"    ? static_cast<float>(material.alphaCutoff)
                           : material.alphaMode == "BLEND" ? 0.25F
                                                           : -1.0F;
        const tinygltf::PbrMetallicRoughness& pbr = material.pbrMetallicRoughness;
        const tinygltf::Value glossy =
            extensionOf(material.extensions, "KHR_materials_pbrSpecularGlossiness");
        Paint paint{numbersOf(glossy, "diffuseFactor",
                              pbr.baseColorFactor.size() == 4 ? glm::make_vec4(pbr.baseColorFactor.data())
                                                              : glm::dvec4(1.0)),
                    pbr.baseColorTexture.texCoord};

        const bool diffuse = glossy.Has("diffuseTexture") && glossy.Get("diffuseTexture").Has("index");
        if (const int index = diffuse ? glossy.Get("diffuseTexture").Get("index").GetNumberAsInt()
                                      : pbr.baseColorTexture.index;
            index >= 0) {
            const tinygltf::Texture& texture = data_.at(model_.textures, index, "texture");
            part.texture = textureOf(texture.source);
            if (part.alphaCutoff > 0.0F && filled_.insert(*part.texture).second) {
                fillClearTexels(mesh_.textures[*part.texture], part.alphaCutoff);
            }
            const tinygltf::Sampler sampler = texture.sampler >= 0
                                                  ? data_.at(model_.samplers, texture.sampler, "sampler")
                                                  : tinygltf::Sampler();
            ranges::transform(std::array{sampler.wrapS, sampler.wrapT}, part.wrap.begin(), [](int wrap) {
                return wrap == TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE     ? Mesh::Wrap::clamp
                       : wrap == TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT ? Mesh::Wrap::mirror
                                                                       : Mesh::Wrap::repeat;
            });
            const tinygltf::Value transform =
                extensionOf(pbr.baseColorTexture.extensions, "KHR_texture_transform");
            const glm::vec2 scale = numbersOf(transform, "scale", glm::vec4(1.0F));
            const float angle = numbersOf(transform, "rotation", glm::vec4(0.0F)).x;
            paint.uvTransform = {glm::vec2(std::cos(angle), -std::sin(angle)) * scale.x,
                                 glm::vec2(std::sin(angle), std::cos(angle)) * scale.y,
                                 glm::vec2(numbersOf(transform, "offset", glm::vec4(0.0F)))};
        }
        return paint;
    }

    [[nodiscard]] std::vector<Mesh::Vertex>
    verticesOf(const tinygltf::Primitive& primitive, const glm::dmat4& transform, const Paint& paint) const {
        const std::vector<glm::vec4> positions = data_.read(primitive.attributes.at("POSITION"));
        const auto attribute = [&](const std::string& key, glm::vec4 otherwise) {
            std::vector<glm::vec4> values = primitive.attributes.contains(key)
                                                ? data_.read(primitive.attributes.at(key))
                                                : std::vector<glm::vec4>();
            values.resize(positions.size(), otherwise);
            return values;
        };
        const std::vector<glm::vec4> normals = attribute("NORMAL", glm::vec4(0.0F));
        const std::vector<glm::vec4> uvs =
            attribute("TEXCOORD_" + std::to_string(paint.uvSet), glm::vec4(0.0F));
        const std::vector<glm::vec4> colors = attribute("COLOR_0", glm::vec4(1.0F));
        const glm::dmat3 forNormals = glm::transpose(glm::inverse(glm::dmat3(transform)));
        const auto tame = [](auto value, float most) {
            return glm::all(glm::lessThan(glm::abs(value), decltype(value)(most)));
        };

        std::vector<Mesh::Vertex> vertices(positions.size());
        for (std::size_t i = 0; i < vertices.size(); ++i) {
            const glm::dvec3 position = transform * glm::dvec4(glm::vec3(positions[i]), 1.0);
            const glm::vec3 normal = glm::normalize(forNormals * glm::dvec3(normals[i]));
            vertices[i] = {glm::clamp(position, -1e13, 1e13), tame(normal, 2.0F) ? normal : glm::vec3(0.0F),
                           paint.uvTransform * glm::vec3(glm::vec2(uvs[i]), 1.0F), colors[i] * paint.factor};
            if (!tame(position, 1e12F) || !tame(vertices[i].uv, 1e6F) || !tame(vertices[i].color, 1e6F)) {
                data_.fail("a vertex has a number that is not finite, or is too large");
            }
        }
        return vertices;
    }

    void add(const tinygltf::Primitive& primitive, const glm::dmat4& transform) {
        Mesh::Part part{.firstIndex = mesh_.indices.size()};
        const Paint paint =
            primitive.material >= 0
                ? applyMaterial(data_.at(model_.materials, primitive.material, "material"), part)
                : Paint{};
        const std::vector<Mesh::Vertex> vertices = verticesOf(primitive, transform, paint);
        const std::vector<glm::vec4> indices =
            primitive.indices >= 0 ? data_.read(primitive.indices) : std::vector<glm::vec4>();
        const auto indexAt = [&](std::size_t corner) {
            const float index = primitive.indices >= 0 ? indices[corner].x : static_cast<float>(corner);
            if (!(index >= 0.0F && index < static_cast<float>(vertices.size()))) {
                data_.fail("a triangle's index is past the end of its vertices");
            }
            return static_cast<std::uint32_t>(index);
        };
        // With no normals, glTF asks for flat faces, which cannot share vertices.
        const bool flat = ranges::any_of(
            vertices, [](const Mesh::Vertex& vertex) { return vertex.normal == glm::vec3(0.0F); });
        const auto first = static_cast<std::uint32_t>(mesh_.vertices.size());
        mesh_.vertices.insert(mesh_.vertices.end(), vertices.begin(),
                              flat ? vertices.begin() : vertices.end());

        const std::size_t corners = primitive.indices >= 0 ? indices.size() : vertices.size();
        for (std::size_t i = 0; i + 2 < corners; i += primitive.mode == TINYGLTF_MODE_TRIANGLES ? 3 : 1) {
            std::array triangle{indexAt(primitive.mode == TINYGLTF_MODE_TRIANGLE_FAN ? 0 : i), indexAt(i + 1),
                                indexAt(i + 2)};
            if ((primitive.mode == TINYGLTF_MODE_TRIANGLE_STRIP && i % 2 == 1) !=
                (glm::determinant(transform) < 0.0)) {
                std::swap(triangle[1], triangle[2]);
            }
            const glm::dvec3 a = vertices[triangle[0]].position;
            const glm::dvec3 across = glm::cross(glm::dvec3(vertices[triangle[1]].position) - a,
                                                 glm::dvec3(vertices[triangle[2]].position) - a);
            for (std::size_t corner = 0; across != glm::dvec3(0.0) && corner < 3; ++corner) {
                mesh_.indices.push_back(flat ? static_cast<std::uint32_t>(mesh_.vertices.size())
                                             : first + triangle[corner]);
                if (flat) {
                    mesh_.vertices.emplace_back(vertices[triangle[corner]]).normal = glm::normalize(across);
                }
            }
        }
        mesh_.endPart(part);
    }

    const GltfData& data_;
    const tinygltf::Model& model_;
    Mesh mesh_;
    std::map<int, std::size_t> textures_;
    std::set<std::size_t> filled_;
    std::size_t texturePixels_ = 0;
};

} // namespace

Mesh readGltf(std::string_view bytes, const std::string& name, const BesideReader& readBeside) {
    const tinygltf::Model model = parseGltf(bytes, name, readBeside);
    return MeshBuilder(GltfData{model, name}).build();
}

Mesh loadGltf(const std::filesystem::path& file, std::vector<std::filesystem::path>& filesRead) {
    using namespace billboard::detail;
    filesRead.push_back(file);
    return readGltf(readFile(file, maxModelMebibytes), toUtf8(file), [&](std::string path) {
        ranges::replace(path, '\\', '/');
        if (path.find("://") != std::string::npos || path.starts_with("//")) {
            throw inputError("it names " + path.substr(0, 120) + ", and a model reads only local files");
        }
        const std::filesystem::path named = file.parent_path() / pathFromUtf8(path);
        const std::filesystem::path beside =
            file.parent_path() / named.filename(); // A browser's file picker loses folders.
        std::error_code error;
        return readFile(
            filesRead.emplace_back(!exists(named, error) && exists(beside, error) ? beside : named),
            maxModelMebibytes);
    });
}

} // namespace lab
