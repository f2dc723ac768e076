#include "lab/model/mesh_builder.hpp"

#include "billboard/sheet_file.hpp"
#include "lab/files/input_error.hpp"
#include "lab/model/clear_texels.hpp"
#include "lab/model/model_file.hpp"
#include "support/image/image_header.hpp"
#include "support/standard.hpp"

#include <glm/geometric.hpp>
#include <glm/vector_relational.hpp>

namespace lab {
namespace {

constexpr std::size_t maxTexturePixels = 256'000'000;
constexpr std::size_t maxModelWarnings = 12;

template <class Vector>
bool isBelow(Vector value, float most) {
    return glm::all(glm::lessThan(glm::abs(value), Vector(most)));
}

} // namespace

void MeshBuilder::fail(const std::string& cause) const {
    throw inputError(mesh_.name + ": " + cause);
}

void MeshBuilder::warn(const std::string& what) {
    const std::string warning = mesh_.name + ": " + what;
    if (mesh_.warnings.size() < maxModelWarnings && ranges::count(mesh_.warnings, warning) == 0) {
        mesh_.warnings.push_back(warning);
    }
}

void MeshBuilder::requireRoomFor(std::uint64_t corners) const {
    if (corners > maxModelVertices) {
        throw billboard::Error(billboard::ErrorCode::limitExceeded,
                               mesh_.name + ": it is over the limit of 5,000,000 triangles");
    }
}

billboard::Image MeshBuilder::decodeTexture(std::string_view bytes, const std::string& label) const {
    const std::string name = mesh_.name + ": its image " + label.substr(0, 120);
    const std::span<const std::byte> encoded = std::as_bytes(std::span(bytes.data(), bytes.size()));
    const std::string_view format = billboard::detail::readImageHeader(bytes).format;
    if (format != "WebP" && format != "GIF") {
        return billboard::decodeImage(encoded, name);
    }
    billboard::Sheet sheet = billboard::decodeSheetFile(encoded, name).sheet;
    if (!sheet.cells.empty()) {
        throw inputError(name + " is animated; export it as a still image");
    }
    return std::move(sheet.image);
}

void MeshBuilder::addTexture(billboard::Image image, float alphaCutoff) {
    texturePixels_ += image.pixels.size();
    if (texturePixels_ > maxTexturePixels) {
        throw billboard::Error(billboard::ErrorCode::limitExceeded,
                               mesh_.name + ": its textures are over the limit of 256 million pixels");
    }
    if (alphaCutoff > 0.0F) {
        fillClearTexels(image, alphaCutoff);
    }
    mesh_.textures.push_back(std::move(image));
}

void MeshBuilder::addTriangles(std::span<const Mesh::Vertex> vertices, std::span<const std::uint32_t> corners,
                               bool mirrored, const Mesh::Part& material) {
    bool flat = false;
    for (const Mesh::Vertex& vertex : vertices) {
        if (!isBelow(vertex.position, 1e12F) || !isBelow(vertex.uv, 1e6F) ||
            !isBelow(vertex.emissionUv, 1e6F) || !isBelow(vertex.color, 1e6F)) {
            fail("a vertex has a number that is not finite, or is too large");
        }
        flat |= vertex.normal == glm::vec3(0.0F) || !isBelow(vertex.normal, 2.0F);
    }
    if (ranges::any_of(corners, [&](std::uint32_t index) { return index >= vertices.size(); })) {
        fail("a triangle's index is past the end of its vertices");
    }
    // Flat faces cannot share vertices.
    const auto first = static_cast<std::uint32_t>(mesh_.vertices.size());
    mesh_.vertices.insert(mesh_.vertices.end(), vertices.begin(), flat ? vertices.begin() : vertices.end());
    for (std::size_t i = 0; i + 2 < corners.size(); i += 3) {
        const std::array triangle{corners[i], corners[i + (mirrored ? 2 : 1)],
                                  corners[i + (mirrored ? 1 : 2)]};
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
    endPart(material);
}

// A run of triangles with one material is one part, and so one draw call.
void MeshBuilder::endPart(Mesh::Part material) {
    const Mesh::Part last = mesh_.parts.empty() ? Mesh::Part{} : mesh_.parts.back();
    material.firstIndex = last.firstIndex;
    material.indexCount = last.indexCount;
    if (mesh_.parts.empty() || material != last) {
        material.firstIndex += last.indexCount;
        mesh_.parts.push_back(material);
    }
    mesh_.parts.back().indexCount = mesh_.indices.size() - mesh_.parts.back().firstIndex;
}

Mesh MeshBuilder::finish() && {
    if (mesh_.indices.empty()) {
        fail("it has no triangles to draw");
    }
    return std::move(mesh_);
}

} // namespace lab
