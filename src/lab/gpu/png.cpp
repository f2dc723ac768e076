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

std::string encodePng(const billboard::Image& image) {

    std::string encoded;
    const auto append = [](void* out, void* bytes, int count) {
        static_cast<std::string*>(out)->append(static_cast<const char*>(bytes),
                                               static_cast<std::size_t>(count));
    };
    if (stbi_write_png_to_func(append, &encoded, image.width, image.height, 4, image.pixels.data(), 0) == 0) {
        throw std::bad_alloc();
    }
    return encoded;
}

void savePng(billboard::Image image, const std::filesystem::path& file) {
    for (billboard::Color& pixel : image.pixels) {
        pixel.a = 255;
    }
    replaceFile(file, encodePng(image));
}

} // namespace lab
