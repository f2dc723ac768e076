#pragma once

#include "billboard/gl/list_settings.hpp"

namespace billboard::detail {

/// All that a billboard program needs but its tables and textures.
void setPassUniforms(const Program& program, const Pass& pass, const ListSettings& settings);

/// For shaders/depth.glsl. `viewport` is the one being drawn to.
void setDepthUniforms(const Program& program, const Pass& pass, glm::ivec4 viewport);

} // namespace billboard::detail
