#pragma once

#include "lab/scene/settings.hpp"
#include "lab/schema/range.hpp"

// The keys of [render]. schema.hpp has the rest of the scene format.
namespace lab {

template <class Visitor>
void fields(Visitor& v, Settings& render) {
    v("technique", render.technique);
    v("facing", render.facing);
    v("spherical_solver", render.solvers.spherical);
    v("cylindrical_solver", render.solvers.cylindrical);
    v("axial_solver", render.solvers.axial);
    v("step", render.solvers.iteration.step, {0.0, 360.0});
    v("tolerance", render.solvers.iteration.tolerance, zeroToOne);
    v("view", render.view);
    v("filter", render.filter);
    v("transparency", render.transparency);
    v("samples", render.samples, {0.0, 64.0});
    v("linear_light", render.linearLight);
    v("premultiply", render.switches.premultiply);
    v("keep_coverage", render.switches.keepCoverage);
    v("blend_frames", render.switches.blendFrames);
    v("end_on", render.switches.endOn);
    v("min_pixels", render.switches.minPixels);
    v("soft", render.switches.soft);
    v("stretch", render.stretch);
    v("alpha_to_coverage", render.switches.alphaToCoverage);
    v("camera_relative", render.switches.cameraRelative);
    v("culling", render.switches.culling);
    v("fast_paths", render.switches.fastPaths);
    v("code", render.code);
    v("beside", render.beside);
    v("blended_scale", render.blendedScale, {0.25, 1.0});
    v("quality", render.quality);
    v("sort", render.sort);
    v("occlusion", render.occlusion);
    v("bloom", render.bloom, {0.0, 10.0});
    v("impostors", render.impostors);
    v("shadows", render.shadows);
    v("sun_silhouettes", render.sunSilhouettes);
    v("join_ribbons", render.joinRibbons);
    v("shared_quads", render.sharedQuads);
    v("hit_trees", render.hitTrees);
    v("outline_quads", render.outlineQuads);
}

} // namespace lab
