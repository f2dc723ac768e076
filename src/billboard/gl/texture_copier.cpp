#include "billboard/gl/texture_copier.hpp"

#include "support/standard.hpp"

namespace billboard::detail {

const TextureCopier::Scratch& TextureCopier::scratchFor(GlState& state, const Picture& picture,
                                                        bool linearLight) {
    constexpr std::size_t mostScratches = 4;
    const auto known = ranges::find_if(scratches_, [&](const Scratch& one) {
        return one.size == picture.size() && one.linearLight == linearLight;
    });
    if (known != scratches_.end()) {
        return *known;
    }
    const Gl& gl = state.gl;
    state.willAllocate(unit::firstSpare);
    Scratch made{
        picture.size(), linearLight,
        makeTexture(gl, {.size = picture.size(),
                         .internalFormat = linearLight ? GLenum{GL_SRGB8_ALPHA8} : GLenum{GL_RGBA8}})};
    gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1000);
    gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
    gl.GenerateMipmap(GL_TEXTURE_2D);
    made.framebuffer = makeFramebuffer(gl, made.texture.name(), 0, "a copy of a host's texture");
    if (scratches_.size() == mostScratches) {
        scratches_.erase(scratches_.begin());
    }
    return scratches_.emplace_back(std::move(made));
}

void TextureCopier::copy(GlState& state, Programs& programs, const Picture& picture, const Texture& atlas,
                         bool linearLight) {
    const Gl& gl = state.gl;
    const HostTexture host = picture.texture.value_or(HostTexture{});
    if (sampler_.name() == 0) {
        sampler_ = Sampler(gl);
        gl.SamplerParameteri(sampler_.name(), GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        gl.SamplerParameteri(sampler_.name(), GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
    const Program& program = programs.get(Utility::copyTexture);
    const Scratch& scratch = scratchFor(state, picture, linearLight);

    // Draw the frame.
    const glm::ivec2 corner = picture.cell.origin;
    state.leaveTarget(scratch.framebuffer.name(), {0, 0, scratch.size});
    state.setBlending(false);
    state.enable(GL_FRAMEBUFFER_SRGB, linearLight);
    state.setName(GL_CURRENT_PROGRAM, program.name());
    state.bindTexture(unit::firstSpare, host.name, sampler_.name());
    program.set("hostTexture", unit::firstSpare);
    program.set("hostCorner", glm::vec2(corner.x, host.topRowFirst ? corner.y : host.size.y - 1 - corner.y));
    program.set("hostRowStep", host.topRowFirst ? 1 : -1);
    program.set("hostAlpha", static_cast<int>(picture.alpha));
    program.set("hostToAtlas", static_cast<int>(linearLight) - static_cast<int>(host.linearLight));
    gl.DrawArrays(GL_TRIANGLES, 0, 3);
    state.returnToTarget();

    // Build its mipmaps, and copy each to its place.
    state.bindToUpload(unit::firstSpare, scratch.texture.name());
    gl.GenerateMipmap(GL_TEXTURE_2D);
    state.enable(GL_FRAMEBUFFER_SRGB, false);
    state.setName(GL_READ_FRAMEBUFFER_BINDING, scratch.framebuffer.name());
    state.bindToUpload(unit::atlas, atlas.name());
    for (int level = picture.lastLevel(); level >= 0; --level) { // This leaves level 0 attached.
        const glm::ivec3 place = picture.levelPlace(level);
        const glm::ivec2 size = glm::max(scratch.size >> level, 1);
        gl.FramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                                scratch.texture.name(), level);
        gl.CopyTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, place.x, place.y, place.z, 0, 0, size.x, size.y);
    }
}

} // namespace billboard::detail
