#include "lab/platform/gui.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <algorithm>
#include <cmath>

namespace lab {
namespace {

constexpr float fontPixels = 13.0F;

/// How much larger the panel must be drawn. On macOS and Wayland, window coordinates are scaled already.
float scaleOf(GLFWwindow* window) {
    if (window == nullptr) {
        return 1.0F;
    }
    float content = 1.0F;
    int units = 1;
    int pixels = 1;
    glfwGetWindowContentScale(window, &content, nullptr);
    glfwGetWindowSize(window, &units, nullptr);
    glfwGetFramebufferSize(window, &pixels, nullptr);
    return std::max(1.0F, content * static_cast<float>(units) / static_cast<float>(std::max(pixels, 1)));
}

} // namespace

Gui::Gui(GLFWwindow* window) : window_(window) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.LogFilename = nullptr;
    io.ConfigWindowsResizeFromEdges = false;
    ImFontConfig font;
    font.SizePixels = std::round(fontPixels * scaleOf(window));
    font.OversampleH = 1;
    font.OversampleV = 1;
    font.PixelSnapH = true;
    io.Fonts->AddFontDefault(&font);
    if (window != nullptr) {
        ImGui_ImplGlfw_InitForOpenGL(window, true);
    }
    ImGui_ImplOpenGL3_Init("#version 330 core");
}

Gui::~Gui() {
    ImGui_ImplOpenGL3_Shutdown();
    if (window_ != nullptr) {
        ImGui_ImplGlfw_Shutdown();
    }
    ImGui::DestroyContext();
}

void Gui::beginFrame(glm::ivec2 pixels, bool ignoreMouse) {
    ImGuiIO& io = ImGui::GetIO();
    io.ConfigFlags = ignoreMouse ? ImGuiConfigFlags_NoMouse : ImGuiConfigFlags_None;
    io.DisplaySize = {static_cast<float>(pixels.x), static_cast<float>(pixels.y)};
    ImGui_ImplOpenGL3_NewFrame();
    if (window_ != nullptr) {
        ImGui_ImplGlfw_NewFrame();
    }
    ImGui::NewFrame();
}

void Gui::endFrame() {
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

} // namespace lab
