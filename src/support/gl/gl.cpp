#include "support/gl/gl.hpp"

namespace billboard::detail {

Gl loadGl(const GlLoader& loader) {
    Gl gl{};
    GlLoader copy = loader;
    const auto load = [](void* user, const char* name) -> GLADapiproc {
        return (*static_cast<GlLoader*>(user))(name);
    };
    if (!loader || gladLoadGLContextUserPtr(&gl, load, &copy) == 0 || gl.VERSION_3_3 == 0) {
        throw Error(ErrorCode::unsupportedGl, "OpenGL 3.3 is needed, and no such context is current");
    }
    return gl;
}

GLint getInteger(const Gl& gl, GLenum name) {
    GLint value = 0;
    gl.GetIntegerv(name, &value);
    return value;
}

void setEnabled(const Gl& gl, GLenum capability, bool enabled) {
    (enabled ? gl.Enable : gl.Disable)(capability);
}

void requireGpuMemory(const Gl& gl, std::string_view purpose) {
    constexpr int mostFlags = 8; // A lost context reports errors for ever.
    GLenum error = gl.GetError();
    for (int i = 0; i < mostFlags && error != GL_NO_ERROR; ++i, error = gl.GetError()) {
        if (error == GL_OUT_OF_MEMORY) {
            throw Error(ErrorCode::outOfGpuMemory, "the GPU is out of memory for " + std::string(purpose));
        }
    }
}

} // namespace billboard::detail
