#include "billboard/gl/sprite_textures.hpp"

#include "billboard/gl/state_guard.hpp"

namespace billboard::detail {

void SpriteTextures::rebuild(const SpriteTable& sprites, TexelOptions options) {
    const Gl& gl = *gl_;
    const auto mostFrames = static_cast<std::size_t>(getInteger(gl, GL_MAX_TEXTURE_BUFFER_SIZE)) /
                            (sizeof(FrameEntry) / sizeof(glm::vec4));
    if (sprites.frameCount() > mostFrames) {
        throw Error(ErrorCode::limitExceeded,
                    "the sprites are over this GPU's limit of " + std::to_string(mostFrames) + " frames");
    }
    builtWith_.reset();
    Atlas atlas = buildAtlas(sprites, options, getInteger(gl, GL_MAX_TEXTURE_SIZE));
    gl.ActiveTexture(GL_TEXTURE0 + unit::atlas);
    atlas_ =
        makeTexture(gl, {.size = atlas.texels.size,
                         .internalFormat = options.linearLight ? GLenum{GL_SRGB8_ALPHA8} : GLenum{GL_RGBA8},
                         .pixels = atlas.texels.cells.data(),
                         .filter = filter_});
    size_ = atlas.texels.size;
    frames_ = std::move(atlas.frames);
    flatUpTo_ = std::move(atlas.flatUpTo);
    profiles_ = std::move(atlas.profiles);

    frameBuffer_ = Buffer(gl);
    gl.BindBuffer(GL_COPY_WRITE_BUFFER, frameBuffer_.name());
    gl.BufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(std::span(frames_).size_bytes()),
                  frames_.data(), GL_STATIC_DRAW);
    requireGpuMemory(gl, "the table of frames");
    frameTexture_ = Texture(gl);
    bindTexture(gl, unit::frames, GL_TEXTURE_BUFFER, frameTexture_.name());
    gl.TexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, frameBuffer_.name());
    builtWith_ = options;

    for (const std::string& warning : atlas.warnings) {
        if (onWarning_) {
            onWarning_(warning);
        }
    }
}

bool SpriteTextures::bind(const SpriteTable& sprites, TexelOptions options, Filter filter) {
    const bool stale = builtWith_ != options;
    if (stale) {
        rebuild(sprites, options);
    }
    bindTexture(*gl_, unit::frames, GL_TEXTURE_BUFFER, frameTexture_.name());
    bindTexture(*gl_, unit::atlas, GL_TEXTURE_2D, atlas_.name());
    const GLint wanted = filter == Filter::nearest ? GL_NEAREST : GL_LINEAR;
    if (std::exchange(filter_, wanted) != wanted) {
        gl_->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, wanted);
        gl_->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, wanted);
    }
    return stale;
}

void SpriteTextures::setUniforms(const Program& program, std::uint32_t soleFrame) const {
    program.set("atlas", unit::atlas);
    program.set("frames", unit::frames);
    program.set("atlasTexel", 1.0F / glm::vec2(size_));
    program.set("soleFrame", static_cast<int>(soleFrame));
    program.set("soleRect", frames_[soleFrame].rect);
}

} // namespace billboard::detail
