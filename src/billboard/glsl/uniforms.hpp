#pragma once

#include "billboard/glsl/records.hpp"

#include <glm/mat4x4.hpp>

namespace billboard::detail::glsl {

using glm::mat4;

/// A member for each uniform in shaders/uniforms.glsl.
struct Uniforms {
#define uniform
#include "../../../shaders/uniforms.glsl"
#undef uniform
};

} // namespace billboard::detail::glsl
