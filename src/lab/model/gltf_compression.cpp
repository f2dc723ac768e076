#include "lab/model/gltf_compression.hpp"

#include "lab/model/accessors.hpp"
#include "lab/model/draco_mesh.hpp"

#include <meshoptimizer.h>

namespace lab {
namespace {

constexpr std::uint64_t maxExpandedBytes = std::uint64_t{512} << 20U;

/// Appends a buffer, and returns a view of the whole of it.
tinygltf::BufferView viewOfNewBuffer(tinygltf::Model& model, std::vector<unsigned char> bytes) {
    tinygltf::BufferView view;
    view.buffer = static_cast<int>(model.buffers.size());
    view.byteLength = bytes.size();
    model.buffers.emplace_back().data = std::move(bytes);
    return view;
}

/// One buffer view of EXT_meshopt_compression.
struct MeshoptView {
    std::span<const unsigned char> stream;
    std::size_t count = 0;
    std::size_t stride = 0;
    std::string mode;
    std::string filter;

    MeshoptView(const GltfData& data, const tinygltf::Value& extension) {
        const auto size = [&](const char* key) {
            const double value =
                memberOf(extension, key).IsNumber() ? memberOf(extension, key).GetNumberAsDouble() : 0.0;
            return static_cast<std::size_t>(std::clamp(value, 0.0, 1e9));
        };
        const auto text = [&](const char* key) {
            return memberOf(extension, key).IsString() ? memberOf(extension, key).Get<std::string>() : "NONE";
        };
        const std::span<const unsigned char> buffer =
            data.at(data.model.buffers, indexOf(extension, "buffer"), "buffer").data;
        if (size("byteOffset") + size("byteLength") > buffer.size()) {
            data.fail("its meshopt data runs past the end of its buffer");
        }
        stream = buffer.subspan(size("byteOffset"), size("byteLength"));
        count = size("count");
        stride = size("byteStride");
        mode = text("mode");
        filter = text("filter");
    }

    /// meshoptimizer only asserts these rules of the extension.
    [[nodiscard]] bool isValid() const {
        if (mode == "ATTRIBUTES") {
            return stride > 0 && stride % 4 == 0 && stride <= 256 &&
                   (filter == "NONE" || filter == "EXPONENTIAL" || (filter == "QUATERNION" && stride == 8) ||
                    (filter == "OCTAHEDRAL" && stride <= 8));
        }
        return (stride == 2 || stride == 4) && filter == "NONE" &&
               (mode == "INDICES" || (mode == "TRIANGLES" && count % 3 == 0));
    }

