#pragma once

#include "billboard/atlas/frame_entry.hpp"
#include "billboard/atlas/sprite_table.hpp"
#include "billboard/gl/texel_table.hpp"
#include "billboard/gl/texture_copier.hpp"

#include <set>

namespace billboard::detail {

/// The atlas and its table of frames, on the GPU. Linear light needs other texels than gamma space does, so
/// each that has been asked for has an atlas of its own.
class SpriteTextures {
public:
    explicit SpriteTextures(const Gl& gl);

    [[nodiscard]] AtlasLimits limits() const { return limits_; }
    /// For a new table of sprites.
    void clear() { atlases_.clear(); }

    /// What was last asked for: good enough where the colours do not matter.
    [[nodiscard]] std::optional<TexelOptions> latest() const;

    /// Uploads what is new or updated, and adds that to `stats`. A vertex array must be bound.
    void update(GlState& state, Programs& programs, SpriteTable& sprites, TexelOptions options,
                DrawStats& stats);
    void bind(GlState& state, const Program& program);

private:
    struct Atlas {
        TexelOptions options;
        Texture texture{};
        glm::ivec3 extent{0};
        PictureTable::Number newestPicture = 0;
        std::set<PictureTable::Number>
            outdated{}; ///< Pictures that were updated while another atlas was in use.
    };

    static void grow(GlState& state, Atlas& atlas, glm::ivec3 extent);
    void upload(GlState& state, Programs& programs, Picture& picture, Region region, DrawStats& stats);
    void uploadFrames(GlState& state, SpriteTable& sprites, DrawStats& stats);

    std::vector<Atlas> atlases_; ///< The latest last.
    TextureCopier copier_;
    TexelTable frames_;
    AtlasLimits limits_;
    std::vector<FrameEntry> staged_;
};

} // namespace billboard::detail
