// The engine's own lighting on billboards, through the library's shading hook: a normal map and a point
// light.
#pragma once

#include <billboard/renderer.hpp>
#include <glad/gl.h>

class Lighting {
public:
    /// Values for Billboard::userData, which tells the hook how to shade each billboard.
    enum Material : std::uint32_t { unlit, flat, normalMapped };

    /// The normals are in tangent space: x to the image's right, y to its top and z out of it.
    explicit Lighting(const billboard::Image& normals) {
        glGenTextures(1, &normals_);
        glBindTexture(GL_TEXTURE_2D, normals_);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, normals.width, normals.height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     normals.pixels.data());
        glGenerateMipmap(GL_TEXTURE_2D);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    }

    /// For Renderer::setShadingHook. This object must outlive the renderer's draws.
    [[nodiscard]] billboard::ShadingHook hook() const {
        return {.glsl = R"(
            uniform sampler2D normalMap;
            uniform vec3 lightPosition;

            vec4 shadeBillboard(BillboardFragment f) {
                // Sampled outside any branch, so that its mipmap level is defined. The image's first row is its top.
                vec3 bump = 2.0 * texture(normalMap, vec2(f.imagePoint.x, 1.0 - f.imagePoint.y)).xyz - 1.0;
                if (f.userData == 0u) {
                    return f.color;
                }
                vec3 normal = f.userData == 2u ? normalize(mat3(f.right, f.up, f.front) * bump) : f.front;
                vec3 toLight = lightPosition - f.position;
                float lamp = 16.0 * max(dot(normal, normalize(toLight)), 0.0) / (2.0 + dot(toLight, toLight));
                vec3 moon = vec3(0.2, 0.25, 0.45) * (0.7 + 0.6 * normal.y);
                return vec4(f.color.rgb * (moon + vec3(1.0, 0.65, 0.3) * lamp), f.color.a);
            })",
                .setUniforms = [this](GLuint program) { setUniforms(program); }};
    }

    glm::vec3 position{0.0F};

private:
    void setUniforms(GLuint program) const {
        constexpr GLint unit = 10; // The first that the library leaves to the hook.
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, normals_);
        glUniform1i(glGetUniformLocation(program, "normalMap"), unit);
        glUniform3fv(glGetUniformLocation(program, "lightPosition"), 1, &position.x);
    }

    GLuint normals_ = 0;
};
