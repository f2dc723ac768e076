#pragma once

#include "check/reference/shading.hpp"

namespace check {

/// What one ray sees.
struct Sample {
    glm::dvec3 color{0.0};  ///< As the target holds it: linear if Scene::linearLight.
    int layers = 0;         ///< How many fragments were blended, each of which a target may round.
    bool covered = false;   ///< Some billboard or ribbon changed the colour.
    bool dissolves = false; ///< The colour depends on Cause::dither.
    bool isMean =
        false; ///< The pixel is a mean of several rays: of its samples, or of a scaled layer's texels.
};

struct Picked {
    ObjectIndex object = 0;
    double depth = 0.0;
};

/// The definition of the right picture. It casts one ray for a pixel and follows docs/picture.md, in double
/// precision, with no OpenGL, culling or fast paths. It shares only the public types with the renderer.
///
/// layout.cpp turns billboards into surfaces, surface.cpp intersects them, shading.cpp colours each hit, and
/// reference.cpp puts the fragments together.
class Reference {
public:
    /// The scene must outlive it.
    explicit Reference(const Scene& scene);
    Reference(const Reference&) = delete;
    Reference& operator=(const Reference&) = delete;

    /// `pixel` counts from the bottom left, so the first pixel's centre is (0.5, 0.5).
    [[nodiscard]] Sample trace(const glm::dvec2& pixel, const Leeway& leeway = {}) const;
    /// What PreparedView::pick should find, which knows nothing of the host's geometry.
    [[nodiscard]] std::optional<Picked> pick(const glm::dvec2& pixel, const Leeway& leeway = {}) const;
    /// What Shading::tag should show.
    [[nodiscard]] std::optional<ObjectIndex> tagged(const glm::dvec2& pixel, const Leeway& leeway = {}) const;

private:
    /// Where to look, and with which choices.
    struct Look {
        glm::dvec2 pixel;
        const Leeway& leeway;
        double pixelSide = 1.0; ///< As Sight::pixelSide.
    };

    /// The fragments of one layer, in the order of drawing. It may leave out those well behind `solid`.
    [[nodiscard]] std::vector<Fragment> fragmentsAt(const Look& look, Layer layer,
                                                    const std::optional<Fragment>& solid = {}) const;
    /// The depth test, with the lift against z-fighting.
    [[nodiscard]] bool passesLifted(const Fragment& fragment, const std::optional<Fragment>& solid,
                                    const Look& look) const;
    [[nodiscard]] bool masked(const glm::dvec2& pixel) const;
    [[nodiscard]] std::optional<Fragment> wallAt(const glm::dvec2& pixel) const;
    [[nodiscard]] std::optional<Fragment> nearestSolid(const Look& look, const std::optional<Fragment>& wall,
                                                       bool& dissolves) const;
    /// What a copy of the depth buffer may hold for a texel that is `side` pixels wide.
    [[nodiscard]] std::optional<Fragment> copiedSolid(const glm::dvec2& centre, double side,
                                                      const Leeway& leeway, Sample& sample) const;
    /// Those in front of `solid`. Soft particles fade as they near `softens`.
    [[nodiscard]] std::vector<Fragment> unhiddenBlended(const Look& look,
                                                        const std::optional<Fragment>& solid,
                                                        const std::optional<Fragment>& softens) const;
    /// The blended layer as its smaller picture gives it. Premultiplied.
    [[nodiscard]] glm::dvec4 upsampled(const glm::dvec2& pixel, const Leeway& leeway, Sample& sample) const;
    [[nodiscard]] std::optional<Fragment> frontmost(const Look& look, const std::optional<Fragment>& wall,
                                                    bool byDepth) const;
    /// By Cause::subpixel.
    [[nodiscard]] glm::dvec2 shifted(const glm::dvec2& pixel, const Leeway& leeway,
                                     double pixelSide = 1.0) const;

    const Scene& scene_;
    Lens faced_;
    Lens viewer_;
    std::vector<Art> art_;
    SurfaceGrid surfaces_;
    std::optional<Shadows> shadows_;
    std::optional<glm::dvec2> scaledSize_; ///< Of the blended layer, if it is scaled.
};

/// Takes out the cards and ribbons whose picture docs/picture.md leaves open, and returns how many.
std::size_t removeUnsettled(Scene& scene);

} // namespace check
