#pragma once

#include "billboard/facing/cpu_facing.hpp"
#include "billboard/gl/programs.hpp"
#include "billboard/gl/sprite_textures.hpp"
#include "billboard/gl/target.hpp"
#include "billboard/gl/texel_table.hpp"
#include "billboard/visibility/draw_lists.hpp"

namespace billboard::detail {

/// The view's options, with those that the pass overrides replaced.
DrawOptions optionsOf(const ViewDesc& view, const PassDesc& pass);
/// The camera that draws.
Camera cameraOf(const ViewDesc& view, const PassDesc& pass);

/// Whether colours are decoded from sRGB before they are blended.
bool usesLinearLight(const DrawOptions& options, const Target& target);
/// The features of a pass that follow from its options and its target alone.
Features featuresOf(const Gl& gl, const DrawOptions& options, const Target& target);

/// The settings of one submit, resolved from its ViewDesc, its PassDesc and its target. It makes no GL call.
struct Pass {
    /// `extra` is what the renderer adds: a hook, or edited shaders.
    Pass(const Gl& gl, const DrawLists& view, const PassDesc& desc, const Target& bound, Features extra);

    [[nodiscard]] bool casting() const { return lists.desc.shadowCasters; }
    /// The pixels that blended billboards are drawn into: the viewport's, at `blendedScale`.
    [[nodiscard]] glm::ivec2 blendedSize() const;
    /// Whether this path gives the plain picture for billboards that permit it too.
    template <FastPath Path>
    [[nodiscard]] bool permits() const {
        return options.diagnostics.fastPaths && !casting() && permit<Path>(features);
    }
    /// Specks are found for the view's own picture, so the pass must have that picture's width too.
    [[nodiscard]] bool dropsSpecks() const {
        return permits<FastPath::speck>() && target.viewport.z == lists.space.frustum.viewportSize.x;
    }
    /// Whether it can draw whole pages, if their records are in the pool.
    [[nodiscard]] bool drawsPages() const;
    /// The switches that these billboards need in this pass.
    [[nodiscard]] Switches switchesFor(Features billboards) const;

    const DrawLists& lists;
    Target target;
    DrawOptions options;
    Camera camera;
    Layers layers;
    Features features;
    bool linearLight;
    bool nearIsGreatest; ///< In the depth buffer.
    float blendedScale;
    bool drawsPoints; ///< The driver can, at the size that they need.
};

class VertexSource;

/// What the parts of the renderer share while they draw a pass.
struct PassContext {
    const Pass& pass;
    GlState& state;
    Programs& programs;
    SpriteTextures& textures;
    VertexSource& vertices;
    CpuFacing& cpuFacing;
    const ShadingHook* hook;
    DrawStats& stats;

    template <class Item>
    void upload(TexelTable& table, std::size_t first, std::span<Item> items) const {
        table.write(state, first, std::as_bytes(items));
        stats.uploadedBytes += items.size_bytes();
    }
};

} // namespace billboard::detail
