#pragma once

#include <glm/vec2.hpp>

struct GLFWwindow;

namespace lab {

/// Dear ImGui's context and backends. Without a window it can still draw labels on a picture.
class Gui {
public:
    explicit Gui(GLFWwindow* window);
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;
    ~Gui();

    void beginFrame(glm::ivec2 pixels, bool ignoreMouse);

    /// Draws into the bound framebuffer.
    static void endFrame();

private:
    GLFWwindow* window_;
};

} // namespace lab
