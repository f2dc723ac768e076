#include "billboard/gl/scaled_layer.hpp"

#include "billboard/gl/uniforms.hpp"

namespace billboard::detail {
namespace {

/// In the small picture's texels.
constexpr int tileSide = 16;
constexpr int border = 1; ///< Round the tiles in use, for filtering to read.

} // namespace

glm::ivec2 ScaledLayer::tiles() const {
    return (size_ + tileSide - 1) / tileSide;
}

glm::ivec4 ScaledLayer::usedTexels() const {
    return usedTiles_ * tileSide + glm::ivec4(-border, -border, 2 * border, 2 * border);
}

void ScaledLayer::allocate(glm::ivec2 size, GLenum format) {
    const Gl& gl = *gl_;
    format_ = GL_NONE;
    size_ = size;
    gl.ActiveTexture(GL_TEXTURE0 + unit::firstSpare);
    color_ = makeTexture(gl, {.size = size,
                              .internalFormat = format,
                              .type = format == GL_RGBA16F ? GLenum{GL_HALF_FLOAT} : GLenum{GL_UNSIGNED_BYTE},
                              .filter = GL_LINEAR});
    depth_ = makeTexture(gl, {.size = size,
                              .internalFormat = GL_DEPTH_COMPONENT32F,
                              .format = GL_DEPTH_COMPONENT,
                              .type = GL_FLOAT});
    edges_ = makeTexture(gl, {.size = tiles(), .internalFormat = GL_R8, .format = GL_RED});
    gl.BindTexture(GL_TEXTURE_2D, 0);
    layer_ = makeFramebuffer(gl, color_.name(), depth_.name(), "scaled blending");
    edgesTarget_ = makeFramebuffer(gl, edges_.name(), 0, "scaled blending");
    format_ = format;
}

void ScaledLayer::use(const Program& program, const Pass& pass) const {
    program.use();
    setDepthUniforms(program, pass, {0, 0, size_});
    program.set("smallColor", unit::firstSpare);
    program.set("smallDepth", unit::firstSpare + 1);
    program.set("edges", unit::firstSpare + 2);
    program.set("tileSide", tileSide);
    program.set("usedTiles", glm::vec4(usedTiles_));
    program.set("ySign", pass.target.upperLeftOrigin ? -1.0F : 1.0F);
}

glm::ivec4 ScaledLayer::fit(const Pass& pass) {
    const glm::ivec2 size = pass.blendedSize();
    const GLenum format = pass.target.isFloat ? GL_RGBA16F : pass.linearLight ? GL_SRGB8_ALPHA8 : GL_RGBA8;
    if (size != size_ || format != format_) {
        allocate(size, format);
    }
    const bool known = pass.fast.outlines && !pass.target.upperLeftOrigin; // Where the shaders put things.
    const glm::vec4 box =
        (known ? pass.lists.screenBox(Layer::blended, pass.camera) : glm::vec4(0, 0, 1, 1)) *
        glm::vec4(size, size);
    const glm::ivec2 firstTile = glm::max(glm::ivec2(box) - 1, 0) / tileSide;
    usedTiles_ = {firstTile,
                  glm::max(glm::min((glm::ivec2(box.z, box.w) + 1) / tileSide + 1, tiles()) - firstTile, 0)};
    const glm::vec2 scale = glm::vec2(pass.target.viewport.z, pass.target.viewport.w) / glm::vec2(size);
    const glm::ivec4 used = usedTexels();
    const glm::vec2 first(used.x, used.y);
    const glm::vec2 end(used.x + used.z, used.y + used.w);
    const glm::ivec2 corner(pass.target.viewport);
    return {corner + glm::ivec2(glm::floor(first * scale)), corner + glm::ivec2(glm::ceil(end * scale))};
}

glm::ivec4 ScaledLayer::begin(const Pass& pass, Programs& programs, const StateGuard& guard) const {
    const Gl& gl = *gl_;
    guard.leaveTarget();
    gl.Enable(GL_SCISSOR_TEST);
    const glm::ivec4 used = usedTexels();
    gl.Scissor(used.x, used.y, used.z, used.w);
    gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, layer_.name());
    gl.Viewport(0, 0, size_.x, size_.y);
    gl.Disable(GL_BLEND);
    gl.Enable(GL_DEPTH_TEST);
    gl.DepthFunc(GL_ALWAYS);
    gl.DepthMask(GL_TRUE);
    use(programs.get(Utility::shrinkDepth), pass);
    gl.DrawArrays(GL_TRIANGLES, 0, 3);
    return {0, 0, size_};
}

std::size_t ScaledLayer::resolve(const Pass& pass, Programs& programs, const StateGuard& guard) const {
    const Gl& gl = *gl_;
    gl.Disable(GL_DEPTH_TEST);
    gl.Disable(GL_BLEND);
    gl.BindFramebuffer(GL_DRAW_FRAMEBUFFER, edgesTarget_.name());
    gl.Viewport(0, 0, tiles().x, tiles().y);
    gl.Scissor(usedTiles_.x, usedTiles_.y, usedTiles_.z, usedTiles_.w);
    bindTexture(gl, unit::firstSpare, GL_TEXTURE_2D, color_.name());
    bindTexture(gl, unit::firstSpare + 1, GL_TEXTURE_2D, depth_.name());
    use(programs.get(Utility::findEdges), pass);
    gl.DrawArrays(GL_TRIANGLES, 0, 3);

    guard.returnToTarget();
    gl.Enable(GL_BLEND);
    bindTexture(gl, unit::firstSpare + 2, GL_TEXTURE_2D, edges_.name());
    for (const Utility utility : {Utility::upscaleFlat, Utility::upscaleEdges}) {
        use(programs.get(utility), pass);
        gl.DrawArrays(GL_TRIANGLES, 0, 6 * usedTiles_.z * usedTiles_.w);
    }
    return 4;
}

} // namespace billboard::detail
