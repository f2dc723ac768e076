#pragma once

#include "billboard/renderer.hpp"

struct GLFWwindow;

namespace lab {

/// GLFW, and one window whose OpenGL 3.3 context is current. Throws, saying what to do, if there is none.
class GlfwContext {
public:
    /// The window starts hidden.
    explicit GlfwContext(glm::ivec2 size);
    GlfwContext(const GlfwContext&) = delete;
    GlfwContext& operator=(const GlfwContext&) = delete;
    ~GlfwContext();

    [[nodiscard]] GLFWwindow* window() const { return window_; }
    [[nodiscard]] static billboard::GlLoader loader();

private:
    GLFWwindow* window_ = nullptr;
};

} // namespace lab
