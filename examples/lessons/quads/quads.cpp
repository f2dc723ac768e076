// Four ways to make a quad from one point. Each draws the same picture from the same 16 bytes a billboard,
// which are uploaded once, and each takes one draw call.
#include <glad/gl.h> // Or any other OpenGL 3.3 loader.
#include <glm/glm.hpp>

#include <vector>

enum class Way : int { points, geometryShader, instancing, vertexNumber };

class Quads {
public:
    // A position in xyz, and a width in w.
    explicit Quads(std::vector<glm::vec4> points) : count_(static_cast<GLsizei>(points.size())) {
        glGenVertexArrays(1, &vertexArray_);
        glGenBuffers(1, &buffer_);
        glBindVertexArray(vertexArray_);
        glBindBuffer(GL_ARRAY_BUFFER, buffer_);
        glBufferData(GL_ARRAY_BUFFER, count_ * GLsizeiptr{sizeof(glm::vec4)}, points.data(), GL_STATIC_DRAW);
        glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, nullptr);

        // Fetching by vertex number reads them from a texture, 1,024 to a row.
        const GLsizei rows = count_ / 1024 + 1;
        points.resize(static_cast<std::size_t>(rows) * 1024);
        glGenTextures(1, &table_);
        glBindTexture(GL_TEXTURE_2D, table_);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 1024, rows, 0, GL_RGBA, GL_FLOAT, points.data());
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
    Quads(const Quads&) = delete;
    Quads& operator=(const Quads&) = delete;
    ~Quads() {
        glDeleteTextures(1, &table_);
        glDeleteBuffers(1, &buffer_);
        glDeleteVertexArrays(1, &vertexArray_);
    }

    // `program` has that way's shaders. On a desktop, points also need glEnable(GL_PROGRAM_POINT_SIZE).
    void draw(Way way, GLuint program, const glm::mat4& view, const glm::mat4& projection, int height) const {
        glUseProgram(program);
        glUniformMatrix4fv(glGetUniformLocation(program, "view"), 1, GL_FALSE, &view[0].x);
        glUniformMatrix4fv(glGetUniformLocation(program, "projection"), 1, GL_FALSE, &projection[0].x);
        glUniform1f(glGetUniformLocation(program, "viewportHeight"), static_cast<float>(height));
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE); // Light adds up in any order, so no way has to sort.
        glDepthMask(GL_FALSE);
        glBindVertexArray(vertexArray_);
        glBindTexture(GL_TEXTURE_2D, table_);
        way == Way::vertexNumber ? glDisableVertexAttribArray(0) : glEnableVertexAttribArray(0);
        glVertexAttribDivisor(0, way == Way::instancing ? 1 : 0);
        switch (way) {
        case Way::points:
        case Way::geometryShader: glDrawArrays(GL_POINTS, 0, count_); break;
        case Way::instancing: glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count_); break;
        case Way::vertexNumber: glDrawArrays(GL_TRIANGLES, 0, 6 * count_); break;
        }
        glDepthMask(GL_TRUE);
    }

private:
    GLsizei count_;
    GLuint vertexArray_ = 0;
    GLuint buffer_ = 0;
    GLuint table_ = 0;
};
