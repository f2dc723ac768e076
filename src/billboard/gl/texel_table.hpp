#pragma once

#include "support/gl/program.hpp"

namespace billboard::detail {

/// An array of structs for shaders to read, in a 2D texture of four 32-bit words a texel. WebGL has no buffer
/// textures. A row holds a power of two of them, so the shader finds one with a shift and a mask.
class TexelTable {
public:
    TexelTable(const Gl& gl, std::size_t itemBytes, int unit);

    [[nodiscard]] std::size_t limit() const { return limit_; }
    /// Keeps what it holds. Leaves it on its unit.
    void reserve(std::size_t items);
    void bind() const { bindTexture(*gl_, unit_, GL_TEXTURE_2D, texture_.name()); }
    /// It must be the active unit's texture, as after bind().
    void write(std::size_t first, std::span<const std::byte> items) const;

    [[nodiscard]] int rowShift() const { return rowShift_; }

private:
    const Gl* gl_;
    int unit_;
    int itemTexels_;
    int rowShift_;
    int rows_ = 0;
    std::size_t limit_;
    Texture texture_;
};

/// Copies a whole texture into the `target` on the active unit. One of several layers is an array texture.
void copyTexels(const Gl& gl, const Texture& from, GLenum target, glm::ivec3 extent);

} // namespace billboard::detail
