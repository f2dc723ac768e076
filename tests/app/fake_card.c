// Preloaded, this lists a graphics card after EGL's real devices, and says on standard error when it is
// opened.
#define _GNU_SOURCE
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

static char card;

static __eglMustCastToProperFunctionPointerType real(const char* name) {
    return ((PFNEGLGETPROCADDRESSPROC)dlsym(RTLD_NEXT, "eglGetProcAddress"))(name);
}

static EGLBoolean listDevices(EGLint most, EGLDeviceEXT* devices, EGLint* count) {
    ((PFNEGLQUERYDEVICESEXTPROC)real("eglQueryDevicesEXT"))(most - 1, devices, count);
    devices[(*count)++] = &card;
    return EGL_TRUE;
}

static const char* describeDevice(EGLDeviceEXT device, EGLint name) {
    return device == &card ? "EGL_NV_device_cuda" : "EGL_MESA_device_software";
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char* name) {
    return strcmp(name, "eglQueryDevicesEXT") == 0 ? (__eglMustCastToProperFunctionPointerType)listDevices
           : strcmp(name, "eglQueryDeviceStringEXT") == 0
               ? (__eglMustCastToProperFunctionPointerType)describeDevice
               : real(name);
}

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void* device, const EGLAttrib* attributes) {
    const PFNEGLGETPLATFORMDISPLAYPROC open =
        (PFNEGLGETPLATFORMDISPLAYPROC)dlsym(RTLD_NEXT, "eglGetPlatformDisplay");
    if (device != &card) {
        return open(platform, device, attributes);
    }
    fputs("the card was opened\n", stderr);
    return open(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
}
