#include "lab/model/obj.hpp"

#include "billboard/common/srgb.hpp"
#include "billboard/error.hpp"
#include "lab/model/mesh_builder.hpp"
#include "lab/model/polygon.hpp"
#include "support/io/text_lines.hpp"
#include "support/standard.hpp"

#include <glm/geometric.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <tiny_obj_loader.h>

#include <numeric>
#include <set>
#include <sstream>

namespace lab {
namespace {

using namespace billboard::detail;

/// Triangulating a polygon takes time by the square of this.
constexpr std::size_t maxPolygonCorners = 4096;
constexpr std::size_t maxMaterialFiles = 256;
constexpr float objAlphaCutoff = 0.5F;

std::vector<std::string_view> wordsOf(std::string_view line) {
    std::vector<std::string_view> words;
    for (line = trimSpaces(line); !line.empty(); line = trimSpaces(line.substr(words.back().size()))) {
        words.push_back(line.substr(0, line.find_first_of(" \t")));
    }
    return words;
}

struct ObjMaterial {
    Mesh::Part part{.doubleSided = true}; ///< The format does not say which side shows.
    glm::vec4 color{1.0F};
    glm::vec2 uvScale{1.0F};
    glm::vec2 uvOffset{0.0F};
};

class ObjBuilder {
public:
    ObjBuilder(const std::string& name, const BesideReader& readBeside)
        : builder_(name), readBeside_(readBeside) {}

    Mesh build(const std::string& text) && {
        std::istringstream materialText(scan(text));
        std::istringstream stream(text);
        tinyobj::MaterialStreamReader materialReader(materialText);
        std::string warning;
        std::string error;
        if (!tinyobj::LoadObj(&attributes_, &shapes_, &materials_, &warning, &error, &stream, &materialReader,
                              false)) {
            builder_.fail("not a valid OBJ file: " +
                          error.substr(0, std::min<std::size_t>(error.find('\n'), 200)));
        }
        warnOfUnknownMaterial();
        for (const tinyobj::shape_t& shape : shapes_) {
            if (!shape.lines.indices.empty() || !shape.points.indices.empty()) {
                builder_.warn("its lines and points are not drawn");
            }
            addFaces(triangulated(shape.mesh));
        }
        return std::move(builder_).finish();
    }

private:
    /// Checks the limits before the library allocates, and returns the text of the material files.
    std::string scan(std::string_view text) {
        std::string materials;
        std::uint64_t corners = 0;
        std::uint64_t vertices = 0;
        std::set<std::string_view> materialLines;
        for (std::size_t number = 1; !text.empty(); ++number) {
            const std::string_view line = trimSpaces(takeLine(text));
            const std::string_view keyword = line.substr(0, line.find_first_of(" \t"));
            const std::string_view rest = trimSpaces(line.substr(keyword.size()));
            if (keyword == "f") {
                const std::size_t count = wordsOf(rest.substr(0, 64 * maxPolygonCorners)).size();
                if (count > maxPolygonCorners || rest.size() > 64 * maxPolygonCorners) {
                    builder_.fail("the face on line " + std::to_string(number) +
                                  " is over the limit of 4,096 corners");
                }
                if (count >= 3) {
                    cornerCounts_.push_back(count);
                }
                builder_.requireRoomFor(corners += 3 * (std::max<std::size_t>(count, 3) - 2));
            } else if (keyword == "v" && rest.substr(0, rest.find('#')).find(',') != std::string_view::npos) {
                builder_.fail("line " + std::to_string(number) +
                              " has a comma in a number; export with decimal points");
            } else if (keyword == "v") {
                builder_.requireRoomFor(++vertices);
            } else if (keyword == "surf" || keyword == "curv") {
                builder_.warn("its curves and curved surfaces are not drawn; export them as polygons");
            } else if (keyword == "usemtl") {
                usedMaterials_.insert(rest);
            } else if (keyword == "mtllib" && materialLines.insert(rest).second) {
                if (materialLines.size() > maxMaterialFiles) {
                    builder_.fail("it is over the limit of 256 material files");
                }
                materials += materialFiles(rest);
            }
        }
        return materials;
    }

