#pragma once

#include "lab/platform/glfw_context.hpp"
#include "lab/platform/input.hpp"

namespace lab {

class Window {
public:
    Window(glm::ivec2 size, billboard::Image icon);

    [[nodiscard]] GLFWwindow* handle() const { return context_.window(); }
    [[nodiscard]] InputCollector& input() { return input_; }

    [[nodiscard]] bool closing() const;

    /// In pixels. Zero while there is nothing to draw on, as when it is minimised.
    [[nodiscard]] glm::ivec2 drawableSize() const;

    /// Sleeps until there is an event, or a signal might have come.
    static void idle();

    void present(bool vsync);

private:
    GlfwContext context_;
    InputCollector input_{context_.window()};
    std::optional<bool> vsync_;
};

} // namespace lab
