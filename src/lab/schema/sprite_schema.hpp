#pragma once

#include "lab/scene/sprite.hpp"
#include "lab/schema/range.hpp"

// The keys of [sprite.NAME]. schema.hpp has the rest of the scene format.
namespace lab {

template <class Visitor>
void fields(Visitor& v, Sprite& sprite) {
    v("image", sprite.image);
    v("model", sprite.model);
    v.check((sprite.image.sheet != nullptr) != (sprite.model.mesh != nullptr), {"model"},
            R"(sprite needs "image" or "model", and only one)");
    v("animation", sprite.animation);
    v.check(sprite.animation.empty() || sprite.image.source, {"animation"},
            R"(animation needs an "image" that is an atlas file)");
    v("blend", sprite.options.blend);
    v("frames", sprite.options.frames, {1.0, 16384.0});
    v("min_pixels", sprite.options.minPixels, {0.0, 16384.0});
    v("soft", sprite.options.soft, notNegative);
    v("brightness", sprite.options.brightness, {0.0, 1e3});
    v("end_on", sprite.options.endOn);
    v.numberOrPair("margin", sprite.options.margin, {0.0, 16384.0});
    v.numberOrPair("spacing", sprite.options.spacing, {0.0, 16384.0});
    v("first_frame", sprite.options.firstFrame, {0.0, 65535.0});
    v("frame_count", sprite.options.frameCount, {1.0, 65536.0});
    v("loop", sprite.options.loop);
    v("blend_frames", sprite.options.blendFrames);
    v("own_delays", sprite.ownDelays);
    v("snap", sprite.options.snap);
    v("alpha", sprite.options.alpha);
    v("filter", sprite.options.filter);
    v("directions", sprite.options.directions, {1.0, 16384.0});
    v("depth_bias", sprite.options.depthBias);
    v("on_top", sprite.options.onTop);
    v("near_fade", sprite.options.nearFade, notNegative);
    v("alpha_cut", sprite.options.alphaCut, {1.0 / 512.0, 1.0});
    v("pixel_range", sprite.options.pixelRange, notNegative);
    v("far_fade", sprite.options.farFade, notNegative);
    v("lean", sprite.options.lean, {0.0, 90.0});
    v("upright_depth", sprite.options.uprightDepth);
    v("own_shapes", sprite.options.ownShapes);
    v("views", sprite.bake.views, {2.0, 64.0});
    v("view_size", sprite.bake.viewSize, {8.0, 1024.0});
    v("from_below", sprite.bake.fromBelow);
    v.check(!sprite.bake.fromBelow || sprite.model.mesh, {"from_below"},
            R"(from_below needs a "model" to bake)");
    v("card", sprite.card);
    v("handover", sprite.handover);
    v("handover_elevation", sprite.handoverElevation, {0.0, 90.0});
    v("card_size", sprite.cardSize, positive);
    v.check(!sprite.handover || sprite.cardSize || sprite.card, {"handover"},
            "handover needs card_size: the size at which this card matches the model");
    v.check(sprite.handover || !sprite.cardSize, {"card_size"}, "card_size needs handover");
}

} // namespace lab
