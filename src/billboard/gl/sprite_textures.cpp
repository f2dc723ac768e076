#include "billboard/gl/sprite_textures.hpp"

#include "billboard/gl/state_guard.hpp"
#include "support/cells.hpp"
#include "support/standard.hpp"

#include <utility>

namespace billboard::detail {

namespace {

/// Binds a texture of this extent where the shaders look for it, and returns its target.
GLenum bindAtlas(const Gl& gl, const Texture& texture, glm::ivec3 extent) {
    const GLenum target = extent.z > 1 ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D;
    bindTexture(gl, extent.z > 1 ? unit::atlasPages : unit::atlas, target, texture.name());
    return target;
}

} // namespace

SpriteTextures::SpriteTextures(const Gl& gl) : gl_(&gl), frames_(gl, sizeof(FrameEntry), unit::frames) {}

AtlasLimits SpriteTextures::limits() const {
    constexpr int mostLayers = (1 << 24) / layerStride / 2; // A rectangle's x stays exact to half a texel.
    return {.side = std::min(getInteger(*gl_, GL_MAX_TEXTURE_SIZE), maxImageSide),
            .layers = std::min(getInteger(*gl_, GL_MAX_ARRAY_TEXTURE_LAYERS), mostLayers),
            .frames = static_cast<int>(std::min<std::size_t>(frames_.limit(), maxFrames))};
}

std::optional<TexelOptions> SpriteTextures::latest() const {
    return atlases_.empty() ? std::nullopt : std::optional(atlases_.back().options);
}

void SpriteTextures::grow(Atlas& atlas, glm::ivec3 extent) const {
    const Gl& gl = *gl_;
    Texture larger(gl);
    const GLenum target = bindAtlas(gl, larger, extent);
    const GLint format = atlas.options.linearLight ? GL_SRGB8_ALPHA8 : GL_RGBA8;
    gl.TexParameteri(target, GL_TEXTURE_MAX_LEVEL, 0);
    gl.TexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl.TexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    extent.z == 1
        ? gl.TexImage2D(target, 0, format, extent.x, extent.y, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr)
        : gl.TexImage3D(target, 0, format, extent.x, extent.y, extent.z, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                        nullptr);
    requireGpuMemory(gl, "an atlas of " + std::to_string(extent.z) + " pages of " + std::to_string(extent.x) +
                             " by " + std::to_string(extent.y));
    copyTexels(gl, atlas.texture, target, atlas.extent);
    atlas.texture = std::move(larger);
    atlas.extent = extent;
    atlas.filter = 0;
}

std::size_t SpriteTextures::update(SpriteTable& sprites, TexelOptions options) {
    if (const auto known = ranges::find(atlases_, options, &Atlas::options); known == atlases_.end()) {
        atlases_.push_back({options});
    } else {
        std::iter_swap(known, atlases_.end() - 1);
    }
    Atlas& atlas = atlases_.back();
    PictureTable& pictures = sprites.pictures();

    if (atlas.extent != pictures.extent()) {
        grow(atlas, pictures.extent());
    }

    const GLenum target = bindAtlas(*gl_, atlas.texture, atlas.extent);
    std::size_t texels = 0;
    for (auto next = pictures.all().upper_bound(atlas.newestPicture); next != pictures.all().end(); ++next) {
        int number = 0;
        for (const Grid<Color>& level : next->second.buildLevels(options)) {
            const glm::ivec3 at = next->second.levelPlace(number++);
            target == GL_TEXTURE_2D
                ? gl_->TexSubImage2D(target, 0, at.x, at.y, level.size.x, level.size.y, GL_RGBA,
                                     GL_UNSIGNED_BYTE, level.cells.data())
                : gl_->TexSubImage3D(target, 0, at.x, at.y, at.z, level.size.x, level.size.y, 1, GL_RGBA,
                                     GL_UNSIGNED_BYTE, level.cells.data());
            texels += level.cells.size();
        }
        atlas.newestPicture = next->first;
    }

    frames_.reserve(static_cast<std::size_t>(sprites.frameCount()));
    sprites.finishNew([&](std::uint32_t first, const std::vector<FrameEntry>& entries) {
        frames_.write(first, std::as_bytes(std::span(entries)));
    });
    return texels;
}

void SpriteTextures::setFilter(GLint filter) {
    if (std::exchange(atlases_.back().filter, filter) != filter) {
        const GLenum target = bindAtlas(*gl_, atlases_.back().texture, atlases_.back().extent);
        gl_->TexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
        gl_->TexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
    }
}

void SpriteTextures::setUniforms(const Program& program) const {
    program.set("atlas", unit::atlas);
    program.set("atlasPages", unit::atlasPages);
    program.set("atlasTexel", 1.0F / glm::vec2(atlases_.back().extent));
    program.set("frames", unit::frames);
    program.set("frameShift", frames_.rowShift());
}

} // namespace billboard::detail
