#pragma once

#include "billboard/gl/list_drawer.hpp"
#include "billboard/gl/scaled_target.hpp"
#include "billboard/gl/solid_depth.hpp"
#include "billboard/gl/weighted_target.hpp"

namespace billboard::detail {

/// The GPU's half of a frame: draws a plan's lists in turn. The sprites' textures must be up to date.
class PassDrawer {
public:
    explicit PassDrawer(WarningHandler onWarning) : solidDepth_(std::move(onWarning)) {}

    void draw(const PassContext& context, PassPlan& plan);

private:
    void drawBlended(const PassContext& context, PassPlan& plan, PassList list);

    ListDrawer listDrawer_;
    SolidDepth solidDepth_;
    WeightedTarget weighted_;
    ScaledTarget scaled_;
};

} // namespace billboard::detail
