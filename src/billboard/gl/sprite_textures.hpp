#pragma once

#include "billboard/atlas/sprite_table.hpp"
#include "billboard/gl/texel_table.hpp"

namespace billboard::detail {

/// The atlas and its table of frames, on the GPU. Linear light needs other texels than gamma space does, so
/// each that has been asked for has a texture of its own.
class SpriteTextures {
public:
    explicit SpriteTextures(const Gl& gl);

    [[nodiscard]] AtlasLimits limits() const;
    /// For a new table of sprites.
    void clear() { atlases_.clear(); }

    /// What was last asked for: good enough where the colours do not matter.
    [[nodiscard]] std::optional<TexelOptions> latest() const;

    /// Uploads what is new, puts both textures on their units, and returns how many texels went up.
    std::size_t update(SpriteTable& sprites, TexelOptions options);
    void setFilter(GLint filter);
    void setUniforms(const Program& program) const;

private:
    struct Atlas {
        TexelOptions options;
        Texture texture{};
        glm::ivec3 extent{0};
        std::uint64_t newestPicture = 0;
        GLint filter = 0;
    };

    void grow(Atlas& atlas, glm::ivec3 extent) const;

    const Gl* gl_;
    std::vector<Atlas> atlases_; ///< The latest last.
    TexelTable frames_;
};

} // namespace billboard::detail
