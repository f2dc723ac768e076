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

TexelTable::TexelTable(int largestTexture, std::size_t itemBytes, int unit)
    : unit_(unit), itemTexels_(static_cast<int>(itemBytes) / texelBytes),
      rowShift_(rowShiftFor(itemTexels_, largestTexture)),
      limit_(static_cast<std::size_t>(largestTexture) << rowShift_) {}

void TexelTable::reserve(GlState& state, std::size_t items) {
    assert(items <= limit_);
    const int needed = static_cast<int>(items >> rowShift_) + 1;
    if (items <= static_cast<std::size_t>(rows_) << rowShift_) {
        return;
    }
    const glm::ivec2 size(itemTexels_ << rowShift_,
                          std::min(needed + needed / 2, static_cast<int>(limit_ >> rowShift_)));
    state.willMakeTextures(unit_);
    Texture larger = makeTexture(
        state.gl,
        {.size = size, .internalFormat = GL_RGBA32UI, .format = GL_RGBA_INTEGER, .type = GL_UNSIGNED_INT});
    if (rows_ > 0) {
        copyTexels(state, texture_, GL_TEXTURE_2D, {size.x, rows_, 1});
    }
    texture_ = std::move(larger);
    rows_ = size.y;
}

void TexelTable::bind(GlState& state, const Program& program, const char* sampler, const char* shift) {
    if (program.has(sampler)) {
        reserve(state, 1);
        state.bindTexture(unit_, texture_.name());
        program.set(sampler, unit_);
        program.set(shift, rowShift_);
    }
}

void TexelTable::write(GlState& state, std::size_t first, std::span<const std::byte> items) {
    if (items.empty()) {
        return;
    }
    reserve(state, first + items.size() / texelBytes / static_cast<std::size_t>(itemTexels_));
    state.bindToUpload(unit_, texture_.name());
    const int width = itemTexels_ << rowShift_;
    const std::size_t start = first * static_cast<std::size_t>(itemTexels_);
    int x = static_cast<int>(start % static_cast<std::size_t>(width));
    for (int y = static_cast<int>(first >> rowShift_); !items.empty(); x = 0) {
        const auto texels = static_cast<int>(items.size() / texelBytes);
        const glm::ivec2 size(std::min(texels, width - x), x == 0 ? std::max(texels / width, 1) : 1);
        state.gl.TexSubImage2D(GL_TEXTURE_2D, 0, x, y, size.x, size.y, GL_RGBA_INTEGER, GL_UNSIGNED_INT,
                               items.data());
        items = items.subspan(static_cast<std::size_t>(size.x * size.y) * texelBytes);
        y += size.y;
    }
}

void copyTexels(GlState& state, const Texture& from, GLenum target, glm::ivec3 extent) {
    const Gl& gl = state.gl;
    const Framebuffer source(gl);
    state.willChange(GL_READ_FRAMEBUFFER_BINDING);
    gl.BindFramebuffer(GL_READ_FRAMEBUFFER, source.name());
    if (target == GL_TEXTURE_2D) {
        gl.FramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, from.name(), 0);
        gl.CopyTexSubImage2D(target, 0, 0, 0, 0, 0, extent.x, extent.y);
        return;
    }
    state.enable(GL_FRAMEBUFFER_SRGB, false);
    for (int layer = 0; layer < extent.z; ++layer) {
        gl.FramebufferTextureLayer(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, from.name(), 0, layer);
        gl.CopyTexSubImage3D(target, 0, 0, 0, layer, 0, 0, extent.x, extent.y);
    }
}

} // namespace billboard::detail
