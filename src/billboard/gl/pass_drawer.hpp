#pragma once

#include "billboard/gl/batcher.hpp"
#include "billboard/gl/layout.hpp"
#include "billboard/gl/scaled_layer.hpp"
#include "billboard/gl/sprite_textures.hpp"
#include "billboard/gl/weighted_layers.hpp"
#include "billboard/visibility/blended_occlusion.hpp"
#include "billboard/visibility/cutout_occlusion.hpp"

namespace billboard::detail {

/// The GPU's half of a frame: draws a view's layers in turn.
class PassDrawer {
public:
    explicit PassDrawer(const Gl& gl) : gl_(gl) {}

    /// Changes GL state, within the guard. The sprites' textures must be up to date.
    struct Call {
        const Pass& pass;
        const StateGuard& guard;
        SpriteTextures& textures;
        CpuFacing& cpuFacing;
        DrawStats& stats;
    };
    void draw(const Call& call);

    Programs& programs() { return programs_; }

private:
    void drawUnhiddenCutouts(const Call& call, const Variant& variant);
    void drawCutouts(const Call& call);
    void drawBlended(const Call& call);
    void drawItems(const Call& call, const Variant& variant, std::span<const DrawItem> items,
                   glm::ivec4 viewport, float stackBias = 0.0F);
    void drawRun(const Call& call, const Variant& variant, const Run& run, glm::ivec4 viewport,
                 float stackBias = 0.0F);
    void setState(const Pass& pass, const Variant& variant) const;
    void bindShadowMap(const ShadowMap& map);

    const Gl& gl_;
    Programs programs_{gl_, librarySources()};
    Batcher batcher_{gl_};
    bool pooled_ = false;
    CutoutOcclusion cutoutOcclusion_;
    BlendedOcclusion blendedOcclusion_;
    DepthCopy solidDepth_{gl_};
    WeightedLayers weighted_{gl_};
    ScaledLayer scaled_{gl_};
    Sampler shadowSampler_{gl_};
};

} // namespace billboard::detail
