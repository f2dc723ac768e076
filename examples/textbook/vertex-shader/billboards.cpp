// Billboards expanded by the vertex shader, with instancing: each struct is uploaded as one instance, so one
// draw call serves every run of billboards that share a texture.
#include <glad/gl.h> // Or any other OpenGL 3.3 loader.
#include <glm/glm.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

enum class Kind : int { spherical, cylindrical, axial }; // Turns freely, about Y, or about its own axis.

struct Billboard {
    Kind kind = Kind::spherical;
    glm::vec3 position{0.0F};
    glm::vec2 size{1.0F};
    glm::vec3 axis{0.0F, 1.0F, 0.0F}; // Axial only: a unit vector toward the image's top.
    glm::vec2 anchor{0.5F};           // The point of the image that is at `position`.
    float spin = 0.0F;                // Radians, counter-clockwise.
    glm::vec4 color{1.0F};            // Premultiplied. With an alpha of 0 it adds light and hides nothing.
    GLuint texture = 0;               // Premultiplied, with its top row first: see texture.cpp.
    float alphaCut = 0.0F;            // 0 blends. Above 0 it is a cutout, and this is its alpha test.
};

class BillboardRenderer {
public:
    BillboardRenderer() {
        glGenVertexArrays(1, &vertexArray_);
        glGenBuffers(1, &buffer_);
        glBindVertexArray(vertexArray_);
        glBindBuffer(GL_ARRAY_BUFFER, buffer_);

        const auto floats = [](GLuint location, GLint count, std::size_t offset) {
            glVertexAttribPointer(location, count, GL_FLOAT, GL_FALSE, sizeof(Billboard),
                                  reinterpret_cast<void*>(offset));
        };
        glVertexAttribIPointer(0, 1, GL_INT, sizeof(Billboard), nullptr); // The kind comes first.
        floats(1, 3, offsetof(Billboard, position));
        floats(2, 2, offsetof(Billboard, size));
        floats(3, 3, offsetof(Billboard, axis));
        floats(4, 2, offsetof(Billboard, anchor));
        floats(5, 1, offsetof(Billboard, spin));
        floats(6, 4, offsetof(Billboard, color));
        for (GLuint location = 0; location <= 6; ++location) {
            glEnableVertexAttribArray(location);
            glVertexAttribDivisor(location, 1); // Move on once for each billboard, not for each corner.
        }
    }
    BillboardRenderer(const BillboardRenderer&) = delete;
    BillboardRenderer& operator=(const BillboardRenderer&) = delete;
    ~BillboardRenderer() {
        glDeleteBuffers(1, &buffer_);
        glDeleteVertexArrays(1, &vertexArray_);
    }

    // Call it after the solid geometry. `program` is billboard.vert linked with billboard.frag.
    void draw(GLuint program, std::vector<Billboard>& billboards, const glm::mat4& view,
              const glm::mat4& projection) const {
        // Cutouts go first, in any order. Blending needs the farthest first, which is the lowest z in view
        // space.
        const glm::vec3 back(view[0].z, view[1].z, view[2].z);
        const auto blended = std::stable_partition(billboards.begin(), billboards.end(),
                                                   [](const Billboard& b) { return b.alphaCut > 0.0F; });
        std::stable_sort(blended, billboards.end(), [&](const Billboard& a, const Billboard& b) {
            return glm::dot(a.position, back) < glm::dot(b.position, back);
        });
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
        glEnable(GL_DEPTH_TEST);
        glUseProgram(program);
        glBindVertexArray(vertexArray_);

        const glm::mat4 viewProjection = projection * view;
        const glm::mat4 camera = glm::inverse(view);
        glUniformMatrix4fv(glGetUniformLocation(program, "viewProjection"), 1, GL_FALSE,
                           &viewProjection[0].x);
        glUniformMatrix4fv(glGetUniformLocation(program, "camera"), 1, GL_FALSE, &camera[0].x);
        glUniform1i(glGetUniformLocation(program, "orthographic"), projection[2].w == 0.0F ? 1 : 0);

        // Grouping by texture would save draw calls but break the order. An atlas, with one texture for all
        // sprites, needs only one call.
        glBindBuffer(GL_ARRAY_BUFFER, buffer_);
        for (auto first = billboards.begin(), end = first; first != billboards.end(); first = end) {
            end = std::find_if(first, billboards.end(), [&](const Billboard& b) {
                return b.texture != first->texture || b.alphaCut != first->alphaCut;
            });
            glBufferData(GL_ARRAY_BUFFER, (end - first) * GLsizeiptr{sizeof(Billboard)}, &*first,
                         GL_STREAM_DRAW);
            // Only a cutout writes depth. A blended quad's clear corners would hide what is drawn after it.
            glDepthMask(first->alphaCut > 0.0F ? GL_TRUE : GL_FALSE);
            glUniform1f(glGetUniformLocation(program, "alphaCut"), first->alphaCut);
            glBindTexture(GL_TEXTURE_2D, first->texture);
            glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(end - first));
        }
        glDepthMask(GL_TRUE);
    }

private:
    GLuint vertexArray_ = 0;
    GLuint buffer_ = 0;
};
