#pragma once

#include "billboard/renderer.hpp"

#include <glad/gl.h>

#include <string_view>

namespace billboard::detail {

/// One context's functions. There are no global function pointers to clash with a host's loader.
using Gl = GladGLContext;

/// Throws Error unless a context of OpenGL 3.3 or later is current.
Gl loadGl(const GlLoader& loader);

GLint getInteger(const Gl& gl, GLenum name);
void setEnabled(const Gl& gl, GLenum capability, bool enabled);

/// Throws Error if the driver has run out of memory. Reading the error flags clears them.
void requireGpuMemory(const Gl& gl, std::string_view purpose);

} // namespace billboard::detail
