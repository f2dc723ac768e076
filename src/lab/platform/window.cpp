#include "lab/platform/window.hpp"

#include <GLFW/glfw3.h>

#include <utility>

namespace lab {

Window::Window(glm::ivec2 size, billboard::Image icon) : context_(size) {
    const GLFWimage image{icon.width, icon.height, &icon.pixels.front().r};
    glfwSetWindowIcon(handle(), 1, &image);
    glfwShowWindow(handle());
}

bool Window::closing() const {
    return glfwWindowShouldClose(handle()) == GLFW_TRUE;
}

glm::ivec2 Window::drawableSize() const {
    glm::ivec2 size(0);
    glfwGetFramebufferSize(handle(), &size.x, &size.y);
    return glfwGetWindowAttrib(handle(), GLFW_ICONIFIED) == GLFW_TRUE || size.x <= 0 || size.y <= 0
               ? glm::ivec2(0)
               : size;
}

void Window::idle() {
    glfwWaitEventsTimeout(0.1);
}

void Window::present(bool vsync) {
    if (std::exchange(vsync_, vsync) != vsync) {
        glfwSwapInterval(vsync ? 1 : 0);
    }
    glfwSwapBuffers(handle());
}

} // namespace lab
