#pragma once

#include <glm/vec2.hpp>

#include "lab/platform/panel_events.hpp"

#include <span>

struct GLFWwindow;

namespace lab {

/// Dear ImGui's context and backends. Without a window it can still draw labels on a picture.
class Gui {
public:
    explicit Gui(GLFWwindow* window);
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;
    ~Gui();

    void receive(std::span<const PanelEvent> events, glm::vec2 wheel);

    void beginFrame(glm::ivec2 pixels, bool ignoreMouse);

    /// Draws into the bound framebuffer.
    static void endFrame();

private:
    void loadFonts(float scale);

    GLFWwindow* window_;
    PanelEventQueue events_;
    float fontScale_ = 0.0F;
};

} // namespace lab
