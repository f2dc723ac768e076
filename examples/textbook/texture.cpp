// Loads an image as billboard.frag needs it: premultiplied, with mipmaps, and with its top row first.
#include <glad/gl.h> // Or any other OpenGL 3.3 loader.

#define STB_IMAGE_IMPLEMENTATION // In one file of your program only.
#include <stb_image.h>

#include <cstddef>

// `pixels` has four bytes for each: red, green, blue and straight alpha, as image files store them.
inline GLuint makeTexture(unsigned char* pixels, int width, int height) {
    // Premultiply: scale each colour by its alpha. A clear texel then adds nothing when the filter averages
    // it with its neighbours. Without this, its hidden colour shows as a halo round every edge.
    const std::size_t count = static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
    for (unsigned char* pixel = pixels; pixel != pixels + 4 * count; pixel += 4) {
        for (int channel = 0; channel < 3; ++channel) {
            pixel[channel] = static_cast<unsigned char>((pixel[channel] * pixel[3] + 127) / 255);
        }
    }
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glGenerateMipmap(GL_TEXTURE_2D); // After premultiplying, since a mipmap is an average too.
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    // The default, GL_REPEAT, would draw a line of the bottom row along the top edge.
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return texture;
}

// Returns 0 if the file cannot be read, and stbi_failure_reason() then says why.
inline GLuint loadTexture(const char* path) {
    int width = 0;
    int height = 0;
    unsigned char* const pixels =
        stbi_load(path, &width, &height, nullptr, 4); // 4 adds alpha if it has none.
    if (pixels == nullptr) {
        return 0;
    }
    const GLuint texture = makeTexture(pixels, width, height);
    stbi_image_free(pixels);
    return texture;
}
