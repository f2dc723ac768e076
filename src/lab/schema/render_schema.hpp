#pragma once

#include "billboard/scene_file/key.hpp"
#include "lab/scene/settings.hpp"

// The keys of [render], in the panel's order. schema.hpp has the rest of the scene format.
namespace lab {

/// Each is on by default, and off shows the fault that it prevents or the time that it saves.
template <class Visitor>
void fixFields(Visitor& v, Settings& render) {
    const auto fix = [&](const char* key, bool& value, const char* label, const char* help) {
        v(key, value, anyValue, {.help = help, .label = label, .group = Group::fixes});
    };
    billboard::Diagnostics& switches = render.switches;
    fix("alpha_to_coverage", switches.alphaToCoverage, "alpha to coverage",
        "Without it, multisampling leaves a cutout's edges jagged.");
    fix("linear_light", render.linearLight, "linear light",
        "Without it, blends come out too dark and glows clip early.");
    fix("premultiply", switches.premultiply, "premultiplied alpha",
        "Without it, filtering mixes in the colour of clear texels, which makes a halo.");
    fix("keep_coverage", switches.keepCoverage, "mipmaps keep coverage",
        "Without it, thin foliage fails the alpha test in the distance and disappears.");
    fix("blend_frames", switches.blendFrames, "blend between frames",
        "Without it, a slow flipbook jumps from frame to frame.");
    fix("end_on", switches.endOn, "glow when end-on", "Without it, a laser seen along its axis vanishes.");
    fix("min_pixels", switches.minPixels, "minimum width",
        "Without it, far lasers break into dashes and sparks flicker.");
    fix("soft", switches.soft, "soft particles", "Without it, smoke meets the ground in a hard line.");
    fix("stretch", render.stretch, "stretch along velocity", "Without it, fast sparks are dots.");
    fix("camera_relative", switches.cameraRelative, "camera-relative positions",
        "Without it, billboards jitter far from the origin.");
    fix("sun_silhouettes", render.sunSilhouettes, "cast as the sun sees them",
        "Without it, shadows turn and thin as the camera moves.");
    fix("join_ribbons", render.joinRibbons, "join ribbons",
        "Without it, each bend has a gap outside and an overlap inside.");
    fix("shared_quads", render.sharedQuads, "both eyes share the quads",
        "Without it, each eye turns the quads its own way, and they tilt with the head.");
    fix("culling", switches.culling, "frustum culling",
        "Skips what is out of view. Without it the picture is the same, but slower.");
    fix("occlusion", render.occlusion, "occlusion culling",
        "Spends CPU time to skip billboards that nearer ones hide.");
    fix("fast_paths", switches.fastPaths, "fast paths",
        "Fitted outlines, specialised shaders and occlusion culling. The picture is the same without them, "
        "but slower.");
}

template <class Visitor>
void solverFields(Visitor& v, billboard::Solvers& solvers) {
    constexpr Group group = Group::byName;
    v("spherical_solver", solvers.spherical, anyValue,
      {.help = "By cross products, or by yaw and pitch without trigonometry.",
       .label = "spherical",
       .group = group});
    v("cylindrical_solver", solvers.cylindrical, anyValue,
      {.help = "By a cross product, or by an angle.", .label = "cylindrical", .group = group});
    v("axial_solver", solvers.axial, anyValue,
      {.help = "Cross and projection are exact. Iterative is an approximation.", .group = group});
    v("step", solvers.iteration.step, {0.0, 360.0},
      {.help = "How far each iteration rolls the billboard about its axis.",
       .usual = Range{0.1, 45.0},
       .format = "%.1f degrees",
       .group = group});
    v("tolerance", solvers.iteration.tolerance, zeroToOne,
      {.help = "The iterative solver stops when its error is below this.",
       .usual = Range{0.001, 1.0},
       .format = "%.3f",
       .group = group});
}

template <class Visitor>
void fields(Visitor& v, Settings& render) {
    v("technique", render.technique);
    v("facing", render.facing, anyValue,
      {.help = "What vertex-shader turns quads toward: the plane of the screen, or the eye's position.",
       .group = Group::byName});
    solverFields(v, render.solvers);
    v("view", render.view, anyValue,
      {.help = "Other ways to look at the same billboards.", .group = Group::byName});
    v("code", render.code);
    v("beside", render.beside);
    v("quality", render.quality);
    v("outline_quads", render.outlineQuads, anyValue,
      {.help = "Draws the edges of every quad, so that you can see it turn.", .group = Group::byName});
    v("transparency", render.transparency, anyValue,
      {.help = "Sorted draws back to front. Weighted is order-independent. Unsorted shows the fault.",
       .group = Group::picture});
    v("sort", render.sort, anyValue,
      {.help = "Depth is the distance along the view. Ground ignores height, as 2.5D games do.",
       .label = "sort by",
       .group = Group::picture});
    v("sort_solids", render.sortSolids, anyValue,
      {.help = "Draws cutouts from front to back, which saves pixels. Without it, the depth test alone "
               "orders them, which saves CPU time.",
       .group = Group::picture});
    v("cull_by_page", render.cullByPage, anyValue,
      {.help = "What needs no sorting is culled 128 billboards at a time, and drawn from what is already on "
               "the GPU. cpu-matrix cannot do that.",
       .group = Group::picture});
    v("filter", render.filter, anyValue,
      {.help = "The texture filter for sprites that do not set their own.", .group = Group::picture});
    v("samples", render.samples, {0.0, 64.0});
    fixFields(v, render);
    v("bloom", render.bloom, {0.0, 10.0});
    v("tone_map", render.toneMap, anyValue,
      {.help = "Neutral gathers light in floating point and compresses it, so that fire keeps its hue.",
       .label = "tone mapping",
       .group = Group::effects});
    v("shadows", render.shadows, anyValue,
      {.help = "Draws billboards into the sun's shadow map, so that they cast shadows.",
       .label = "sun shadows",
       .group = Group::byName});
    v("impostors", render.impostors, anyValue,
      {.help = "Without them, models are flat cards, which thin to a line from above.",
       .group = Group::effects});
    v("hit_trees", render.hitTrees, anyValue,
      {.help = "When off, shots pass through everything except the ground.",
       .label = "shots hit trees",
       .group = Group::effects});
    v("blended_scale", render.blendedScale, {0.25, 1.0},
      {.help = "Blended billboards are drawn at this share of the resolution, and scaled up.",
       .group = Group::effects});
}

} // namespace lab
