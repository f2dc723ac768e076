#include "lab/model/accessors.hpp"

#include <cstring>
#include <limits>

namespace lab {
namespace {

static_assert(maxModelVertices < 1U << 24U);
constexpr std::uint64_t maxElementsRead = 10 * maxModelVertices;

template <class Number>
float componentAs(const unsigned char* bytes, bool normalized) {
    Number value{};
    std::memcpy(&value, bytes, sizeof value);
    const bool scaled = normalized && std::is_integral_v<Number>;
    return scaled
               ? std::max(static_cast<float>(value) / static_cast<float>(std::numeric_limits<Number>::max()),
                          -1.0F)
               : static_cast<float>(value);
}

struct Layout {
    int view;
    std::size_t offset;
    std::size_t count;
    int componentType;
    int components;
    bool normalized;
};

std::vector<glm::vec4> readDense(const GltfData& data, const Layout& layout) {
    const auto component = [&]() -> float (*)(const unsigned char*, bool) {
        switch (layout.componentType) {
        case TINYGLTF_COMPONENT_TYPE_BYTE: return componentAs<std::int8_t>;
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return componentAs<std::uint8_t>;
        case TINYGLTF_COMPONENT_TYPE_SHORT: return componentAs<std::int16_t>;
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return componentAs<std::uint16_t>;
        case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return componentAs<std::uint32_t>;
        case TINYGLTF_COMPONENT_TYPE_FLOAT: return componentAs<float>;
        default:
            data.fail("an accessor has the unknown component type " + std::to_string(layout.componentType));
        }
    }();
    const auto size = static_cast<std::size_t>(
        tinygltf::GetComponentSizeInBytes(static_cast<std::uint32_t>(layout.componentType)));
    const std::size_t element = size * static_cast<std::size_t>(layout.components);
    const std::size_t stride =
        std::max(data.at(data.model.bufferViews, layout.view, "buffer view").byteStride, element);
    const std::span<const unsigned char> bytes = data.view(layout.view);
    if (layout.count > 0 &&
        (layout.offset > bytes.size() ||
         std::uint64_t{layout.count - 1} * stride + element > bytes.size() - layout.offset)) {
        data.fail("an accessor runs past the end of its buffer view");
    }
    std::vector<glm::vec4> values(layout.count, {0.0F, 0.0F, 0.0F, 1.0F});
    for (std::size_t i = 0; i < layout.count; ++i) {
        for (int part = 0; part < layout.components; ++part) {
            values[i][part] =
                component(&bytes[layout.offset + i * stride + static_cast<std::size_t>(part) * size],
                          layout.normalized);
        }
    }
    return values;
}

} // namespace

const tinygltf::Value& extensionOf(const tinygltf::ExtensionMap& all, const char* name) {
    static const tinygltf::Value none;
    const auto found = all.find(name);
    return found == all.end() ? none : found->second;
}

const tinygltf::Value& memberOf(const tinygltf::Value& object, const char* key) {
    static const tinygltf::Value none;
    return object.Has(key) ? object.Get(key) : none;
}

int indexOf(const tinygltf::Value& object, const char* key) {
    const tinygltf::Value& member = memberOf(object, key);
    return member.IsNumber() ? static_cast<int>(std::clamp(member.GetNumberAsDouble(), -1.0, 2e9)) : -1;
}

std::span<const unsigned char> GltfData::view(int index) const {
    const tinygltf::BufferView& own = at(model.bufferViews, index, "buffer view");
    const std::span<const unsigned char> buffer = at(model.buffers, own.buffer, "buffer").data;
    if (own.byteOffset > buffer.size() || own.byteLength > buffer.size() - own.byteOffset) {
        fail("buffer view " + std::to_string(index) + " runs past the end of its buffer");
    }
    return buffer.subspan(own.byteOffset, own.byteLength);
}

std::vector<glm::vec4> GltfData::read(int accessor) const {
    const tinygltf::Accessor& own = at(model.accessors, accessor, "accessor");
    const int components = tinygltf::GetNumComponentsInType(static_cast<std::uint32_t>(own.type));
    if (own.count > maxModelVertices) {
        fail("it is over the limit of 15,000,000 vertices");
    }
    elementsRead += own.count;
    if (elementsRead > maxElementsRead) {
        fail("its attributes and morph targets are over the limit of 150 million values");
    }
    if (components < 1 || components > 4) {
        fail("accessor " + std::to_string(accessor) + " is no vector");
    }
    std::vector<glm::vec4> values = own.bufferView < 0
                                        ? std::vector<glm::vec4>(own.count, {0.0F, 0.0F, 0.0F, 1.0F})
                                        : readDense(*this, {own.bufferView, own.byteOffset, own.count,
                                                            own.componentType, components, own.normalized});
    if (const auto& sparse = own.sparse; sparse.isSparse) {
        const auto count = std::min(static_cast<std::size_t>(sparse.count), own.count);
        const auto places =
            readDense(*this, {sparse.indices.bufferView, static_cast<std::size_t>(sparse.indices.byteOffset),
                              count, sparse.indices.componentType, 1, false});
        const auto changed =
            readDense(*this, {sparse.values.bufferView, static_cast<std::size_t>(sparse.values.byteOffset),
                              count, own.componentType, components, own.normalized});
        for (std::size_t i = 0; i < count; ++i) {
            if (!(places[i].x >= 0.0F && places[i].x < static_cast<float>(values.size()))) {
                fail("a sparse accessor's index is out of range");
            }
            values[static_cast<std::size_t>(places[i].x)] = changed[i];
        }
    }
    return values;
}

std::vector<glm::vec4> GltfData::readOr(int accessor, std::size_t count, glm::vec4 otherwise) const {
    std::vector<glm::vec4> values = accessor >= 0 ? read(accessor) : std::vector<glm::vec4>();
    values.resize(count, otherwise);
    return values;
}

std::vector<glm::mat4> GltfData::readMatrices(int accessor, std::size_t count) const {
    const tinygltf::Accessor& own = at(model.accessors, accessor, "accessor");
    const std::span<const unsigned char> bytes = view(own.bufferView);
    if (own.type != TINYGLTF_TYPE_MAT4 || own.componentType != TINYGLTF_COMPONENT_TYPE_FLOAT ||
        own.count < count || own.byteOffset > bytes.size() ||
        (bytes.size() - own.byteOffset) / sizeof(glm::mat4) < count) {
        fail("accessor " + std::to_string(accessor) + " does not hold a matrix for each joint");
    }
    std::vector<glm::mat4> matrices(count);
    for (std::size_t i = 0; i < count; ++i) {
        std::memcpy(&matrices[i][0][0], &bytes[own.byteOffset + i * sizeof(glm::mat4)], sizeof(glm::mat4));
    }
    return matrices;
}

} // namespace lab
