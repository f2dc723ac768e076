#include "billboard/gl/sprite_textures.hpp"

#include "billboard/common/cells.hpp"
#include "support/standard.hpp"
#include "support/stopwatch.hpp"

#include <utility>

namespace billboard::detail {
namespace {

/// A rectangle's x stays exact to half a texel.
constexpr int mostAtlasPages = (1 << 24) / atlasPageStride / 2;
constexpr std::size_t mostFramesStaged = 512;

Grid<Color> transposed(const Grid<Color>& level, const Region& region) {
    Grid<Color> turned({region.end.y - region.first.y, region.end.x - region.first.x});
    for (int y = 0; y < turned.size.y; ++y) {
        for (int x = 0; x < turned.size.x; ++x) {
            turned.at(x, y) = level.at(region.first.x + y, region.first.y + x);
        }
    }
    return turned;
}

} // namespace

SpriteTextures::SpriteTextures(const Gl& gl)
    : frames_(getInteger(gl, GL_MAX_TEXTURE_SIZE), sizeof(FrameEntry), unit::frames),
      limits_{.side = std::min(getInteger(gl, GL_MAX_TEXTURE_SIZE), maxImageSide),
              .pages = std::min(getInteger(gl, GL_MAX_ARRAY_TEXTURE_LAYERS), mostAtlasPages),
              .frames = static_cast<int>(std::min<std::size_t>(frames_.limit(), maxFrames)),
              .largestPoint = std::min(gl.largestPoint, AtlasLimits{}.largestPoint)} {}

std::optional<TexelOptions> SpriteTextures::latest() const {
    return atlases_.empty() ? std::nullopt : std::optional(atlases_.back().options);
}

void SpriteTextures::grow(GlState& state, Atlas& atlas, glm::ivec3 extent) {
    constexpr GLenum target = GL_TEXTURE_2D_ARRAY;
    const Gl& gl = state.gl;
    Texture larger(gl);
    state.bindToUpload(unit::atlas, larger.name());
    gl.TexParameteri(target, GL_TEXTURE_MAX_LEVEL, 0);
    gl.TexParameteri(target, GL_TEXTURE_MIN_FILTER,
                     GL_LINEAR); // The shaders make a nearest read out of this.
    gl.TexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl.TexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    gl.TexImage3D(target, 0, atlas.options.linearLight ? GL_SRGB8_ALPHA8 : GL_RGBA8, extent.x, extent.y,
                  extent.z, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    requireGpuMemory(gl, "an atlas of " + std::to_string(extent.z) + " pages of " + std::to_string(extent.x) +
                             " by " + std::to_string(extent.y));
    if (atlas.extent.z > 0) {
        copyTexels(state, atlas.texture, target, atlas.extent);
    }
    atlas.texture = std::move(larger);
    atlas.extent = extent;
}

void SpriteTextures::update(GlState& state, Programs& programs, SpriteTable& sprites, TexelOptions options,
                            DrawStats& stats) {
    if (const auto known = ranges::find(atlases_, options, &Atlas::options); known == atlases_.end()) {
        atlases_.push_back({options});
    } else {
        std::iter_swap(known, atlases_.end() - 1);
    }
    Atlas& atlas = atlases_.back();
    PictureTable& table = sprites.pictures();
    auto& pictures = table.all();
    if (atlas.extent != table.extent()) {
        grow(state, atlas, table.extent());
    }

    // Upload the changed regions of pictures that this atlas has, then the pictures that it lacks.
    for (const auto& [number, region] : table.updates()) {
        for (Atlas& other : std::span(atlases_).first(atlases_.size() - 1)) {
            other.outdated.insert(number);
        }
        if (number <= atlas.newestPicture) {
            upload(state, programs, pictures.at(number), region, stats);
        }
    }
    table.updates().clear();
    for (; !atlas.outdated.empty(); atlas.outdated.erase(atlas.outdated.begin())) {
        if (const auto found = pictures.find(*atlas.outdated.begin()); found != pictures.end()) {
            upload(state, programs, found->second, {{0, 0}, found->second.size()}, stats);
        }
    }
    for (auto next = pictures.upper_bound(atlas.newestPicture); next != pictures.end(); ++next) {
        upload(state, programs, next->second, {{0, 0}, next->second.size()}, stats);
        atlas.newestPicture = next->first;
    }
    uploadFrames(state, sprites, stats);
}

void SpriteTextures::upload(GlState& state, Programs& programs, Picture& picture, Region region,
                            DrawStats& stats) {
    if (picture.texture) {
        return copier_.copy(state, programs, picture, atlases_.back().texture,
                            atlases_.back().options.linearLight);
    }
    {
        const Stopwatch building(stats.prepareMs);
        picture.build(atlases_.back().options);
    }
    state.bindToUpload(unit::atlas, atlases_.back().texture.name());
    int number = 0;
    for (const Grid<Color>& level : picture.levels) {
        const glm::ivec3 at = picture.inAtlas(picture.levelPlace(number++) + glm::ivec3(region.first, 0));
        const glm::ivec2 size = picture.inAtlas(region.end - region.first);
        const bool turns = picture.isTransposed();
        const Grid<Color> turned = turns ? transposed(level, region) : Grid<Color>();
        state.set(GL_UNPACK_ROW_LENGTH, {turns || size.x == level.size.x ? 0 : level.size.x});
        state.gl.TexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, at.x, at.y, at.z, size.x, size.y, 1, GL_RGBA,
                               GL_UNSIGNED_BYTE,
                               turns ? turned.cells.data() : &level.at(region.first.x, region.first.y));
        stats.texelsUploaded += static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y);
        region = region.halved(level.size);
    }
    if (!picture.updatable) {
        picture.levels.clear();
    }
}

void SpriteTextures::uploadFrames(GlState& state, SpriteTable& sprites, DrawStats& stats) {
    std::size_t first = 0;
    const auto flush = [&] {
        frames_.write(state, first, std::as_bytes(std::span(staged_)));
        staged_.clear();
    };
    staged_.clear();
    frames_.reserve(state, static_cast<std::size_t>(sprites.frameCount()));
    for (const SpriteId id : sprites.notUploaded()) {
        if (!sprites.contains(id)) {
            continue;
        }
        const Sprite& sprite = sprites.at(id);
        if (sprite.firstFrame != first + staged_.size() || staged_.size() > mostFramesStaged) {
            flush();
            first = sprite.firstFrame;
        }
        const Stopwatch building(stats.prepareMs);
        for (std::uint32_t frame = 0; frame < sprite.frameCount; ++frame) {
            staged_.push_back(frameEntryOf(sprite, frame, sprites.frameRecords()[sprite.firstFrame + frame]));
        }
    }
    flush();
    sprites.notUploaded().clear();
}

void SpriteTextures::bind(GlState& state, const Program& program) {
    state.bindTexture(unit::atlas, atlases_.back().texture.name());
    program.set("atlas", unit::atlas);
    program.set("atlasTexel", 1.0F / glm::vec2(atlases_.back().extent));
    frames_.bind(state, program, "frames", "frameShift");
}

} // namespace billboard::detail
