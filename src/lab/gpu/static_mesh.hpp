#pragma once

#include "support/gl/objects.hpp"

#include <vector>

namespace lab {

/// Indexed triangles on the GPU. A vertex is floats alone, and its attributes take locations from 0.
class StaticMesh {
public:
    StaticMesh() = default;
    template <class Vertex>
    StaticMesh(const billboard::detail::Gl& gl, const std::vector<Vertex>& vertices,
               std::span<const std::uint32_t> indices, std::initializer_list<int> attributeSizes)
        : gl_(&gl), vertexArray_(gl), vertices_(gl), indices_(gl) {
        gl.BindVertexArray(vertexArray_.name());
        gl.BindBuffer(GL_ARRAY_BUFFER, vertices_.name());
        gl.BufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(std::span(vertices).size_bytes()),
                      vertices.data(), GL_STATIC_DRAW);
        gl.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.name());
        gl.BufferData(GL_ELEMENT_ARRAY_BUFFER, static_cast<GLsizeiptr>(indices.size_bytes()), indices.data(),
                      GL_STATIC_DRAW);
        GLuint location = 0;
        std::size_t offset = 0;
        for (const int size : attributeSizes) {
            gl.EnableVertexAttribArray(location);
            gl.VertexAttribPointer(location++, size, GL_FLOAT, GL_FALSE, sizeof(Vertex),
                                   reinterpret_cast<const void*>(offset));
            offset += static_cast<std::size_t>(size) * sizeof(float);
        }
        gl.BindVertexArray(0);
        billboard::detail::requireGpuMemory(gl, "a mesh");
    }

    void draw(std::size_t firstIndex, std::size_t count) const {
        gl_->BindVertexArray(vertexArray_.name());
        gl_->DrawElements(GL_TRIANGLES, static_cast<GLsizei>(count), GL_UNSIGNED_INT,
                          reinterpret_cast<const void*>(firstIndex * sizeof(std::uint32_t)));
    }

private:
    const billboard::detail::Gl* gl_ = nullptr;
    billboard::detail::VertexArray vertexArray_;
    billboard::detail::Buffer vertices_;
    billboard::detail::Buffer indices_;
};

} // namespace lab
