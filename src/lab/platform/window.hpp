#pragma once

#include "lab/platform/host.hpp"

namespace lab {

/// GLFW, and one window whose context is current. It starts hidden.
class Window {
public:
    /// No window: its handle is null.
    Window() = default;
    explicit Window(glm::ivec2 size) : window_(host::openWindow(size)) {}
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    [[nodiscard]] GLFWwindow* handle() const { return window_; }
    [[nodiscard]] bool closing() const;

private:
    GLFWwindow* window_ = nullptr;
};

} // namespace lab