    /// Names only the first. With no material file at all, white is what the author had too.
    void warnOfUnknownMaterial() {
        for (const tinyobj::material_t& material : materials_) {
            usedMaterials_.erase(trimSpaces(material.name));
        }
        if (!materials_.empty() && !usedMaterials_.empty()) {
            builder_.warn("its material \"" + std::string(usedMaterials_.begin()->substr(0, 80)) +
                          "\" is not in its material files, and is drawn white");
        }
    }

    /// The format separates several names by spaces, but exporters write one name that has spaces.
    std::string materialFiles(std::string_view names) {
        const auto read = [&](std::string_view name) {
            return std::string(utf8Text(readBeside_(std::string(name)), std::string(name))) + '\n';
        };
        try {
            return read(names);
        } catch (const billboard::Error& whole) {
            try {
                std::string all;
                for (const std::string_view name : wordsOf(names.substr(0, 4096))) {
                    all += read(name);
                }
                return all;
            } catch (const billboard::Error&) {
                builder_.warn(std::string("it is drawn without its materials: ") + whole.what());
                return {};
            }
        }
    }

    billboard::Image imageOf(const std::string& name) {
        try {
            return builder_.decodeTexture(readBeside_(name), name);
        } catch (const billboard::Error& error) {
            builder_.warn(std::string("it is drawn without a texture: ") + error.what());
            return {1, 1, {billboard::Color{}}, name};
        }
    }

    /// The colour map, with the opacity map as its alpha. An opacity map with no alpha of its own is grey.
    billboard::Image colorAndOpacity(const tinyobj::material_t& material) {
        if (material.alpha_texname.empty() || material.alpha_texname == material.diffuse_texname) {
            return imageOf(material.diffuse_texname);
        }
        const billboard::Image mask = imageOf(material.alpha_texname);
        const bool grey = ranges::all_of(mask.pixels, [](billboard::Color c) { return c.a == 255; });
        const billboard::Image colors = material.diffuse_texname.empty()
                                            ? billboard::Image{1, 1, {billboard::Color{}}}
                                            : imageOf(material.diffuse_texname);
        billboard::Image both = mask.pixels.size() > colors.pixels.size() ? mask : colors;
        for (int y = 0; y < both.height; ++y) {
            for (int x = 0; x < both.width; ++x) {
                const auto indexIn = [&](const billboard::Image& image) {
                    const int index =
                        y * image.height / both.height * image.width + x * image.width / both.width;
                    return static_cast<std::size_t>(index);
                };
                const billboard::Color opacity = mask.pixels[indexIn(mask)];
                both.pixels[indexIn(both)] = colors.pixels[indexIn(colors)];
                both.pixels[indexIn(both)].a = grey ? opacity.g : opacity.a;
            }
        }
        return both;
    }

