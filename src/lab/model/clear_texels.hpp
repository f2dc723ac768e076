#pragma once

#include "billboard/image.hpp"

namespace lab {

/// Gives each texel that fails the alpha test the colour of the nearby ones that pass, and keeps its alpha.
/// Filtering and mipmaps then cannot bleed a hidden colour into the edge of a leaf.
void fillClearTexels(billboard::Image& image, float alphaCutoff);

} // namespace lab
