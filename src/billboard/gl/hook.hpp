#pragma once

#include "billboard/renderer.hpp"
#include "support/gl/shader_source.hpp"

namespace billboard::detail {

/// Writes hook.glsl, and the files that keep our GLSL names apart from the hook's. `sources` must come from
/// librarySources.
void setHook(ShaderSources& sources, const std::optional<ShadingHook>& hook);

} // namespace billboard::detail
