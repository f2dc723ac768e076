#include "lab/gpu/tiling_texture.hpp"

#include "billboard/common/srgb.hpp"
#include "support/image/grid.hpp"

namespace lab {

using namespace billboard::detail;
using billboard::Color;

namespace {

Grid<Color> fitted(const billboard::Image& image, int maxSide, const billboard::WarningHandler& onWarning) {
    const int stride = (std::max(image.width, image.height) + maxSide - 1) / maxSide;
    if (stride > 1) {
        onWarning(image.name + ": scaled down to fit this GPU's largest texture");
    }
    Grid<Color> pixels(glm::max(glm::ivec2(image.width, image.height) / stride, 1));
    for (int y = 0; y < pixels.size.y; ++y) {
        for (int x = 0; x < pixels.size.x; ++x) {
            glm::vec4 sum(0.0F);
            for (int i = 0; i < stride * stride; ++i) {
                const int index = std::min(y * stride + i / stride, image.height - 1) * image.width +
                                  std::min(x * stride + i % stride, image.width - 1);
                sum += toFloats(image.pixels[static_cast<std::size_t>(index)], true);
            }
            pixels.at(x, y) = toColor(sum / static_cast<float>(stride * stride), true);
        }
    }
    return pixels;
}

} // namespace

Texture makeTilingTexture(const Gl& gl, const billboard::Image& image, bool linearLight,
                          const billboard::WarningHandler& onWarning) {
    const Grid<Color> pixels = fitted(image, getInteger(gl, GL_MAX_TEXTURE_SIZE), onWarning);
    Texture texture =
        makeTexture(gl, {.size = pixels.size,
                         .internalFormat = linearLight ? GLenum{GL_SRGB8_ALPHA8} : GLenum{GL_RGBA8},
                         .pixels = pixels.cells.data(),
                         .filter = GL_LINEAR,
                         .wrap = GL_REPEAT});
    gl.GenerateMipmap(GL_TEXTURE_2D);
    gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    return texture;
}

} // namespace lab
