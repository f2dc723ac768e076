// What an engine has already: targets, a shader and solid geometry. Nothing here knows of billboards.
#pragma once

#include <glad/gl.h>
#include <glm/glm.hpp>

#include <array>
#include <stdexcept>

/// An sRGB picture with a float depth buffer.
struct Target {
    explicit Target(glm::ivec2 size) {
        glGenFramebuffers(1, &framebuffer);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glGenTextures(1, &color);
        glBindTexture(GL_TEXTURE_2D, color);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, size.x, size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     nullptr);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, color, 0);
        GLuint depth = 0;
        glGenRenderbuffers(1, &depth);
        glBindRenderbuffer(GL_RENDERBUFFER, depth);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT32F, size.x, size.y);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth);
    }

    GLuint framebuffer = 0;
    GLuint color = 0;
};

/// Draws shaded boxes. One with a reflection is water.
class Boxes {
public:
    Boxes() {
        glGenVertexArrays(1, &vertexArray_);
        attach(GL_VERTEX_SHADER, R"(#version 330 core
            uniform mat4 clipFromWorld;
            uniform vec3 low, high;
            out vec3 world;
            void main() { // A cube as one strip of 14 vertices: each mask has a bit for each.
                world = mix(low, high, vec3(ivec3(0x287A, 0x02AF, 0x31E3) >> gl_VertexID & 1));
                gl_Position = clipFromWorld * vec4(world, 1.0);
            })");
        attach(GL_FRAGMENT_SHADER, R"(#version 330 core
            uniform vec3 color, lightPosition;
            uniform bool water;
            uniform float time;
            uniform sampler2D reflection;
            in vec3 world;
            out vec4 fragment;
            void main() {
                vec3 normal = abs(normalize(cross(dFdx(world), dFdy(world))));
                vec3 toLight = lightPosition - world;
                float lamp = 16.0 * abs(dot(normal, normalize(toLight))) / (2.0 + dot(toLight, toLight));
                vec3 moon = vec3(0.2, 0.25, 0.45) * dot(normal, vec3(0.45, 1.0, 0.7));
                fragment = vec4(color * (moon + vec3(1.0, 0.65, 0.3) * lamp), 1.0);
                if (water) {
                    vec2 ripple = 0.02 * gl_FragCoord.w * sin(world.zx * vec2(7.0, 3.0) + 2.0 * time);
                    vec2 place = gl_FragCoord.xy / vec2(textureSize(reflection, 0)) + ripple;
                    fragment.rgb = mix(color, texture(reflection, place).rgb, 0.6);
                }
            })");
        glLinkProgram(program_);
    }

    void begin(const glm::mat4& clipFromWorld, float time, glm::vec3 lightPosition) const {
        glUseProgram(program_);
        glBindVertexArray(vertexArray_);
        glUniformMatrix4fv(glGetUniformLocation(program_, "clipFromWorld"), 1, GL_FALSE, &clipFromWorld[0].x);
        glUniform1f(glGetUniformLocation(program_, "time"), time);
        glUniform3fv(glGetUniformLocation(program_, "lightPosition"), 1, &lightPosition.x);
    }

    void draw(glm::vec3 low, glm::vec3 high, glm::vec3 color, GLuint reflection = 0) const {
        glUniform3fv(glGetUniformLocation(program_, "low"), 1, &low.x);
        glUniform3fv(glGetUniformLocation(program_, "high"), 1, &high.x);
        glUniform3fv(glGetUniformLocation(program_, "color"), 1, &color.x);
        glUniform1i(glGetUniformLocation(program_, "water"), reflection != 0 ? 1 : 0);
        glBindTexture(GL_TEXTURE_2D, reflection);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 14);
    }

private:
    void attach(GLenum stage, const char* source) const {
        const GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &source, nullptr);
        glCompileShader(shader);
        glAttachShader(program_, shader);
    }

    GLuint program_ = glCreateProgram();
    GLuint vertexArray_ = 0;
};
