#pragma once

#include "billboard/gl/target.hpp"
#include "billboard/gl/variants.hpp"
#include "billboard/visibility/draw_lists.hpp"

// From what a caller asked for to a program, its uniforms and the fixed-function state.
namespace billboard::detail {

bool usesLinearLight(const DrawOptions& options, const Target& target);
bool fitsOutlines(const DrawOptions& options, const Target& target);

Variant chooseVariant(Pass pass, Features needed, const DrawOptions& options, const Target& target);

// Points and occlusion serve only where spherical billboards lie in the plane of the screen.
Primitive cheapestPrimitive(const Variant& variant, const Target& target);
bool skipsHidden(const Variant& variant, const DrawOptions& options, const Target& target);

/// Without the features that the primitive rules out.
Variant narrowedTo(Primitive primitive, Variant variant);

void setPassState(const Gl& gl, const Variant& variant);

void setFrameUniforms(const Program& program, const Camera& camera, const glm::dvec3& origin,
                      const DrawOptions& options, const Target& target);

} // namespace billboard::detail
