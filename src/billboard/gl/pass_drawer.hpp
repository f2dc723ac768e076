#pragma once

#include "billboard/fast_paths/blended_occlusion.hpp"
#include "billboard/fast_paths/cutout_occlusion.hpp"
#include "billboard/gl/list_drawer.hpp"
#include "billboard/gl/scaled_target.hpp"
#include "billboard/gl/solid_depth.hpp"
#include "billboard/gl/weighted_target.hpp"
#include "billboard/visibility/view_builder.hpp"

namespace billboard::detail {

/// The GPU's half of a frame: draws a view's layers in turn. The sprites' textures must be up to date.
class PassDrawer {
public:
    explicit PassDrawer(const Gl& gl) : listDrawer_(gl) {}

    void drawShadows(const PassContext& context);
    void drawPicture(const PassContext& context, ViewBuilder& view);

private:
    void drawWithoutDepth(const PassContext& context, ViewBuilder& view);
    void drawCutouts(const PassContext& context);
    void drawUnhiddenCutouts(const PassContext& context, const ListSettings& settings);
    void drawBlended(const PassContext& context);

    ListDrawer listDrawer_;
    CutoutOcclusion cutoutOcclusion_;
    BlendedOcclusion blendedOcclusion_;
    SolidDepth solidDepth_;
    WeightedTarget weighted_;
    ScaledTarget scaled_;
};

} // namespace billboard::detail
