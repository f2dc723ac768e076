#pragma once

#include "lab/platform/egl_context.hpp"

#include <billboard/renderer.hpp>

#define GLFW_INCLUDE_GLCOREARB
#include <GLFW/glfw3.h>

namespace bench {

/// From a context that lasts to the end: EGL's, which needs no display, or else a hidden window's.
inline billboard::GlFunction loadGl(const char* name) {
    static const lab::EglContext egl;
    static const bool windowed = !egl.isOpen() && [] {
        glfwInit();
        glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
        glfwMakeContextCurrent(glfwCreateWindow(64, 64, "benchmark", nullptr, nullptr));
        return true;
    }();
    return windowed ? glfwGetProcAddress(name) : lab::EglContext::load(name);
}

template <class Function>
Function glFunction(const char* name) {
    return reinterpret_cast<Function>(loadGl(name));
}

inline void waitForGpu() {
    glFunction<PFNGLFINISHPROC>("glFinish")();
}

/// Binds a new framebuffer and its viewport.
inline GLuint makeTarget(glm::ivec2 size, GLenum format = GL_RGBA8) {
    GLuint framebuffer = 0;
    glFunction<PFNGLGENFRAMEBUFFERSPROC>("glGenFramebuffers")(1, &framebuffer);
    glFunction<PFNGLBINDFRAMEBUFFERPROC>("glBindFramebuffer")(GL_FRAMEBUFFER, framebuffer);
    const auto attach = [&](GLenum attachment, GLenum internalFormat) {
        GLuint buffer = 0;
        glFunction<PFNGLGENRENDERBUFFERSPROC>("glGenRenderbuffers")(1, &buffer);
        glFunction<PFNGLBINDRENDERBUFFERPROC>("glBindRenderbuffer")(GL_RENDERBUFFER, buffer);
        glFunction<PFNGLRENDERBUFFERSTORAGEPROC>("glRenderbufferStorage")(GL_RENDERBUFFER, internalFormat,
                                                                          size.x, size.y);
        glFunction<PFNGLFRAMEBUFFERRENDERBUFFERPROC>("glFramebufferRenderbuffer")(GL_FRAMEBUFFER, attachment,
                                                                                  GL_RENDERBUFFER, buffer);
    };
    attach(GL_COLOR_ATTACHMENT0, format);
    attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24);
    glFunction<PFNGLVIEWPORTPROC>("glViewport")(0, 0, size.x, size.y);
    glFunction<PFNGLCLEARPROC>("glClear")(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    return framebuffer;
}

} // namespace bench
