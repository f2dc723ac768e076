#pragma once

#include "billboard/gl/target.hpp"
#include "billboard/gl/variants.hpp"
#include "billboard/visibility/draw_lists.hpp"

namespace billboard::detail {

DrawOptions laidOver(DrawOptions options, const PassDesc& desc);

/// Whether colours are decoded from sRGB before they are blended.
bool usesLinearLight(const DrawOptions& options, const Target& target);

/// One submit, with all that its descriptions and its target leave open decided. It makes no GL call.
struct Pass {
    Pass(const Gl& gl, const DrawLists& view, const PassDesc& desc, const Target& bound, bool shadersEdited);

    /// Which fast paths give this pass the plain picture.
    struct FastPaths {
        bool outlines = false;
        bool points = false;
        bool dropSpecks = false;
        bool cutoutOcclusion = false;
        bool blendedOcclusion = false;
    };

    [[nodiscard]] Variant variantFor(Layer layer) const;
    /// The pixels that blended billboards are drawn into: the viewport's, at `blendedScale`.
    [[nodiscard]] glm::ivec2 blendedSize() const;

    const DrawLists& lists;
    Target target;
    DrawOptions options; ///< The view's, with the pass's own laid over them.
    Camera camera;       ///< The one that draws.
    Layers layers;
    bool linearLight;
    bool weighted;
    float blendedScale;
    FastPaths fast{};
};

/// Without the features that the run's primitive rules out.
Variant narrowedTo(const Run& run, Variant variant);

} // namespace billboard::detail
