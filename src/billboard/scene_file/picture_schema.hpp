#pragma once

#include "billboard/scene_file/key.hpp"
#include "billboard/sprite.hpp"

// The keys of a [sprite.NAME] that say how its picture is cut and drawn, in the panel's order.
namespace billboard::scene_file {

/// The options that a [[text]] takes too.
template <class Visitor>
void depthAndDistanceFields(Visitor& v, SpriteOptions& options) {
    v("on_top", options.onTop, anyValue, {"Skips the depth test: drawn last, and hidden by nothing."});
    v("depth_bias", options.depthBias, anyValue,
      {.help = "Tests depth as if this much nearer the eye.", .usual = Range{0.0, 5.0}});
    v("pixel_range", options.pixelRange, notNegative,
      {.help = "Keeps its height on screen between these numbers of pixels.",
       .usual = Range{12.0, 48.0},
       .format = "%.0f"});
    v("near_fade", options.nearFade, notNegative,
      {.help = "Fades it in between these distances from the eye.",
       .usual = Range{0.5, 2.0},
       .format = "%.1f"});
    v("far_fade", options.farFade, notNegative,
      {.help = "Fades it out between these distances from the eye.",
       .usual = Range{50.0, 100.0},
       .format = "%.0f"});
}

template <class Visitor, class Sprite>
void frameFields(Visitor& v, Sprite& sprite) {
    SpriteOptions& options = sprite.options;
    constexpr Group group = Group::frames;
    constexpr Range gap{0.0, 16384.0, Form::numberOrPair};
    const bool grid = !sprite.image.sheet || sprite.image.sheet->cells.empty();
    const bool timed = sprite.ownDelays || (!grid && sprite.image.sheet->cells.front().seconds > 0.0F);
    v("frames", options.frames, {1.0, 16384.0},
      {.help = "Frames across and down the sheet.",
       .label = "columns",
       .secondLabel = "rows",
       .group = group,
       .shown = grid});
    v("margin", options.margin, gap,
      {.help = "Pixels round the sheet's edge: across and down.", .group = group, .shown = grid});
    v("spacing", options.spacing, gap,
      {.help = "Pixels between frames: across and down.", .group = group, .shown = grid});
    v("first_frame", options.firstFrame, {0.0, 65535.0},
      {.help = "Where this sprite's run of frames starts.", .group = group});
    v("frame_count", options.frameCount, {0.0, 65536.0},
      {.help = "How long the run is; 0 is all the rest.", .group = group});
    v("directions", options.directions, {1.0, 65536.0},
      {.help = "The rows are this many views round the vertical.", .group = group});
    v("loop", options.loop, anyValue, {.help = "Off, the last frame holds.", .group = group});
    v("blend_frames", options.blendFrames, anyValue,
      {.help = "Blends each frame into the next. Off for pixel art.",
       .label = "cross-fade",
       .group = group,
       .sameLine = true});
    v("own_delays", sprite.ownDelays, anyValue,
      {.help = "Each frame lasts as long as its file says.",
       .label = "the file's own delays",
       .group = group,
       .shown = timed});
    v("own_shapes", options.ownShapes, anyValue,
      {.help = "Each frame keeps its proportions, and stands on its pivot.", .group = group, .shown = !grid});
}

template <class Visitor>
void drawingFields(Visitor& v, SpriteOptions& options) {
    v("blend", options.blend, anyValue,
      {"Alpha hides what is behind, additive adds light, cutout is solid or clear, and multiply darkens."});
    v("alpha_cut", options.alphaCut, {1e-9, 1.0},
      {.help = "The alpha test keeps texels at least this opaque.",
       .usual = Range{0.02, 1.0},
       .shown = options.blend == Blend::cutout});
    v("alpha", options.alpha, anyValue, {"How the image stores it. Brightness is for art drawn on black."});
    v("filter", options.filter, anyValue, {"Pixel keeps pixel art crisp and even at any scale."});
    v("min_pixels", options.minPixels, notNegative);
    v("soft", options.soft, notNegative);
    v("brightness", options.brightness, notNegative);
    v("end_on", options.endOn);
    v("lean", options.lean, {0.0, 90.0},
      {.help = "A cylindrical billboard tilts toward a viewer above it, up to this angle.",
       .format = "%.0f degrees"});
    v("sway", options.sway, zeroToOne,
      {.help = "The wind moves its top by up to this share of its height.",
       .usual = Range{0.0, 0.5},
       .format = "%.3f"});
    const bool takesSun = !options.onTop && (options.blend == Blend::alpha || options.blend == Blend::cutout);
    v("roundness", options.roundness, zeroToOne,
      {.help = "The side toward the sun is lighter, and the other is darker.",
       .shown = takesSun || options.roundness > 0.0F});
    v("upright_depth", options.uprightDepth, anyValue,
      {"Has the depth of an upright card, so it does not cut into a wall behind it."});
    v("snap", options.snap, anyValue,
      {.help = "A marker sized in pixels lands on whole pixels.", .sameLine = true});
    depthAndDistanceFields(v, options);
}

template <class Visitor, class Sprite>
void pictureFields(Visitor& v, Sprite& sprite) {
    v("animation", sprite.animation);
    v.check(sprite.animation.empty() || sprite.image.source, {"animation"},
            R"(animation needs an "image" that is an atlas file)");
    frameFields(v, sprite);
    drawingFields(v, sprite.options);
}

} // namespace billboard::scene_file
