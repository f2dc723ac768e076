#include "lab/platform/egl_context.hpp"

#ifdef LAB_HAS_EGL
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <cstdlib>
#include <span>
#include <string_view>

namespace lab {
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

/// Tries each of the hardware devices, or each of the others.
EGLDisplay openDevice(bool es, bool hardware) {
    const auto list = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    const auto describe =
        reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(eglGetProcAddress("eglQueryDeviceStringEXT"));
    std::array<EGLDeviceEXT, 16> devices{};
    EGLint count = 0;
    if (list == nullptr || describe == nullptr || list(devices.size(), devices.data(), &count) == EGL_FALSE) {
        return EGL_NO_DISPLAY;
    }
    for (EGLDeviceEXT device : std::span(devices).first(static_cast<std::size_t>(count))) {
        const char* const extensions = describe(device, EGL_EXTENSIONS);
        const bool software =
            extensions != nullptr &&
            std::string_view(extensions).find("EGL_MESA_device_software") != std::string_view::npos;
        if (software != hardware) {
            if (EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, nullptr);
                makeContextCurrent(display, es)) {
                return display;
            }
        }
    }
    return EGL_NO_DISPLAY;
}

} // namespace

// Beside NVIDIA's driver, Mesa's surfaceless platform gives a software renderer. So the devices come first,
// unless one of Mesa's variables has chosen for us.
EglContext::EglContext(bool es) {
    if (std::getenv("LIBGL_ALWAYS_SOFTWARE") == nullptr && std::getenv("DRI_PRIME") == nullptr) {
        display_ = openDevice(es, true);
    }
    if (!isOpen()) {
        EGLDisplay surfaceless = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
        display_ = makeContextCurrent(surfaceless, es) ? surfaceless : openDevice(es, false);
    }
    display_ = isOpen() ? display_ : openDevice(es, true);
}

EglContext::~EglContext() {
    if (isOpen()) {
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglTerminate(display_);
        eglReleaseThread();
    }
}

EglContext::Function EglContext::load(const char* name) {
    return eglGetProcAddress(name);
}

} // namespace lab

#else

lab::EglContext::EglContext(bool /*es*/) {}
lab::EglContext::~EglContext() = default;
lab::EglContext::Function lab::EglContext::load(const char* /*name*/) {
    return nullptr;
}

#endif
