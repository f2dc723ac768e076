#include "billboard/gl/texel_table.hpp"

#include <algorithm>
#include <cassert>

namespace billboard::detail {
namespace {

constexpr int texelBytes = 16;
/// Wider rows would only make a small table larger.
constexpr int widestRow = 4096;

int rowShiftFor(int itemTexels, int maxSide) {
    int shift = 0;
    while (itemTexels << (shift + 1) <= std::min(maxSide, widestRow)) {
        ++shift;
    }
    return shift;
}

} // namespace

TexelTable::TexelTable(const Gl& gl, std::size_t itemBytes, int unit)
    : gl_(&gl), unit_(unit), itemTexels_(static_cast<int>(itemBytes) / texelBytes),
      rowShift_(rowShiftFor(itemTexels_, getInteger(gl, GL_MAX_TEXTURE_SIZE))),
      limit_(static_cast<std::size_t>(getInteger(gl, GL_MAX_TEXTURE_SIZE)) << rowShift_) {}

void TexelTable::reserve(std::size_t items) {
    assert(items <= limit_);
    bind();
    const int needed = static_cast<int>(items >> rowShift_) + 1;
    if (items <= static_cast<std::size_t>(rows_) << rowShift_) {
        return;
    }
    const glm::ivec2 size(itemTexels_ << rowShift_,
                          std::min(needed + needed / 2, static_cast<int>(limit_ >> rowShift_)));
    Texture larger = makeTexture(
        *gl_,
        {.size = size, .internalFormat = GL_RGBA32UI, .format = GL_RGBA_INTEGER, .type = GL_UNSIGNED_INT});
    if (rows_ > 0) {
        copyTexels(*gl_, texture_, GL_TEXTURE_2D, {size.x, rows_, 1});
    }
    texture_ = std::move(larger);
    rows_ = size.y;
}

void TexelTable::write(std::size_t first, std::span<const std::byte> items) const {
    const int width = itemTexels_ << rowShift_;
    const std::size_t start = first * static_cast<std::size_t>(itemTexels_);
    int x = static_cast<int>(start % static_cast<std::size_t>(width));
    for (int y = static_cast<int>(first >> rowShift_); !items.empty(); x = 0) {
        const auto texels = static_cast<int>(items.size() / texelBytes);
        const glm::ivec2 size(std::min(texels, width - x), x == 0 ? std::max(texels / width, 1) : 1);
        gl_->TexSubImage2D(GL_TEXTURE_2D, 0, x, y, size.x, size.y, GL_RGBA_INTEGER, GL_UNSIGNED_INT,
                           items.data());
        items = items.subspan(static_cast<std::size_t>(size.x * size.y) * texelBytes);
        y += size.y;
    }
}

void copyTexels(const Gl& gl, const Texture& from, GLenum target, glm::ivec3 extent) {
    const Framebuffer source(gl);
    gl.BindFramebuffer(GL_READ_FRAMEBUFFER, source.name());
    setEnabled(gl, GL_FRAMEBUFFER_SRGB, false);
    for (int layer = 0; layer < extent.z; ++layer) {
        extent.z == 1
            ? gl.FramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, from.name(),
                                      0)
            : gl.FramebufferTextureLayer(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, from.name(), 0, layer);
        target == GL_TEXTURE_2D ? gl.CopyTexSubImage2D(target, 0, 0, 0, 0, 0, extent.x, extent.y)
                                : gl.CopyTexSubImage3D(target, 0, 0, 0, layer, 0, 0, extent.x, extent.y);
    }
}

} // namespace billboard::detail
