#include "lab/platform/host.hpp"

#include "lab/scene/names.hpp"
#include "support/io/files.hpp"

#include <GLFW/glfw3.h>
#include <emscripten.h>
#include <emscripten/html5.h>

#include <algorithm>
#include <array>
#include <stdexcept>

// In web/bridge.js.
extern "C" {
void pageSize(double* widthHeightAndRatio);
void pageTakeGestures(double* lookPinchTapsAndWheel, const float* panelAreas, int count);
const char* pageTakeRequest(const char* what);
void pageDownload(const char* path);
void pagePublish(const char* scene, const char* technique, const char* view, const char* title);
int pageHasTouchScreen();
void pagePrepareCanvas();
void pageFail(const char* message);
}

namespace lab::host {
namespace {

std::function<bool()> eachFrame;
std::function<std::string()> reportJson;

std::array<double, 3> canvasSize() {
    std::array<double, 3> size{};
    pageSize(size.data());
    return size;
}

template <class Enum>
void takeRequest(const char* what, std::optional<Enum>& value) {
    if (const std::optional<std::size_t> index = findName(namesOf<Enum>, pageTakeRequest(what))) {
        value = static_cast<Enum>(*index);
    }
}

} // namespace

extern "C" EMSCRIPTEN_KEEPALIVE const char* labReport() {
    static std::string text;
    text = reportJson ? reportJson() : "null";
    return text.c_str();
}

bool isBrowser() {
    return true;
}

bool hasTouchScreen() {
    return pageHasTouchScreen() != 0;
}

GLFWwindow* openWindow(glm::ivec2 size) {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_ALPHA_BITS, 0);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    GLFWwindow* const window = glfwCreateWindow(size.x, size.y, "Billboard Lab", nullptr, nullptr);
    if (window == nullptr) {
        throw std::runtime_error("This browser could not start WebGL 2.");
    }
    glfwMakeContextCurrent(window);
    pagePrepareCanvas();
    return window;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): a desktop needs its own copy.
void showWindow(GLFWwindow* /*window*/, billboard::Image /*icon*/) {}

billboard::GlLoader glLoader() {
    return [](const char* name) {
        return reinterpret_cast<billboard::GlFunction>(emscripten_webgl_get_proc_address(name));
    };
}

const char* guiShaderVersion() {
    return "#version 300 es";
}

float contentScale(GLFWwindow* /*window*/) {
    return static_cast<float>(canvasSize()[2]);
}

glm::ivec2 drawableSize(GLFWwindow* window) {
    const std::array<double, 3> page = canvasSize();
    const glm::ivec2 wanted = glm::max(glm::ivec2(page[0], page[1]), 1);
    glm::ivec2 size(0);
    glfwGetWindowSize(window, &size.x, &size.y);
    if (size != wanted) {
        glfwSetWindowSize(window, wanted.x, wanted.y);
    }
    return wanted;
}

void present(GLFWwindow* /*window*/, bool /*vsync*/) {}

void runFrames(std::function<bool()> frame) {
    eachFrame = std::move(frame);
    const auto once = [] {
        try {
            if (!eachFrame()) {
                emscripten_cancel_main_loop();
            }
        } catch (const std::exception& error) {
            emscripten_cancel_main_loop();
            pageFail(error.what());
        }
    };
    emscripten_set_main_loop(once, 0, 0);
}

const char* keyName(int /*key*/) {
    return nullptr;
}

glm::dvec2 addInput(Input& input, std::span<const glm::vec4> panelAreas) {
    constexpr double unitsPerPinchedPixel = 0.06;
    std::array<double, 8> touches{};
    pageTakeGestures(touches.data(), reinterpret_cast<const float*>(panelAreas.data()),
                     static_cast<int>(panelAreas.size()));
    input.steering.look += glm::dvec2(touches[0], touches[1]);
    input.steering.push += touches[2] * unitsPerPinchedPixel;
    input.steering.clicks += static_cast<int>(touches[3]);
    input.aim = touches[3] > 0.0 ? glm::dvec2(touches[4], touches[5]) : input.aim;

    if (const std::string scene = pageTakeRequest("scene"); !scene.empty()) {
        input.dropped = {scene};
    }
    takeRequest("technique", input.technique);
    takeRequest("view", input.view);
    return {touches[6], touches[7]};
}

std::filesystem::path keptFolder() {
    return "/kept"; // web/storage.js mirrors it in the browser's storage.
}

std::string deliver(const std::filesystem::path& file) {
    pageDownload(file.c_str());
    return "Downloaded " + billboard::detail::toUtf8(file.filename());
}

std::string forUser(std::string message) {
    constexpr std::string_view picked =
        "/picked/"; // web/files.js makes a numbered folder there for each pick.
    for (std::size_t at = message.find(picked); at != std::string::npos; at = message.find(picked, at)) {
        message.erase(at,
                      std::min(message.find_first_not_of("0123456789", at + picked.size()), message.size()) +
                          1 - at);
    }
    return message;
}

void publish(const char* scene, const char* technique, const char* view, const char* title) {
    pagePublish(scene, technique, view, title);
}

void offerReport(std::function<std::string()> json) {
    reportJson = std::move(json);
}

} // namespace lab::host
