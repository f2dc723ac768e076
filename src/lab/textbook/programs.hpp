#pragma once

#include "billboard/renderer.hpp"
#include "support/gl/gl.hpp"

#include <glm/mat4x4.hpp>

namespace lab {

/// What the three textbook files call a Billboard.
struct TextbookQuad {
    billboard::Kind kind;
    glm::vec3 position;
    glm::vec2 size;
    glm::vec3 axis;
    glm::vec2 anchor;
    float spin;
    glm::vec4 color;
    GLuint texture;
    float alphaCut;
};

/// What one draw asked of OpenGL.
struct TextbookTraffic {
    std::size_t drawCalls = 0;
    std::size_t uploadedBytes = 0; ///< Buffers and uniforms.
};

/// One of the files in examples/textbook, compiled as it stands.
class TextbookProgram {
public:
    virtual ~TextbookProgram() = default;
    virtual TextbookTraffic draw(GLuint program, std::span<const TextbookQuad> quads, const glm::mat4& view,
                                 const glm::mat4& projection) = 0;
};

std::unique_ptr<TextbookProgram> makeTextbookProgram(const billboard::detail::Gl& gl,
                                                     billboard::Technique technique);

} // namespace lab
