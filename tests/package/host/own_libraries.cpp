#include <GL/glew.h>

#ifndef __clang_analyzer__
#define STB_IMAGE_IMPLEMENTATION
#endif
#include <stb/stb_image.h>

/// The host's setting for its own copy of stb_image must not reach the library's.
bool startOwnLibraries() {
    stbi_set_flip_vertically_on_load(1);
    return glewInit() == GLEW_OK;
}
