// Plays the particle effects of a scene that the lab saved: each in turn, round a torch that leaves a trail.
//
//     effects-example [SCENE.toml]
#include <billboard/effects.hpp>
#include <billboard/trail.hpp>

#include <glad/gl.h>

#include <GLFW/glfw3.h>
#include <glm/gtc/matrix_transform.hpp>

#include <array>
#include <iostream>

namespace {

namespace bb = billboard;

void run(GLFWwindow* window, const std::filesystem::path& file) {
    bb::Renderer renderer(glfwGetProcAddress);
    bb::Effects effects(file, renderer);
    for (const std::string& warning : effects.warnings()) {
        std::cerr << warning << '\n';
    }
    const bb::SpriteId white = renderer.addSprite({1, 1, {bb::Color{}}}, {.blend = bb::Blend::additive});
    bb::Trail trail({.sprite = white, .life = 1.5F, .width = 0.12F, .color = {90, 170, 255}});
    bb::PreparedView view;

    // The first effect follows the torch. The others go off where it passes, and are stopped when the next
    // one starts.
    const std::vector<std::string>& names = effects.names();
    const bb::EffectId torch = effects.play(names.front(), {3.0, 0.5, 0.0}, glfwGetTime());
    bb::EffectId latest{};
    std::size_t played = 0;
    while (glfwWindowShouldClose(window) == GLFW_FALSE &&
           glfwGetKey(window, GLFW_KEY_ESCAPE) == GLFW_RELEASE) {
        const double time = glfwGetTime();
        const glm::dvec3 place(3.0 * std::cos(time), 0.5, 3.0 * std::sin(time));
        effects.moveTo(torch, place, time);
        trail.moveTo(place, time);
        if (time > 1.5 * static_cast<double>(played)) {
            effects.stop(latest, time);
            latest = effects.play(names[++played % names.size()], -place + glm::dvec3(0.0, 2.0, 0.0), time);
        }

        int width = 0;
        int height = 0;
        glfwGetFramebufferSize(window, &width, &height);
        glViewport(0, 0, width, height);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        const float aspect = static_cast<float>(std::max(width, 1)) / static_cast<float>(std::max(height, 1));
        const std::array ribbons{trail.ribbon(time)};
        renderer.prepare(
            view, {.camera = {glm::lookAt(glm::dvec3(0, 4, 10), glm::dvec3(0, 1.5, 0), glm::dvec3(0, 1, 0)),
                              glm::perspective(glm::radians(50.0F), aspect, 0.1F, 100.0F)},
                   .ribbons = ribbons,
                   .options = {.colorSpace = bb::ColorSpace::linear, .time = time},
                   .emitters = effects.emitters(time)});
        renderer.submit(view);
        glfwSwapBuffers(window);
        glfwPollEvents();
    }
}

} // namespace

int main(int count, char** arguments) {
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_SRGB_CAPABLE, GLFW_TRUE);
    GLFWwindow* const window = glfwCreateWindow(800, 500, "Effects", nullptr, nullptr);
    if (window == nullptr) {
        std::cerr << "cannot open a window with OpenGL 3.3\n";
        return 1;
    }
    glfwMakeContextCurrent(window);
    gladLoadGL(glfwGetProcAddress);
    int status = 0;
    try {
        run(window, count > 1 ? arguments[1] : EFFECTS_FILE);
    } catch (const bb::Error& error) {
        std::cerr << error.what() << '\n';
        status = 2;
    }
    glfwTerminate();
    return status;
}
