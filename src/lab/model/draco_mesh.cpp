#include "lab/model/draco_mesh.hpp"

#include "lab/files/input_error.hpp"

#include <draco/compression/decode.h>
#include <draco/compression/point_cloud/point_cloud_decoder.h>
#include <draco/core/varint_decoding.h>
#include <draco/metadata/metadata_decoder.h>

#include <cstring>

namespace lab {
namespace {

draco::DecoderBuffer bufferOver(std::span<const unsigned char> stream) {
    draco::DecoderBuffer buffer;
    buffer.Init(reinterpret_cast<const char*>(stream.data()), stream.size());
    return buffer;
}

int gltfTypeOf(draco::DataType type) {
    switch (type) {
    case draco::DT_INT8: return 5120;
    case draco::DT_UINT8: return 5121;
    case draco::DT_INT16: return 5122;
    case draco::DT_UINT16: return 5123;
    case draco::DT_INT32:
    case draco::DT_UINT32: return 5125;
    case draco::DT_FLOAT32: return 5126;
    default: return 0;
    }
}

} // namespace

std::uint64_t dracoTriangleCount(std::span<const unsigned char> stream, const std::string& name) {
    draco::DecoderBuffer buffer = bufferOver(stream);
    draco::DracoHeader header{};
    bool good = draco::PointCloudDecoder::DecodeHeader(&buffer, &header).ok();
    if (good && (header.version_major != 2 || header.version_minor != 2 ||
                 header.encoder_type != draco::TRIANGULAR_MESH)) {
        throw inputError(name + ": its Draco data is not a triangle mesh of bitstream 2.2, as glTF requires");
    }
    buffer.set_bitstream_version(DRACO_BITSTREAM_VERSION(2, 2));
    if (draco::GeometryMetadata metadata; good && (header.flags & METADATA_FLAG_MASK) != 0) {
        good = draco::MetadataDecoder().DecodeGeometryMetadata(&buffer, &metadata);
    }
    std::uint32_t count = 0;
    if (std::uint8_t traversal = 0; good && header.encoder_method == draco::MESH_EDGEBREAKER_ENCODING) {
        good = buffer.Decode(&traversal) && draco::DecodeVarint(&count, &buffer); // Its vertices come first.
    }
    if (!good || !draco::DecodeVarint(&count, &buffer)) {
        throw inputError(name + ": its Draco data is damaged or cut off");
    }
    return count;
}

DracoMesh decodeDraco(std::span<const unsigned char> stream, const std::string& name) {
    draco::DecoderBuffer buffer = bufferOver(stream);
    draco::Mesh mesh;
    if (!draco::Decoder().DecodeBufferToGeometry(&buffer, &mesh).ok()) {
        throw inputError(name + ": its Draco data is damaged or cut off");
    }
    DracoMesh out{mesh.num_points(), {}, {}};
    for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face) {
        for (const draco::PointIndex& point : mesh.face(face)) {
            out.indices.push_back(point.value());
        }
    }
    for (int i = 0; i < mesh.num_attributes(); ++i) {
        const draco::PointAttribute& source = *mesh.attribute(i);
        DracoMesh::Attribute attribute{gltfTypeOf(source.data_type()), source.num_components(),
                                       source.normalized()};
        if (attribute.componentType == 0 || attribute.components < 1 || attribute.components > 4) {
            continue;
        }
        const auto size = static_cast<std::size_t>(source.byte_stride());
        attribute.bytes.resize(size * out.points);
        for (draco::PointIndex point(0); point < mesh.num_points(); ++point) {
            const bool mapped = source.is_mapping_identity() || point.value() < source.indices_map_size();
            if (!mapped || source.mapped_index(point).value() >= source.size()) {
                throw inputError(name + ": its Draco data is damaged");
            }
            std::memcpy(&attribute.bytes[point.value() * size], source.GetAddressOfMappedIndex(point), size);
        }
        out.attributes[source.unique_id()] = std::move(attribute);
    }
    return out;
}

} // namespace lab
