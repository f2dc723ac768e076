#pragma once

#include "check/reference/surface_grid.hpp"

// From a hit to a fragment: every rule that applies to one point of one billboard.
namespace check {

/// The layers are drawn in this order.
enum class Layer : std::uint8_t { solid, blended, onTop };

inline bool isAlphaTested(const Art& art) {
    return art.options.blend == Blend::cutout || art.sheet.impostor.has_value();
}

inline Layer layerOf(const Art& art) {
    if (art.options.onTop) {
        return Layer::onTop;
    }
    return isAlphaTested(art) ? Layer::solid : Layer::blended;
}

struct Fragment {
    const Surface* surface = nullptr;
    glm::dvec4 color{0.0};    ///< Premultiplied. Added light has no alpha.
    double depth = 0.0;       ///< Of the point that was hit.
    double testedDepth = 0.0; ///< After depthBias and uprightDepth.
    double nearness = 0.0;    ///< What blended fragments are sorted by.
    double ownAlpha = 0.0;    ///< The texel's alpha times the colour's, for picking.
    double fade = 1.0;
    bool dissolves = false; ///< It is there or not by Cause::dither.
    bool discarded = false;
};

/// The sun's view of the shadow casters.
struct Shadows {
    Lens lens;
    SurfaceGrid casters;
};

struct Lighting {
    const Lens& faced; ///< Fog and fades are measured from its eye.
    const std::optional<Shadows>& shadows;
};

Fragment shade(const Surface& surface, const Hit& hit, const Sight& sight, const Lighting& lighting);

/// The depth that is tested where a ray meets the plane of a card or of a ribbon's triangle.
double testedDepthOfPlane(const Surface& surface, const Sight& sight);

} // namespace check
