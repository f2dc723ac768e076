#pragma once

#include "billboard/renderer.hpp"
#include "support/gl/program.hpp"

namespace lab {

/// Coloured lines over the picture.
class LineBatch {
public:
    explicit LineBatch(const billboard::detail::Gl& gl);

    /// Empties it. Lines are kept relative to this camera's eye.
    void begin(const billboard::Camera& viewer);
    void add(const glm::dvec3& from, const glm::dvec3& to, billboard::Color color);
    /// With `depthTested`, what is solid in the picture hides the lines behind it.
    void draw(const billboard::detail::Program& program, bool depthTested = false);

private:
    struct Vertex {
        glm::vec3 position;
        billboard::Color color;
    };

    const billboard::detail::Gl* gl_;
    billboard::detail::VertexArray vertexArray_;
    billboard::detail::StreamBuffer buffer_;
    std::vector<Vertex> vertices_;
    glm::dvec3 eye_{0.0};
    glm::mat4 clipFromEye_{1.0F};
};

} // namespace lab
