#include "lab/gpu/png.hpp"

#include "lab/files/safe_file.hpp"

#include <new>

#ifndef __clang_analyzer__
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#endif
#define STBI_WRITE_NO_STDIO
// Its buffers grow by realloc, and it checks the result only in this assertion.
#define STBIW_ASSERT(holds) ((holds) ? void() : throw std::bad_alloc())
#include <stb_image_write.h>

namespace lab {
namespace {

void appendToString(void* out, void* bytes, int count) {
    static_cast<std::string*>(out)->append(static_cast<const char*>(bytes), static_cast<std::size_t>(count));
}

} // namespace

std::string encodePng(const billboard::Image& image) {
    std::string encoded;
    if (stbi_write_png_to_func(appendToString, &encoded, image.width, image.height, 4, image.pixels.data(),
                               0) == 0) {
        throw std::bad_alloc();
    }
    return encoded;
}

std::string encodeJpeg(const billboard::Image& image) {
    constexpr int quality = 95;
    std::string encoded;
    if (stbi_write_jpg_to_func(appendToString, &encoded, image.width, image.height, 4, image.pixels.data(),
                               quality) == 0) {
        throw std::bad_alloc();
    }
    return encoded;
}

billboard::Image opaque(billboard::Image image) {
    for (billboard::Color& pixel : image.pixels) {
        pixel.a = 255;
    }
    return image;
}

void savePng(billboard::Image image, const std::filesystem::path& file) {
    replaceFile(file, encodePng(opaque(std::move(image))));
}

} // namespace lab
