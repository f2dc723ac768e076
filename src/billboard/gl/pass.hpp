#pragma once

#include "billboard/facing/cpu_facing.hpp"
#include "billboard/gl/programs.hpp"
#include "billboard/gl/sprite_textures.hpp"
#include "billboard/gl/target.hpp"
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

/// What the parts of the renderer share while they draw a pass.
struct PassContext {
    const Pass& pass;
    GlState& state;
    Programs& programs;
    SpriteTextures& textures;
    CpuFacing& cpuFacing;
    const ShadingHook* hook;
    DrawStats& stats;

    template <class Item>
    void upload(TexelTable& table, std::size_t first, std::span<Item> items) const {
        table.write(state, first, std::as_bytes(items));
        stats.uploadedBytes += items.size_bytes();
    }
};

/// How the billboards of one list are drawn, where that differs from list to list.
struct ListSettings {
    Usage usage{};
    Output output = Output::blended;
    glm::ivec4 viewport{0};
    bool testsDepthBuffer = true;
    /// Biases depth toward the eye, so that a billboard that is coplanar with a cutout does not z-fight.
    bool coplanarBias = false;
    GLuint solidDepth = 0; ///< For soft sprites.
    bool testsSolidDepth = false;
};

/// glPolygonOffset's factor: the pixels by which the rasteriser may move a corner, and so its depth along the
/// quad's slope. A scaled picture's depth is taken from up to half a texel away as well.
inline float polygonOffsetOf(const Pass& pass, const ListSettings& settings) {
    const float pixels = settings.viewport == pass.target.viewport ? 0.25F : 1.0F;
    const float towardEye = pass.nearIsGreatest ? pixels : -pixels;
    return settings.coplanarBias ? towardEye : 0.0F;
}

/// Whether alpha to coverage is on.
inline bool smoothsCutouts(const Pass& pass, const ListSettings& settings) {
    return settings.output == Output::solid && pass.target.multisampled &&
           pass.options.diagnostics.alphaToCoverage && !pass.features.has(Feature::diagnosticShading);
}

} // namespace billboard::detail
