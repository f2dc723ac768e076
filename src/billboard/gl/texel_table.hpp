#pragma once

#include "billboard/gl/gl_state.hpp"
#include "support/gl/program.hpp"

namespace billboard::detail {

/// An array of structs for shaders to read, in a 2D texture of four 32-bit words a texel. WebGL has no buffer
/// textures. The structs in a row number a power of two, so shaders index with a shift and a mask.
class TexelTable {
public:
    TexelTable(int largestTexture, std::size_t itemBytes, int unit);

    [[nodiscard]] std::size_t limit() const { return limit_; }
    [[nodiscard]] int rowShift() const { return rowShift_; }
    [[nodiscard]] glm::ivec2 size() const { return {itemTexels_ << rowShift_, rows_}; }
    [[nodiscard]] GLuint texture() const { return texture_.name(); }

    /// Keeps what it holds.
    void reserve(GlState& state, std::size_t items);
    /// Makes room if it needs to.
    void write(GlState& state, std::size_t first, std::span<const std::byte> items);
    /// If the program reads this table by these names, binds it and sets them.
    void bind(GlState& state, const Program& program, const char* sampler, const char* shift);

private:
    int unit_;
    int itemTexels_;
    int rowShift_;
    int rows_ = 0;
    std::size_t limit_;
    Texture texture_;
};

/// Copies a whole texture into the one of the same `target` on the active unit. It changes the read
/// framebuffer.
void copyTexels(GlState& state, const Texture& from, GLenum target, glm::ivec3 extent);

} // namespace billboard::detail
