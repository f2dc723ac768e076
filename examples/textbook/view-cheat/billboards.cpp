// Billboards by the view-matrix cheat. The CPU treats each as any other object, with a model matrix that does
// not turn at all. The trick is in billboard.vert. Each costs a draw call.
#include <glad/gl.h> // Or any other OpenGL 3.3 loader.
#include <glm/glm.hpp>

#include <algorithm>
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

// The shader needs two columns of this: the axis to keep, and the position.
inline glm::mat4 modelMatrix(const Billboard& b) {
    glm::mat4 model(1.0F);
    model[1] = glm::vec4(b.kind == Kind::axial ? b.axis : glm::vec3(0.0F, 1.0F, 0.0F), 0.0F);
    model[3] = glm::vec4(b.position, 1.0F);
    return model;
}

class BillboardRenderer {
public:
    BillboardRenderer() { glGenVertexArrays(1, &vertexArray_); }
    BillboardRenderer(const BillboardRenderer&) = delete;
    BillboardRenderer& operator=(const BillboardRenderer&) = delete;
    ~BillboardRenderer() { glDeleteVertexArrays(1, &vertexArray_); }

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

        glUniformMatrix4fv(glGetUniformLocation(program, "projection"), 1, GL_FALSE, &projection[0].x);
        const GLint modelViewAt = glGetUniformLocation(program, "modelView");
        const GLint kindAt = glGetUniformLocation(program, "kind");
        const GLint sizeAt = glGetUniformLocation(program, "size");
        const GLint anchorAt = glGetUniformLocation(program, "anchor");
        const GLint spinAt = glGetUniformLocation(program, "spin");
        const GLint colorAt = glGetUniformLocation(program, "color");
        const GLint alphaCutAt = glGetUniformLocation(program, "alphaCut");

        for (const Billboard& b : billboards) {
            // Size and spin go separately: inside the matrix, the cheat would overwrite them with the
            // rotation.
            const glm::mat4 modelView = view * modelMatrix(b);
            glUniformMatrix4fv(modelViewAt, 1, GL_FALSE, &modelView[0].x);
            glUniform1i(kindAt, static_cast<int>(b.kind));
            glUniform2fv(sizeAt, 1, &b.size.x);
            glUniform2fv(anchorAt, 1, &b.anchor.x);
            glUniform1f(spinAt, b.spin);
            glUniform4fv(colorAt, 1, &b.color.x);
            // Only a cutout writes depth. A blended quad's clear corners would hide what is drawn after it.
            glDepthMask(b.alphaCut > 0.0F ? GL_TRUE : GL_FALSE);
            glUniform1f(alphaCutAt, b.alphaCut);
            glBindTexture(GL_TEXTURE_2D, b.texture);
            glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        }
        glDepthMask(GL_TRUE);
    }

private:
    GLuint vertexArray_ = 0; // Empty: the shader makes the four corners from gl_VertexID.
};
