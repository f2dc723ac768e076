#pragma once

#include "billboard/image.hpp"

#include <glm/vec4.hpp>

#include <array>
#include <optional>

namespace lab {

/// A model's triangles in its own Y-up space, with its node tree applied. Front faces are counter-clockwise.
struct Mesh {
    struct Vertex {
        glm::vec3 position;
        glm::vec3 normal;
        glm::vec2 uv;    ///< (0, 0) is the texture's top left.
        glm::vec4 color; ///< Linear: the vertex colour times the material's.
        glm::vec2 emissionUv{0.0F};
    };
    enum class Wrap : std::uint8_t { repeat, clamp, mirror };

    /// Triangles with one material.
    struct Part {
        std::size_t firstIndex = 0;
        std::size_t indexCount = 0;
        std::optional<std::size_t> texture{};
        std::array<Wrap, 2> wrap{};
        float alphaCutoff = -1.0F; ///< Negative if it is opaque.
        bool doubleSided = false;
        bool nearest = false;
        bool unlit = false;
        glm::vec3 emission{0.0F}; ///< Linear.
        std::optional<std::size_t> emissionTexture{};
        std::array<Wrap, 2> emissionWrap{};
        bool emissionNearest = false;

        bool operator==(const Part&) const = default;
    };

    std::string name;
    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;
    std::vector<Part> parts;
    std::vector<billboard::Image> textures;
    std::vector<std::string> warnings; ///< What the file has that is not drawn as it asks.

    [[nodiscard]] std::size_t triangles() const { return indices.size() / 3; }
};

} // namespace lab
