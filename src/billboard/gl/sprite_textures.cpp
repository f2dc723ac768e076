#include "billboard/gl/sprite_textures.hpp"

#include "billboard/gl/state_guard.hpp"
#include "support/cells.hpp"
#include "support/standard.hpp"

namespace billboard::detail {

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
    gl.BindTexture(GL_TEXTURE_2D_ARRAY, larger.name());
    gl.TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAX_LEVEL, 0);
    gl.TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl.TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    gl.TexImage3D(GL_TEXTURE_2D_ARRAY, 0, atlas.options.linearLight ? GL_SRGB8_ALPHA8 : GL_RGBA8, extent.x,
                  extent.y, extent.z, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    requireGpuMemory(gl, "an atlas of " + std::to_string(extent.z) + " pages of " + std::to_string(extent.x) +
                             " by " + std::to_string(extent.y));
    copyTexels(gl, atlas.texture, GL_TEXTURE_2D_ARRAY, atlas.extent);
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
    bindTexture(*gl_, unit::atlas, GL_TEXTURE_2D_ARRAY, atlas.texture.name());
    if (atlas.extent != pictures.extent()) {
        grow(atlas, pictures.extent());
    }

    std::size_t texels = 0;
    for (auto next = pictures.all().upper_bound(atlas.newestPicture); next != pictures.all().end(); ++next) {
        int number = 0;
        for (const Grid<Color>& level : next->second.buildLevels(options)) {
            const glm::ivec3 at = next->second.levelPlace(number++);
            gl_->TexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, at.x, at.y, at.z, level.size.x, level.size.y, 1,
                               GL_RGBA, GL_UNSIGNED_BYTE, level.cells.data());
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
        gl_->ActiveTexture(GL_TEXTURE0 + unit::atlas);
        gl_->TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, filter);
        gl_->TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAG_FILTER, filter);
    }
}

void SpriteTextures::setUniforms(const Program& program) const {
    program.set("atlas", unit::atlas);
    program.set("atlasTexel", 1.0F / glm::vec2(atlases_.back().extent));
    program.set("frames", unit::frames);
    program.set("frameShift", frames_.rowShift());
}

} // namespace billboard::detail
