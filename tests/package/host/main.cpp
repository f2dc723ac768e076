// Draws the letter F into a window with its own glad, GLEW and stb_image. Exits with 0 if it is upright.
#include <glad/gl.h>

#include <GLFW/glfw3.h>
#include <billboard/renderer.hpp>

bool startOwnLibraries();

int main(int argc, char** argv) {
    glfwInit();
    glfwMakeContextCurrent(glfwCreateWindow(128, 128, "host", nullptr, nullptr));
    if (argc != 2 || gladLoadGL(glfwGetProcAddress) == 0 || !startOwnLibraries()) {
        return 2;
    }
    billboard::Renderer renderer(glfwGetProcAddress);
    billboard::BillboardSet set;
    set.add(
        {.sprite = renderer.addSprite(billboard::loadImage(argv[1]), {.soft = 0.1F}), .size = {2.0F, 2.0F}});
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    renderer.draw({}, set);

    billboard::Color topBar;
    billboard::Color blank;
    glReadPixels(90, 97, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &topBar);
    glReadPixels(90, 30, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &blank);
    return topBar.r < 60 && blank.r > 230 && glGetError() == GL_NO_ERROR ? 0 : 1;
}
