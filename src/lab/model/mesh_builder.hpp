#pragma once

#include "lab/model/mesh.hpp"

#include <map>
#include <span>

namespace lab {

/// What the readers of every model format share. Each function throws with the model's name and the cause.
class MeshBuilder {
public:
    explicit MeshBuilder(const std::string& name) { mesh_.name = name; }

    [[noreturn]] void fail(const std::string& cause) const;
    /// Each is given once.
    void warn(const std::string& what);
    /// Call with an upper bound before making the triangles.
    void requireRoomFor(std::uint64_t corners) const;

    [[nodiscard]] billboard::Image decodeTexture(std::string_view bytes, const std::string& label) const;

    /// The index of the texture called `key`, as an alpha test at `alphaCutoff` needs it. `load` gives its
    /// image on first use.
    template <class Load>
    std::size_t texture(const std::string& key, float alphaCutoff, const Load& load) {
        const std::pair entry(key, std::max(alphaCutoff, 0.0F));
        if (!textures_.contains(entry)) {
            addTexture(load(), alphaCutoff);
            textures_[entry] = mesh_.textures.size() - 1;
        }
        return textures_[entry];
    }

    /// If a vertex has no normal, the faces are flat. `mirrored` reverses the winding.
    void addTriangles(std::span<const Mesh::Vertex> vertices, std::span<const std::uint32_t> corners,
                      bool mirrored, const Mesh::Part& material);

    Mesh finish() &&;

private:
    void addTexture(billboard::Image image, float alphaCutoff);
    void endPart(Mesh::Part material);

    Mesh mesh_;
    std::map<std::pair<std::string, float>, std::size_t> textures_;
    std::size_t texturePixels_ = 0;
};

} // namespace lab
