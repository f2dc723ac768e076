#pragma once

#include "billboard/renderer.hpp"
#include "support/gl/shader_source.hpp"

namespace billboard::detail {

/// Writes hook.glsl and hook_names.glsl. The hook may use any names: ours give way.
void setHook(ShaderSources& sources, const std::optional<ShadingHook>& hook);

} // namespace billboard::detail
