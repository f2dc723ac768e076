// The three kinds of billboard, seen from a camera that circles them.
#include <billboard/renderer.hpp>

#include <GLFW/glfw3.h>
#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <iostream>

namespace {

/// A sprite from pixels in memory. billboard::loadImage reads one from a file.
billboard::Image arrow() {
    billboard::Image image{.width = 64, .height = 64};
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const bool inside = std::abs(x - 32) < (y < 32 ? y : 12);
            image.pixels.push_back(inside ? billboard::Color{} : billboard::Color{.a = 0});
        }
    }
    return image;
}

void run(GLFWwindow* window) {
    using billboard::Kind;
    billboard::Renderer renderer(glfwGetProcAddress);
    const billboard::SpriteId sprite = renderer.addSprite(arrow());

    billboard::BillboardSet set;
    set.add({.position = {-1.5, 0, 0}, .sprite = sprite, .kind = Kind::spherical, .color = {255, 160, 0}});
    set.add({.position = {0, 0, 0}, .sprite = sprite, .kind = Kind::cylindrical, .color = {0, 200, 80}});
    set.add({.position = {1.5, 0, 0},
             .sprite = sprite,
             .kind = Kind::axial,
             .size = {0.5F, 2.0F},
             .axis = {1, 1, 0},
             .color = {80, 160, 255}});

    // The window is sRGB, so blending is in linear light. Say so: NVIDIA's drivers do not report it.
    const billboard::DrawOptions options{.colorSpace = billboard::ColorSpace::linear};

    while (glfwWindowShouldClose(window) == GLFW_FALSE) {
        int width = 0;
        int height = 0;
        glfwGetFramebufferSize(window, &width, &height);
        glViewport(0, 0, width, height);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

        const double angle = 0.5 * glfwGetTime();
        const glm::dvec3 eye(4.0 * std::sin(angle), 2.5, 4.0 * std::cos(angle));
        const float aspect = static_cast<float>(width) / static_cast<float>(std::max(height, 1));
        renderer.draw({.viewFromWorld = glm::lookAt(eye, glm::dvec3(0), glm::dvec3(0, 1, 0)),
                       .clipFromView = glm::perspective(glm::radians(50.0F), aspect, 0.1F, 100.0F)},
                      set, {}, options);

        glfwSwapBuffers(window);
        glfwPollEvents();
    }
}

} // namespace

int main() {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_SRGB_CAPABLE, GLFW_TRUE);
    GLFWwindow* const window = glfwCreateWindow(800, 500, "Three billboards", nullptr, nullptr);
    if (window == nullptr) {
        std::cerr << "cannot open a window with OpenGL 3.3\n";
        return 1;
    }
    glfwMakeContextCurrent(window);
    run(window); // The renderer must be gone before its context is.
    glfwTerminate();
}
