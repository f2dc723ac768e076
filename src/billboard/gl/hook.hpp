#pragma once

#include "billboard/renderer.hpp"
#include "support/gl/shader_source.hpp"

namespace billboard::detail {

/// Writes hook.glsl and hook_names.glsl. Our GLSL names are renamed where they clash with the hook's.
void setHook(ShaderSources& sources, const std::optional<ShadingHook>& hook);

} // namespace billboard::detail
