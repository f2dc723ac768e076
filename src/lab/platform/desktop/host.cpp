#include "lab/platform/host.hpp"

#include "support/io/files.hpp"

#include <GLFW/glfw3.h>

#include <cstdlib>
#include <stdexcept>
#include <utility>

#ifdef _WIN32
// On a laptop with two GPUs, NVIDIA's and AMD's drivers give the fast one to a program that exports these.
extern "C" {
__declspec(dllexport) unsigned long NvOptimusEnablement = 1;
__declspec(dllexport) int AmdPowerXpressRequestHighPerformance = 1;
}
#endif

namespace lab::host {
namespace {

std::string lastError() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no reason given";
}

/// Empty unless the environment variable holds an absolute path.
std::filesystem::path folderIn(const std::string& variable, const char* below) {
#ifdef _WIN32
    const wchar_t* const value = _wgetenv(std::filesystem::path(variable).c_str());
#else
    const char* const value =
        std::getenv(variable.c_str()); // NOLINT(concurrency-mt-unsafe): nothing sets any.
#endif
    return value != nullptr && std::filesystem::path(value).is_absolute()
               ? std::filesystem::path(value) / below
               : std::filesystem::path();
}

} // namespace

bool isBrowser() {
    return false;
}

bool hasTouchScreen() {
    return false;
}

GLFWwindow* openWindow(glm::ivec2 size) {
    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
    if (glfwInit() == GLFW_FALSE) {
        throw std::runtime_error("no display to open a window on (" + lastError() +
                                 ").\nRun it on a desktop, or make a picture without one: billboard-lab "
                                 "render --output picture.png");
    }
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    // A desktop finds the icon by these, in billboard-lab.desktop.
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "billboard-lab");
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "billboard-lab");
#endif
    GLFWwindow* const window = glfwCreateWindow(size.x, size.y, "Billboard Lab", nullptr, nullptr);
    if (window == nullptr) {
        const std::string reason = lastError();
        glfwTerminate();
        throw std::runtime_error(
            "OpenGL 3.3 is not available (" + reason +
            ").\nUpdate the graphics driver, or install Mesa and set LIBGL_ALWAYS_SOFTWARE=1.");
    }
    glfwMakeContextCurrent(window);
    return window;
}

void showWindow(GLFWwindow* window, billboard::Image icon) {
    const GLFWimage image{icon.width, icon.height, &icon.pixels.front().r};
    glfwSetWindowIcon(window, 1, &image);
    glfwShowWindow(window);
}

billboard::GlLoader glLoader() {
    return glfwGetProcAddress;
}

const char* guiShaderVersion() {
    return "#version 330 core";
}

float contentScale(GLFWwindow* window) {
    float scale = 1.0F;
    glfwGetWindowContentScale(window, &scale, nullptr);
    return scale;
}

glm::ivec2 drawableSize(GLFWwindow* window) {
    glm::ivec2 size(0);
    glfwGetFramebufferSize(window, &size.x, &size.y);
    if (glfwGetWindowAttrib(window, GLFW_ICONIFIED) == GLFW_TRUE || size.x <= 0 || size.y <= 0) {
        glfwWaitEventsTimeout(0.1); // Not for ever: a signal is no event.
        return glm::ivec2(0);
    }
    return size;
}

void present(GLFWwindow* window, bool vsync) {
    static std::optional<bool> lastVsync;
    if (std::exchange(lastVsync, vsync) != vsync) {
        glfwSwapInterval(vsync ? 1 : 0);
    }
    glfwSwapBuffers(window);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): a browser keeps it.
void runFrames(std::function<bool()> frame) {
    while (frame()) {
    }
}

const char* keyName(int key) {
    return glfwGetKeyName(key, 0);
}

glm::dvec2 addInput(Input& /*input*/, std::span<const glm::vec4> /*panelAreas*/) {
    return glm::dvec2(0.0);
}

std::filesystem::path keptFolder() {
#if defined(_WIN32)
    const std::filesystem::path usual = folderIn("LOCALAPPDATA", "billboard-lab");
#elif defined(__APPLE__)
    const std::filesystem::path usual = folderIn("HOME", "Library/Application Support/billboard-lab");
#else
    const std::filesystem::path usual = folderIn("HOME", ".local/state/billboard-lab");
#endif
    const std::filesystem::path chosen = folderIn("XDG_STATE_HOME", "billboard-lab");
    return !chosen.empty() ? chosen : !usual.empty() ? usual : std::filesystem::absolute(".billboard-lab");
}

std::string deliver(const std::filesystem::path& file) {
    return "Saved " + billboard::detail::toUtf8(std::filesystem::absolute(file));
}

std::string forUser(std::string message) {
    return message;
}

void publish(const char* /*scene*/, const char* /*technique*/, const char* /*view*/, const char* /*title*/) {}

// NOLINTNEXTLINE(performance-unnecessary-value-param): a browser keeps it.
void offerReport(std::function<std::string()> /*json*/) {}

} // namespace lab::host