    ObjMaterial convert(const tinyobj::material_t& material) {
        ObjMaterial out;
        // Exporters write any Kd, even black, beside a colour map, and mean the map alone.
        out.color = {material.diffuse_texname.empty() ? glm::make_vec3(material.diffuse) : glm::vec3(1.0F),
                     1.0F};
        if (!material.diffuse_texname.empty() || !material.alpha_texname.empty()) {
            const tinyobj::texture_option_t& options =
                material.diffuse_texname.empty() ? material.alpha_texopt : material.diffuse_texopt;
            out.part.alphaCutoff = objAlphaCutoff;
            out.part.texture = builder_.texture(material.diffuse_texname + '\n' + material.alpha_texname,
                                                objAlphaCutoff, [&] { return colorAndOpacity(material); });
            out.part.wrap.fill(options.clamp ? Mesh::Wrap::clamp : Mesh::Wrap::repeat);
            out.uvScale = glm::make_vec2(options.scale);
            out.uvOffset = glm::make_vec2(options.origin_offset);
        }
        const glm::vec3 emission = glm::make_vec3(material.emission);
        if (glm::all(glm::lessThan(glm::abs(emission), glm::vec3(1e6F)))) {
            out.part.emission = glm::max(emission, 0.0F);
        }
        if (!material.emissive_texname.empty()) {
            out.part.emission = glm::vec3(1.0F);
            out.part.emissionTexture = builder_.texture(material.emissive_texname + '\n', 0.0F,
                                                        [&] { return imageOf(material.emissive_texname); });
        }
        if (material.dissolve < 1.0F && material.alpha_texname.empty()) {
            builder_.warn("its transparent materials are drawn solid");
        }
        if (!(material.bump_texname + material.normal_texname + material.displacement_texname).empty()) {
            builder_.warn("its bump, normal and displacement maps are not drawn");
        }
        return out;
    }

    const ObjMaterial& materialAt(int index) {
        if (!converted_.contains(index)) {
            const bool known = index >= 0 && static_cast<std::size_t>(index) < materials_.size();
            converted_[index] = known ? convert(materials_[static_cast<std::size_t>(index)]) : ObjMaterial{};
        }
        return converted_[index];
    }

    template <glm::length_t Length>
    [[nodiscard]] glm::vec<Length, float> element(const std::vector<float>& list, int index) const {
        glm::vec<Length, float> value(0.0F);
        if (index < 0 || static_cast<std::size_t>(index) >= list.size() / Length) {
            builder_.fail("a face's index is past the end of its vertices");
        }
        std::copy_n(&list[static_cast<std::size_t>(index) * Length], Length, glm::value_ptr(value));
        return value;
    }

    /// tinyobjloader's own triangulation fills in concave polygons, and it counts a face's corners in one
    /// byte.
    tinyobj::mesh_t triangulated(const tinyobj::mesh_t& polygons) {
        tinyobj::mesh_t triangles;
        std::span<const tinyobj::index_t> rest = polygons.indices;
        std::vector<glm::vec3> points;
        for (std::size_t face = 0; face < polygons.num_face_vertices.size(); ++face, ++facesRead_) {
            const std::size_t count = facesRead_ < cornerCounts_.size() ? cornerCounts_[facesRead_] : 0;
            if (count == 0 || count > rest.size() || count % 256 != polygons.num_face_vertices[face] % 256U) {
                builder_.fail("face " + std::to_string(facesRead_ + 1) + " is not a list of corners");
            }
            points.resize(count);
            ranges::transform(rest.first(count), points.begin(), [&](const tinyobj::index_t& index) {
                return element<3>(attributes_.vertices, index.vertex_index);
            });
            for (const std::uint32_t corner : triangulate(points, effort_)) {
                triangles.indices.push_back(rest[corner]);
            }
            if (effort_ <= 0) {
                builder_.fail("its polygons are over the limit of work to divide; export it as triangles");
            }
            triangles.material_ids.resize(triangles.indices.size() / 3, polygons.material_ids[face]);
            triangles.smoothing_group_ids.resize(triangles.indices.size() / 3,
                                                 polygons.smoothing_group_ids[face]);
            rest = rest.subspan(count);
        }
        return triangles;
    }

    /// For faces that have no normals: the sum of the face normals at each vertex of each smoothing group.
    [[nodiscard]] std::map<std::pair<unsigned, int>, glm::vec3>
    smoothNormals(const tinyobj::mesh_t& faces) const {
        std::map<std::pair<unsigned, int>, glm::vec3> sums;
        for (std::size_t face = 0; face < faces.indices.size() / 3; ++face) {
            const tinyobj::index_t* const corners = &faces.indices[3 * face];
            const auto at = [&](int i) { return element<3>(attributes_.vertices, corners[i].vertex_index); };
            for (int i = 0; faces.smoothing_group_ids[face] != 0 && corners->normal_index < 0 && i < 3; ++i) {
                sums.try_emplace({faces.smoothing_group_ids[face], corners[i].vertex_index}, 0.0F)
                    .first->second += glm::cross(at(1) - at(0), at(2) - at(0));
            }
        }
        return sums;
    }

