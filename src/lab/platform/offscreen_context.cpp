#include "lab/platform/offscreen_context.hpp"

#ifdef LAB_HAS_EGL
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#endif

namespace lab {

#ifdef LAB_HAS_EGL
namespace {

bool makeContextCurrent(EGLDisplay display, bool es) {
    if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE) {
        return false;
    }
    constexpr std::array<EGLint, 9> wanted{EGL_CONTEXT_MAJOR_VERSION,
                                           3,
                                           EGL_CONTEXT_MINOR_VERSION,
                                           3,
                                           EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                           EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                           EGL_CONTEXT_FLAGS_KHR, // Which EGL 1.4 has too.
                                           EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR,
                                           EGL_NONE};
    constexpr std::array<EGLint, 3> wantedOfEs{EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    eglBindAPI(es ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
    EGLContext context =
        eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, es ? wantedOfEs.data() : wanted.data());
    if (context != EGL_NO_CONTEXT &&
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE) {
        return true;
    }
    eglTerminate(display);
    return false;
}

/// Mesa's surfaceless platform, or else each device in turn, which is NVIDIA's way.
EGLDisplay openEgl(bool es) {
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
    if (makeContextCurrent(display, es)) {
        return display;
    }
    std::array<EGLDeviceEXT, 8> devices{};
    EGLint count = 0;
    if (const auto query =
            reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"))) {
        query(devices.size(), devices.data(), &count);
    }
    for (EGLDeviceEXT device : std::span(devices).first(static_cast<std::size_t>(count))) {
        display = eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, nullptr);
        if (makeContextCurrent(display, es)) {
            return display;
        }
    }
    return EGL_NO_DISPLAY;
}

} // namespace
#endif

OffscreenContext::OffscreenContext([[maybe_unused]] Api api) {
#ifdef LAB_HAS_EGL
    eglDisplay_ = openEgl(api == Api::openGlEs);
    loader_ = eglGetProcAddress;
#endif
    if (eglDisplay_ != nullptr) {
        return;
    }
    try {
        hiddenWindow_.emplace(glm::ivec2(64));
    } catch (const std::runtime_error&) {
        throw std::runtime_error(
            "OpenGL 3.3 is not available, through EGL or a hidden window.\n"
            "Update the graphics driver, or install Mesa (on Debian: libegl-mesa0 and libgl1-mesa-dri).");
    }
    loader_ = host::glLoader();
}

OffscreenContext::~OffscreenContext() {
#ifdef LAB_HAS_EGL
    if (eglDisplay_ != nullptr) {
        eglMakeCurrent(eglDisplay_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglTerminate(eglDisplay_);
        eglReleaseThread();
    }
#endif
}

} // namespace lab
