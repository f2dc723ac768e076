#include "lab/platform/glfw_context.hpp"

#include <GLFW/glfw3.h>

namespace lab {
namespace {

std::string lastError() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no reason given";
}

} // namespace

GlfwContext::GlfwContext(glm::ivec2 size) {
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
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "billboard-lab");
    window_ = glfwCreateWindow(size.x, size.y, "Billboard Lab", nullptr, nullptr);
    if (window_ == nullptr) {
        const std::string reason = lastError();
        glfwTerminate();
        throw std::runtime_error(
            "OpenGL 3.3 is not available (" + reason +
            ").\nUpdate the graphics driver, or install Mesa and set LIBGL_ALWAYS_SOFTWARE=1.");
    }
    glfwMakeContextCurrent(window_);
}

GlfwContext::~GlfwContext() {
    glfwTerminate();
}

billboard::GlLoader GlfwContext::loader() {
    return glfwGetProcAddress;
}

} // namespace lab