    void addFaces(const tinyobj::mesh_t& faces) {
        constexpr std::array<std::uint32_t, 3> inOrder{0, 1, 2};
        const auto smooth = smoothNormals(faces);
        std::vector<std::size_t> order(faces.indices.size() / 3);
        std::iota(order.begin(), order.end(), 0);
        ranges::stable_sort(order, {}, [&](std::size_t face) { return faces.material_ids[face]; });
        for (const std::size_t face : order) {
            const ObjMaterial& material = materialAt(faces.material_ids[face]);
            std::array<Mesh::Vertex, 3> vertices{};
            for (std::size_t i = 0; i < vertices.size(); ++i) {
                const tinyobj::index_t index = faces.indices[3 * face + i];
                const auto shared = smooth.find({faces.smoothing_group_ids[face], index.vertex_index});
                const glm::vec3 normal = index.normal_index >= 0
                                             ? element<3>(attributes_.normals, index.normal_index)
                                         : shared != smooth.end() ? shared->second
                                                                  : glm::vec3(0.0F);
                glm::vec2 uv = index.texcoord_index >= 0
                                   ? element<2>(attributes_.texcoords, index.texcoord_index)
                                   : glm::vec2(0.0F);
                uv = uv * material.uvScale + material.uvOffset;
                uv.y = 1.0F - uv.y;
                vertices[i] = {element<3>(attributes_.vertices, index.vertex_index), glm::normalize(normal),
                               uv, material.color * vertexColor(index.vertex_index), uv};
            }
            builder_.addTriangles(vertices, inOrder, false, material.part);
        }
    }

    /// They are sRGB, from 0 to 1 or from 0 to 255.
    [[nodiscard]] glm::vec4 vertexColor(int index) const {
        if (attributes_.colors.size() != attributes_.vertices.size()) {
            return glm::vec4(1.0F);
        }
        const glm::vec3 stored = element<3>(attributes_.colors, index);
        const float scale = std::max({stored.r, stored.g, stored.b}) > 1.0F ? 255.0F : 1.0F;
        return std::isfinite(stored.r + stored.g + stored.b)
                   ? toFloats(toColor({stored / scale, 1.0F}, false), true)
                   : glm::vec4(1.0F);
    }

    MeshBuilder builder_;
    const BesideReader& readBeside_;
    tinyobj::attrib_t attributes_;
    std::vector<tinyobj::shape_t> shapes_;
    std::vector<tinyobj::material_t> materials_;
    std::set<std::string_view> usedMaterials_; ///< Their names, in the file's text.
    std::map<int, ObjMaterial> converted_;
    std::vector<std::size_t> cornerCounts_; ///< Of each face, in the order of the file.
    std::size_t facesRead_ = 0;
    std::int64_t effort_ = 200'000'000;
};

/// A backslash at the end of a line continues it, and a comment may follow a face. tinyobjloader knows
/// neither.
std::string withLinesJoined(std::string_view text) {
    std::string joined;
    joined.reserve(text.size() + 1);
    while (!text.empty()) {
        std::string_view line = trimSpaces(takeLine(text));
        line = line.starts_with('f') ? line.substr(0, line.find('#')) : line;
        const bool continues = line.ends_with('\\') && !line.starts_with('#');
        joined += line.substr(0, line.size() - (continues ? 1 : 0));
        joined += continues ? ' ' : '\n';
    }
    return joined;
}

} // namespace

Mesh readObj(std::string_view bytes, const std::string& name, const BesideReader& readBeside) {
    return ObjBuilder(name, readBeside).build(withLinesJoined(utf8Text(bytes, name)));
}

} // namespace lab
