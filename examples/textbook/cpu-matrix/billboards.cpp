// Billboards by a model matrix built on the CPU. Each truly faces the eye, and costs a matrix and a draw
// call.
#include <glad/gl.h> // Or any other OpenGL 3.3 loader.
#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>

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

// The direction at right angles to both `up` and the line to the eye. Seen along `up` there is no such single
// direction, the cross product is zero, and normalising it would give NaN. Then the camera's right stands in.
inline glm::vec3 rightOf(glm::vec3 up, glm::vec3 toEye, glm::vec3 cameraRight) {
    glm::vec3 right = glm::cross(up, toEye);
    if (glm::dot(right, right) < 1e-10F) {
        right = cameraRight - up * glm::dot(cameraRight, up);
    }
    return glm::dot(right, right) < 1e-10F ? cameraRight : glm::normalize(right);
}

// A matrix's first three columns are where the model's X, Y and Z end up. So to turn a quad, just write them.
inline glm::mat4 modelMatrix(const Billboard& b, const glm::mat4& camera, bool orthographic) {
    // In an orthographic view every ray is parallel, so "toward the eye" is the camera's back.
    const glm::vec3 offset = glm::vec3(camera[3]) - b.position;
    const glm::vec3 toEye =
        orthographic || offset == glm::vec3(0.0F) ? glm::vec3(camera[2]) : glm::normalize(offset);

    glm::vec3 up = b.kind == Kind::axial ? b.axis : glm::vec3(0.0F, 1.0F, 0.0F);
    const glm::vec3 right = rightOf(up, toEye, camera[0]);
    if (b.kind == Kind::spherical) {
        up = glm::cross(toEye, right); // It may tilt too. The other two kinds keep their axis.
    }

    glm::mat4 model(glm::vec4(right, 0.0F), glm::vec4(up, 0.0F), glm::vec4(glm::cross(right, up), 0.0F),
                    glm::vec4(b.position, 1.0F));
    // These apply to the quad from the last to the first: anchor, size, spin, and only then the turn.
    model = glm::rotate(model, b.spin, glm::vec3(0.0F, 0.0F, 1.0F));
    model = glm::scale(model, glm::vec3(b.size, 1.0F));
    return glm::translate(model, glm::vec3(-b.anchor, 0.0F));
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

        const glm::mat4 viewProjection = projection * view;
        glUniformMatrix4fv(glGetUniformLocation(program, "viewProjection"), 1, GL_FALSE,
                           &viewProjection[0].x);
        const GLint modelAt = glGetUniformLocation(program, "model");
        const GLint colorAt = glGetUniformLocation(program, "color");
        const GLint alphaCutAt = glGetUniformLocation(program, "alphaCut");

        const glm::mat4 camera =
            glm::inverse(view); // Its columns: the camera's right, up, back and position.
        for (const Billboard& b : billboards) {
            const glm::mat4 model = modelMatrix(b, camera, projection[2].w == 0.0F);
            glUniformMatrix4fv(modelAt, 1, GL_FALSE, &model[0].x);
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
