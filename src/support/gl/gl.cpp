#include "support/gl/gl.hpp"

namespace billboard::detail {

namespace {

bool hasExtension(const Gl& gl, std::string_view ending) {
    for (GLint i = getInteger(gl, GL_NUM_EXTENSIONS); i-- > 0;) {
        const auto* const name =
            reinterpret_cast<const char*>(gl.GetStringi(GL_EXTENSIONS, static_cast<GLuint>(i)));
        if (name != nullptr && std::string_view(name).ends_with(ending)) {
            return true;
        }
    }
    return false;
}

} // namespace

Gl loadGl(const FunctionLoader& loader) {
    Gl gl{};
    FunctionLoader copy = loader;
    const auto load = [](void* user, const char* name) -> GLADapiproc {
        return (*static_cast<FunctionLoader*>(user))(name);
    };
    const auto getString = reinterpret_cast<PFNGLGETSTRINGPROC>(loader ? loader("glGetString") : nullptr);
    const auto* const version =
        reinterpret_cast<const char*>(getString != nullptr ? getString(GL_VERSION) : nullptr);
    gl.es = version != nullptr && std::string_view(version).starts_with("OpenGL ES");
    const int loaded = version == nullptr ? 0
                                          : (gl.es ? gladLoadGLES2ContextUserPtr
                                                   : gladLoadGLContextUserPtr)(&gl, load, &copy);
    if (loaded == 0 || (gl.es ? gl.ES_VERSION_3_0 : gl.VERSION_3_3) == 0) {
        throw Error(ErrorCode::unsupportedGl,
                    "OpenGL 3.3 or OpenGL ES 3.0 is needed, and no such context is current");
    }
    gl.drawsToFloats = !gl.es || hasExtension(gl, "EXT_color_buffer_float");
    gl.blendsFloats = !gl.es || (gl.drawsToFloats && hasExtension(gl, "EXT_float_blend"));
    gl.hasClipControl = gl.es ? hasExtension(gl, "EXT_clip_control")
                              : loaded >= GLAD_MAKE_VERSION(4, 5) || hasExtension(gl, "ARB_clip_control");
    if (!gl.es && (loaded >= GLAD_MAKE_VERSION(4, 1) || hasExtension(gl, "ARB_viewport_array"))) {
        gl.viewportIndexed = reinterpret_cast<decltype(gl.viewportIndexed)>(loader("glViewportIndexedf"));
    }
    const auto* const renderer = reinterpret_cast<const char*>(getString(GL_RENDERER));
    gl.racesOnShadowMaps = renderer != nullptr && std::string_view(renderer).starts_with("llvmpipe");
    gl.linksInParallel = hasExtension(gl, "_parallel_shader_compile");
    std::array<float, 2> pointSizes{};
    gl.GetFloatv(gl.es ? GL_ALIASED_POINT_SIZE_RANGE : GL_POINT_SIZE_RANGE, pointSizes.data());
    gl.largestPoint = pointSizes[1];
    gl.drawBuffers = getInteger(gl, GL_MAX_DRAW_BUFFERS);
    return gl;
}

std::string_view Gl::shaderHeader() const {
    return es ? "#version 300 es\nprecision highp float; precision highp int; precision highp sampler2D; "
                "precision highp sampler2DArray; precision highp sampler2DShadow;"
              : "#version 330 core";
}

std::string Gl::driverString(GLenum name) const {
    constexpr GLenum unmaskedVendor = 0x9245;
    constexpr GLenum unmaskedRenderer = 0x9246;
    const auto read = [&](GLenum which) -> std::string {
        const auto* const text = reinterpret_cast<const char*>(GetString(which));
        return text != nullptr ? text : "unknown";
    };
    // Firefox gives the real names, and warns if it is asked in this way. web/bridge.js enables the
    // extension.
    if (es && read(GL_RENDERER) == "WebKit WebGL" && hasExtension(*this, "WEBGL_debug_renderer_info")) {
        name = name == GL_VENDOR ? unmaskedVendor : name == GL_RENDERER ? unmaskedRenderer : name;
    }
    return read(name);
}

bool Gl::has(GLenum name) const {
    switch (name) {
    case GL_FRAMEBUFFER_SRGB:
    case GL_SAMPLE_ALPHA_TO_ONE:
    case GL_PRIMITIVE_RESTART:
    case GL_POLYGON_MODE:
    case GL_PROGRAM_POINT_SIZE:
    case GL_UNPACK_SWAP_BYTES:
    case GL_TIME_ELAPSED:
    case GL_TEXTURE_2D_MULTISAMPLE: return !es;
    default: return !es || name < GL_CLIP_DISTANCE0 || name > GL_CLIP_DISTANCE7;
    }
}

GLenum Gl::attachmentOf(GLenum drawBuffer) const {
    switch (es ? GL_NONE : drawBuffer) {
    case GL_BACK: return GL_BACK_LEFT;
    case GL_FRONT:
    case GL_FRONT_AND_BACK:
    case GL_LEFT:
    case GL_RIGHT: return GL_FRONT_LEFT;
    default: return drawBuffer;
    }
}

GLint getInteger(const Gl& gl, GLenum name) {
    GLint value = 0;
    gl.GetIntegerv(name, &value);
    return value;
}

void setEnabled(const Gl& gl, GLenum capability, bool enabled) {
    if (gl.has(capability)) {
        (enabled ? gl.Enable : gl.Disable)(capability);
    }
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
