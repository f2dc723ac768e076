// A window for any of the three techniques. Put this and texture.cpp beside one technique's three files, and
// build with GLFW, glad, GLM and stb_image. Give it an image file, and that is drawn in place of the trees.
//     c++ -std=c++20 window.cpp glad/src/gl.c -Iglad/include -I/usr/include/stb -lglfw
//     ./a.out tree.png
#include "billboards.cpp"
#include "texture.cpp"

#include <GLFW/glfw3.h>
#include <glm/gtc/matrix_transform.hpp>

#include <array>
#include <fstream>
#include <iostream>
#include <iterator>
#include <string>

#ifndef SHADER_FOLDER
#define SHADER_FOLDER "."
#endif

namespace {

bool attachShader(GLuint program, GLenum stage, const std::string& path) {
    std::ifstream file(path);
    const std::string source(std::istreambuf_iterator<char>(file), {});
    const char* const text = source.c_str();
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);

    GLint compiled = GL_FALSE;
    std::array<char, 2048> log{};
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    if (!file || compiled == GL_FALSE) {
        std::cerr << path << ": " << (file ? log.data() : "cannot be read") << '\n';
    }
    return file && compiled == GL_TRUE;
}

// One colour, with the alpha that `shape` gives for a point from -1 to 1.
GLuint drawShape(glm::u8vec3 color, float (*shape)(glm::vec2)) {
    constexpr int side = 128;
    std::vector<glm::u8vec4> pixels;
    for (int y = side; y-- > 0;) {
        for (int x = 0; x < side; ++x) {
            const float alpha = shape((glm::vec2(x, y) + 0.5F) * (2.0F / side) - 1.0F);
            pixels.emplace_back(color, 255.0F * glm::clamp(alpha, 0.0F, 1.0F));
        }
    }
    return makeTexture(&pixels.front().r, side, side);
}

float treeShape(glm::vec2 p) {
    return 30.0F * ((p.y < -0.7F ? 0.12F : 0.55F - 0.55F * p.y) - std::abs(p.x));
}

std::vector<Billboard> makeScene(GLuint tree) {
    const GLuint disc = drawShape({255, 255, 255}, [](glm::vec2 p) { return 2.0F - 2.0F * glm::length(p); });
    std::vector<Billboard> all;
    for (int i = 0; i < 24; ++i) {
        const auto n = static_cast<float>(i);
        const glm::vec3 around(std::sin(2.4F * n), 0.0F, std::cos(2.4F * n));
        all.push_back({.kind = Kind::cylindrical,
                       .position = around * (2.0F + 0.2F * n),
                       .size = {1.2F, 2.4F},
                       .anchor = {0.5F, 0.0F},
                       .color = {glm::vec3(0.54F + 0.02F * n), 1.0F},
                       .texture = tree,
                       .alphaCut = 0.5F});
        all.push_back({.position = around * 0.7F + glm::vec3(0.0F, 0.15F * n, 0.0F),
                       .size = glm::vec2(0.5F),
                       .color = {0.8F, 0.6F, 0.2F, 0.8F},
                       .texture = disc});
        if (i % 4 == 0) {
            all.push_back({.kind = Kind::axial,
                           .position = around * 3.0F + glm::vec3(0.0F, 3.5F, 0.0F),
                           .size = {0.2F, 3.0F},
                           .axis = around,
                           .color = {1.0F, 0.1F, 0.1F, 0.0F},
                           .texture = disc});
        }
    }
    return all;
}

int run(GLFWwindow* window, const char* treeFile) {
    const GLuint tree = treeFile != nullptr ? loadTexture(treeFile) : drawShape({36, 178, 70}, treeShape);
    if (tree == 0) {
        std::cerr << treeFile << ": " << stbi_failure_reason() << '\n';
        return 1;
    }
    const GLuint program = glCreateProgram();
    if (!attachShader(program, GL_VERTEX_SHADER, SHADER_FOLDER "/billboard.vert") ||
        !attachShader(program, GL_FRAGMENT_SHADER, SHADER_FOLDER "/billboard.frag")) {
        return 1;
    }
    glLinkProgram(program);
    const BillboardRenderer renderer;
    std::vector<Billboard> billboards = makeScene(tree);

    while (glfwWindowShouldClose(window) == GLFW_FALSE && glfwGetKey(window, GLFW_KEY_ESCAPE) != GLFW_PRESS) {
        glm::ivec2 size(0);
        glfwGetFramebufferSize(window, &size.x, &size.y);
        glViewport(0, 0, size.x, size.y);
        glClearColor(0.08F, 0.1F, 0.16F, 1.0F);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

        const double angle = 0.3 * glfwGetTime();
        const glm::vec3 eye(11.0 * std::sin(angle), 5.0, 11.0 * std::cos(angle));
        const glm::vec2 sides = glm::max(size, 1);
        renderer.draw(program, billboards, glm::lookAt(eye, {0.0F, 1.0F, 0.0F}, {0.0F, 1.0F, 0.0F}),
                      glm::perspective(glm::radians(45.0F), sides.x / sides.y, 0.1F, 100.0F));
        glfwSwapBuffers(window);
        glfwPollEvents();
    }
    return glGetError() == GL_NO_ERROR ? 0 : 1;
}

} // namespace

int main(int argc, char** argv) {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    GLFWwindow* const window = glfwCreateWindow(960, 540, "Textbook billboards", nullptr, nullptr);
    if (window == nullptr) {
        std::cerr << "No window with OpenGL 3.3 could be opened.\n";
        return 1;
    }
    glfwMakeContextCurrent(window);
    gladLoadGL(glfwGetProcAddress);
    const int status = run(window, argc > 1 ? argv[1] : nullptr);
    glfwTerminate();
    return status;
}
