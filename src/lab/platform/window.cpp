#include "lab/platform/window.hpp"

#include <GLFW/glfw3.h>

namespace lab {

Window::~Window() {
    if (window_ != nullptr) {
        glfwTerminate();
    }
}

bool Window::closing() const {
    return glfwWindowShouldClose(window_) == GLFW_TRUE;
}

} // namespace lab
