#pragma once

#include "billboard/error.hpp"

#include <glad/gl.h>

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace billboard::detail {

/// One context's functions. There are no global function pointers to clash with a host's loader.
///
/// Every difference between OpenGL 3.3 and OpenGL ES 3.0 or WebGL 2 is in this struct and gl.cpp, and is
/// settled when the program runs.
struct Gl : GladGLContext {
    bool es = false;
    bool drawsToFloats = true;   ///< 16-bit and 32-bit float targets.
    bool blendsFloats = true;    ///< 32-bit ones.
    bool hasClipControl = false; ///< The host may have changed the range of clip depth, or the origin.
    /// Mesa 22's llvmpipe lets a vertex shader read a depth texture that an earlier draw is still writing.
    bool racesOnShadowMaps = false;
    bool linksInParallel = false; ///< And says whether a link has ended, without waiting for it.
    float largestPoint = 1.0F;
    int drawBuffers = 1;

    /// As glGetString, but with the real vendor and renderer where a browser gives them.
    [[nodiscard]] std::string driverString(GLenum name) const;
    /// What starts a shader.
    [[nodiscard]] std::string_view shaderHeader() const;

    /// False for a switch that ES lacks, such as GL_FRAMEBUFFER_SRGB: there an sRGB target always converts.
    [[nodiscard]] bool has(GLenum name) const;
    /// What to ask about the colour attachment that a draw buffer names.
    [[nodiscard]] GLenum attachmentOf(GLenum drawBuffer) const;

    /// From OpenGL 4.1, glViewport sets every viewport of an array, and this sets one. Null without it.
    void(GLAD_API_PTR* viewportIndexed)(GLuint, GLfloat, GLfloat, GLfloat, GLfloat) = nullptr;
};

/// Finds a GL function by its name. It is the type of the public GlLoader.
using FunctionLoader = std::function<void (*(const char*))()>;

/// Throws Error unless a context of OpenGL 3.3, OpenGL ES 3.0 or later is current.
Gl loadGl(const FunctionLoader& loader);

GLint getInteger(const Gl& gl, GLenum name);
/// Ignores a capability that the context lacks.
void setEnabled(const Gl& gl, GLenum capability, bool enabled);

/// Throws Error if the driver has run out of memory. Reading the error flags clears them.
void requireGpuMemory(const Gl& gl, std::string_view purpose);

} // namespace billboard::detail
