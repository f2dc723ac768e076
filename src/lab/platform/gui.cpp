#include "lab/platform/gui.hpp"

#include "lab/assets/fonts.hpp"
#include "lab/platform/host.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace lab {
namespace {

/// Of the text, the code and the headings, in the order that ui/widgets.cpp takes them.
constexpr std::array<std::pair<const char*, float>, 3> fonts{
    {{"roboto.ttf", 15.0F}, {"jetbrains.ttf", 16.0F}, {"roboto.ttf", 19.0F}}};
/// A taller picture gets larger text, even where the system does not ask for it.
constexpr float tallestUnscaled = 900.0F;

/// Pixels of the picture for each of the design's, in quarter steps.
float scaleOf(GLFWwindow* window, glm::ivec2 pixels) {
    const float byHeight = std::floor(4.0F * static_cast<float>(pixels.y) / tallestUnscaled) / 4.0F;
    return std::clamp(std::max(window != nullptr ? host::contentScale(window) : 1.0F, byHeight), 1.0F, 4.0F);
}

} // namespace

// The glyphs are drawn afresh at the screen's own size, so they are never stretched.
void Gui::loadFonts(float scale) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.Clear();
    // Latin with its accents, Greek, Cyrillic and punctuation, for the names of users' files.
    static constexpr std::array<ImWchar, 7> ranges{0x20, 0x17F, 0x370, 0x45F, 0x2010, 0x2027, 0};
    for (const auto& [file, pixels] : fonts) {
        const std::string_view bytes = billboard::detail::findFile(embeddedFonts(), file)->content;
        ImFontConfig config;
        config.FontDataOwnedByAtlas = false;
        config.OversampleH = 2;
        config.RasterizerMultiply = 1.15F;
        atlas.AddFontFromMemoryTTF(const_cast<char*>(bytes.data()), static_cast<int>(bytes.size()),
                                   std::round(pixels * scale), &config, ranges.data());
    }
#if IMGUI_VERSION_NUM < 19200 // Later releases keep the texture up to date themselves.
    if (fontScale_ != 0.0F) {
        ImGui_ImplOpenGL3_DestroyFontsTexture();
        ImGui_ImplOpenGL3_CreateFontsTexture();
    }
#else
    ImGui::GetStyle().FontSizeBase = std::round(fonts[0].second * scale);
#endif
    fontScale_ = scale;
}

Gui::Gui(GLFWwindow* window) : window_(window) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.LogFilename = nullptr;
    io.ConfigWindowsResizeFromEdges = false;
    if (window != nullptr) {
        // Under Emscripten the backend drops the wheel, so it never gets it here, and receive() passes it on.
        const GLFWscrollfun ownScroll = glfwSetScrollCallback(window, nullptr);
        static GLFWkeyfun ownKey = nullptr;
        ownKey = glfwSetKeyCallback(window, nullptr);
        ImGui_ImplGlfw_InitForOpenGL(window, true);
        glfwSetScrollCallback(window, ownScroll);
        glfwSetKeyCallback(window, [](GLFWwindow* w, int key, int scancode, int action, int modifiers) {
            ownKey(w, key, scancode, action, modifiers);
            if (action == GLFW_RELEASE || key >= GLFW_KEY_LEFT_SHIFT || editsText(key, modifiers)) {
                ImGui_ImplGlfw_KeyCallback(w, key, scancode, action, modifiers);
            }
        });
    }
    ImGui_ImplOpenGL3_Init(host::guiShaderVersion());
}

Gui::~Gui() {
    ImGui_ImplOpenGL3_Shutdown();
    if (window_ != nullptr) {
        ImGui_ImplGlfw_Shutdown();
    }
    ImGui::DestroyContext();
}

void Gui::receive(std::span<const PanelEvent> events, glm::vec2 wheel) {
    for (const PanelEvent& event : events) {
        events_.add(event);
    }
#if IMGUI_VERSION_NUM < 18700
    ImGui::GetIO().MouseWheelH += wheel.x;
    ImGui::GetIO().MouseWheel += wheel.y;
#else
    ImGui::GetIO().AddMouseWheelEvent(wheel.x, wheel.y);
#endif
}

void Gui::beginFrame(glm::ivec2 pixels, bool ignoreMouse) {
    ImGuiIO& io = ImGui::GetIO();
    io.ConfigFlags = ignoreMouse ? ImGuiConfigFlags_NoMouse : ImGuiConfigFlags_None;
    io.ConfigFlags |= window_ != nullptr && host::hasTouchScreen() ? ImGuiConfigFlags_IsTouchScreen : 0;
    io.DisplaySize = {static_cast<float>(pixels.x), static_cast<float>(pixels.y)};
    if (const float scale = scaleOf(window_, pixels); scale != fontScale_) {
        loadFonts(scale);
    }
    ImGui_ImplOpenGL3_NewFrame();
    if (window_ != nullptr) {
        ImGui_ImplGlfw_NewFrame();
        events_.handOver();
    }
// On macOS and Wayland a window's coordinates are coarser than its pixels.
#if IMGUI_VERSION_NUM < 19200
    io.FontGlobalScale = 1.0F / std::max(io.DisplayFramebufferScale.x, 1.0F);
#else
    ImGui::GetStyle().FontScaleMain = 1.0F / std::max(io.DisplayFramebufferScale.x, 1.0F);
#endif
    ImGui::NewFrame();
}

void Gui::endFrame() {
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

} // namespace lab
