/* The game in a GLFW window, drawn by the library's OpenGL renderer. Click a hero, and click again to hit. */
#include "game.h"

#include <glad/gl.h>

#include <GLFW/glfw3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char* stillFile = NULL;

static double now(void) {
    return stillFile != NULL ? STILL_TIME : glfwGetTime();
}

static void onButton(GLFWwindow* window, int button, int action, int modifiers) {
    (void)modifiers;
    double x = 0.0;
    double y = 0.0;
    int windowSize[2];
    int pixels[2];
    glfwGetCursorPos(window, &x, &y);
    glfwGetWindowSize(window, &windowSize[0], &windowSize[1]);
    glfwGetFramebufferSize(window, &pixels[0], &pixels[1]);
    if (button == GLFW_MOUSE_BUTTON_LEFT && action == GLFW_PRESS) {
        clickAt(glfwGetWindowUserPointer(window), (float)(x / windowSize[0] * pixels[0]),
                (float)((1.0 - y / windowSize[1]) * pixels[1]), now());
    }
}

static void saveFrame(int width, int height) {
    unsigned char* const pixels = calloc((size_t)width * (size_t)height, 4);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    savePicture(stillFile, pixels, width, height, false);
    free(pixels);
}

int main(int argc, char** argv) {
    stillFile = argc == 3 && strcmp(argv[1], "--still") == 0 ? argv[2] : NULL;
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    GLFWwindow* const window = glfwCreateWindow(GAME_WIDTH, GAME_HEIGHT, "A game in C", NULL, NULL);
    if (window == NULL) {
        fputs("No window with OpenGL 3.3 could be opened.\n", stderr);
        return 1;
    }
    glfwMakeContextCurrent(window);
    gladLoadGL(glfwGetProcAddress);

    bb_gl_desc desc = bb_default_gl_desc();
    desc.get_proc_address = glfwGetProcAddress;
    desc.on_warning = printWarning;
    bb_renderer renderer;
    check(bb_create_gl_renderer(&desc, &renderer));
    Game game;
    startGame(&game, renderer);
    glfwSetWindowUserPointer(window, &game);
    glfwSetMouseButtonCallback(window, onButton);

    for (int frame = 0; !glfwWindowShouldClose(window) && glfwGetKey(window, GLFW_KEY_ESCAPE) != GLFW_PRESS;
         ++frame) {
        int width = 0;
        int height = 0;
        glfwGetFramebufferSize(window, &width, &height);
        if (width > 0 && height > 0) {
            glViewport(0, 0, width, height);
            glClearColor(0.2F, 0.28F, 0.24F, 1.0F);
            glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
            prepareFrame(&game, now(), width, height);
            check(bb_submit(renderer, game.view, NULL, NULL));
        }
        if (stillFile != NULL && frame == 0) {
            saveFrame(width, height);
        }
        glfwSwapBuffers(window);
        glfwPollEvents();
    }
    endGame(&game);
    glfwTerminate();
    return 0;
}
