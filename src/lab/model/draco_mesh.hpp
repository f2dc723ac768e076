#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace lab {

struct DracoMesh {
    struct Attribute {
        int componentType = 0; ///< As glTF numbers them; 0 if it has no such type.
        int components = 0;
        bool normalized = false;
        std::vector<unsigned char> bytes{}; ///< Tightly packed, one element for each point.
    };

    std::size_t points = 0;
    std::vector<std::uint32_t> indices;
    std::map<std::uint32_t, Attribute> attributes; ///< By their unique ids.
};

/// The number of triangles that a Draco stream declares, without decoding it. Throws with `name` if its
/// header is damaged.
std::uint64_t dracoTriangleCount(std::span<const unsigned char> stream, const std::string& name);

DracoMesh decodeDraco(std::span<const unsigned char> stream, const std::string& name);

} // namespace lab
