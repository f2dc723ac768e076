#pragma once

#include "billboard/gl/pass.hpp"

namespace billboard::detail {

/// The lists that a pass draws, in turn.
enum class PassList : std::uint8_t {
    cutouts,
    coplanar, ///< The cutouts that lie in another's plane are drawn again, in order and a little nearer.
    impostors,
    multiplied, ///< Under weighted transparency or a blended scale, whose own targets do not hold what is
                ///< behind.
    blended,
    labels,  ///< Under a blended scale, which would blur them.
    painted, ///< With no depth buffer, in place of all those above.
    onTop,
};
inline constexpr std::array allPassLists{PassList::cutouts,    PassList::coplanar, PassList::impostors,
                                         PassList::multiplied, PassList::blended,  PassList::labels,
                                         PassList::painted,    PassList::onTop};

/// Whether it holds billboards of Layer::blended, and no others.
constexpr bool isBlended(PassList list) {
    return list == PassList::multiplied || list == PassList::blended || list == PassList::labels;
}

/// Whether it is one of the lists that the pass's `layers` and its target call for.
bool drawsList(const Pass& pass, PassList list);

/// How the billboards of one list are drawn, where that differs from list to list.
struct ListSettings {
    Usage usage{};
    Output output = Output::blended;
    glm::ivec4 viewport{0};
    bool testsDepthBuffer = true;
    /// Biases depth toward the eye, so that a billboard that is coplanar with a cutout does not z-fight.
    bool coplanarBias = false;
    bool readsSolidDepth = false; ///< For soft sprites, for a scaled layer, or in place of the depth test.
    bool testsSolidDepth = false;
    std::uint32_t pageLayers = 0; ///< The pageLayerBitOf each layer whose rows its whole pages draw.
    GLuint solidDepth = 0;        ///< Set once the solids have been drawn.
};

ListSettings settingsOf(const Pass& pass, PassList list);

/// The layers that PassList::painted holds.
std::span<const Layer> paintedLayersOf(const Pass& pass);

/// What a batch holds, which chooses its program.
struct BatchContent {
    Primitive primitive = Primitive::triangles;
    bool impostors = false;
    bool pages = false;
    bool multiplies = false;
    bool onlyParticles = false;
};

Variant variantFor(const Pass& pass, ListSettings settings, BatchContent content);

/// glPolygonOffset's factor: the pixels by which the rasteriser may move a corner, and so its depth along the
/// quad's slope. A scaled picture's depth is taken from up to half a texel away as well.
inline float polygonOffsetOf(const Pass& pass, const ListSettings& settings) {
    const float pixels = settings.viewport == pass.target.viewport ? 0.25F : 1.0F;
    const float towardEye = pass.nearIsGreatest ? pixels : -pixels;
    return settings.coplanarBias ? towardEye : 0.0F;
}

/// Whether alpha to coverage is on.
inline bool smoothsCutouts(const Pass& pass, const ListSettings& settings) {
    return settings.output == Output::solid && pass.target.multisampled &&
           pass.options.diagnostics.alphaToCoverage && !pass.features.has(Feature::diagnosticShading);
}

} // namespace billboard::detail
