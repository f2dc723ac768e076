#pragma once

#include "billboard/renderer.hpp"
#include "support/gl/objects.hpp"

namespace lab {

/// With mipmaps, repeating, and left bound. One too large for the GPU is scaled down, with a warning.
billboard::detail::Texture makeTilingTexture(const billboard::detail::Gl& gl, const billboard::Image& image,
                                             bool linearLight, const billboard::WarningHandler& onWarning);

} // namespace lab