    [[nodiscard]] bool decodeInto(unsigned char* out) const {
        const int status =
            mode == "ATTRIBUTES"
                ? meshopt_decodeVertexBuffer(out, count, stride, stream.data(), stream.size())
            : mode == "TRIANGLES"
                ? meshopt_decodeIndexBuffer(out, count, stride, stream.data(), stream.size())
                : meshopt_decodeIndexSequence(out, count, stride, stream.data(), stream.size());
        if (status != 0) {
            return false;
        }
        if (filter != "NONE") {
            (filter == "OCTAHEDRAL"   ? meshopt_decodeFilterOct
             : filter == "QUATERNION" ? meshopt_decodeFilterQuat
                                      : meshopt_decodeFilterExp)(out, count, stride);
        }
        return true;
    }
};

void expandMeshopt(tinygltf::Model& model, const GltfData& data) {
    const auto extensionIn = [](const tinygltf::BufferView& view) -> const tinygltf::Value& {
        const tinygltf::Value& first = extensionOf(view.extensions, "EXT_meshopt_compression");
        return first.IsObject() ? first : extensionOf(view.extensions, "KHR_meshopt_compression");
    };
    std::uint64_t total = 0;
    for (const tinygltf::BufferView& view : model.bufferViews) {
        if (extensionIn(view).IsObject()) {
            const MeshoptView packed(data, extensionIn(view));
            if (!packed.isValid()) {
                data.fail("its meshopt data has a mode, filter or stride that is not supported");
            }
            total += std::uint64_t{packed.count} * packed.stride;
        }
    }
    if (total > maxExpandedBytes) {
        throw billboard::Error(billboard::ErrorCode::limitExceeded,
                               data.name + ": its meshopt data expands past the limit of 512 MiB");
    }
    for (tinygltf::BufferView& view : model.bufferViews) {
        if (extensionIn(view).IsObject()) {
            const MeshoptView packed(data, extensionIn(view));
            std::vector<unsigned char> bytes(packed.count * packed.stride);
            if (packed.count > 0 && !packed.decodeInto(bytes.data())) {
                data.fail("its meshopt data is damaged, or of a newer version; export it with "
                          "EXT_meshopt_compression, as gltfpack -cc does");
            }
            const std::size_t stride = view.byteStride;
            view = viewOfNewBuffer(model, std::move(bytes));
            view.byteStride = stride;
        }
    }
}

int addAccessor(tinygltf::Model& model, DracoMesh::Attribute attribute, std::size_t count) {
    constexpr std::array types{TINYGLTF_TYPE_SCALAR, TINYGLTF_TYPE_VEC2, TINYGLTF_TYPE_VEC3,
                               TINYGLTF_TYPE_VEC4};
    tinygltf::Accessor& accessor = model.accessors.emplace_back();
    accessor.bufferView = static_cast<int>(model.bufferViews.size());
    accessor.componentType = attribute.componentType;
    accessor.normalized = attribute.normalized;
    accessor.type = types.at(static_cast<std::size_t>(attribute.components - 1));
    accessor.count = count;
    model.bufferViews.push_back(viewOfNewBuffer(model, std::move(attribute.bytes)));
    return static_cast<int>(model.accessors.size() - 1);
}

void expandDraco(tinygltf::Model& model, const GltfData& data) {
    const auto extensionIn = [](const tinygltf::Primitive& primitive) -> const tinygltf::Value& {
        return extensionOf(primitive.extensions, "KHR_draco_mesh_compression");
    };
    const auto streamOf = [&](const tinygltf::Primitive& primitive) {
        return data.view(indexOf(extensionIn(primitive), "bufferView"));
    };
    std::vector<tinygltf::Primitive*> packed;
    std::uint64_t triangles = 0;
    for (tinygltf::Mesh& mesh : model.meshes) {
        for (tinygltf::Primitive& primitive : mesh.primitives) {
            if (extensionIn(primitive).IsObject() && primitive.mode >= TINYGLTF_MODE_TRIANGLES) {
                packed.push_back(&primitive);
                triangles += dracoTriangleCount(streamOf(primitive), data.name);
            }
        }
    }
    if (triangles > maxModelTriangles) {
        throw billboard::Error(billboard::ErrorCode::limitExceeded,
                               data.name + ": its Draco data expands past the limit of 5,000,000 triangles");
    }
    for (tinygltf::Primitive* const primitive : packed) {
        DracoMesh mesh = decodeDraco(streamOf(*primitive), data.name);
        for (auto& [semantic, accessor] : primitive->attributes) {
            const int id = indexOf(memberOf(extensionIn(*primitive), "attributes"), semantic.c_str());
            auto found = mesh.attributes.extract(static_cast<std::uint32_t>(id));
            if (found) {
                found.mapped().normalized |= data.at(model.accessors, accessor, "accessor").normalized;
                accessor = addAccessor(model, std::move(found.mapped()), mesh.points);
            } else if (id >= 0 && !semantic.starts_with('_')) {
                data.fail("its Draco data lacks the attribute " + semantic.substr(0, 40));
            }
        }
        const auto* const indices = reinterpret_cast<const unsigned char*>(mesh.indices.data());
        primitive->mode = TINYGLTF_MODE_TRIANGLES;
        primitive->indices = addAccessor(
            model,
            {TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT, 1, false, {indices, indices + 4 * mesh.indices.size()}},
            mesh.indices.size());
    }
}

} // namespace

void decompress(tinygltf::Model& model, const std::string& name) {
    const GltfData data{model, name};
    expandMeshopt(model, data);
    expandDraco(model, data);
}

} // namespace lab
