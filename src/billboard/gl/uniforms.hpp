#pragma once

#include "billboard/gl/pass.hpp"

namespace billboard::detail {

/// For shaders/camera.glsl, fetch.glsl and sun.glsl. `viewport` is the one being drawn to.
void setPassUniforms(const Program& program, const Pass& pass, glm::ivec4 viewport);

/// For shaders/depth.glsl.
void setDepthUniforms(const Program& program, const Pass& pass, glm::ivec4 viewport);

} // namespace billboard::detail
