#pragma once

#include "check/reference/shading.hpp"

namespace check {

/// What one ray sees.
struct Sample {
    glm::dvec3 color{0.0};  ///< As the target holds it: linear if Scene::linearLight.
    int layers = 0;         ///< How many fragments were blended, each of which a target may round.
    bool dissolves = false; ///< The colour depends on Leeway::dither.
};

struct Picked {
    ObjectIndex object = 0;
    double depth = 0.0;
};

/// The definition of the right picture. It casts one ray for a pixel and follows the manual, in double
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

    /// How many pixels Leeway::shift may move the ray by here.
    [[nodiscard]] double reachAt(const glm::dvec2& pixel) const;

private:
    /// The fragments of one layer, in the order of drawing.
    [[nodiscard]] std::vector<Fragment> fragmentsAt(const glm::dvec2& pixel, Layer layer,
                                                    const Leeway& leeway) const;
    [[nodiscard]] bool masked(const glm::dvec2& pixel) const;
    [[nodiscard]] std::optional<Fragment> wallAt(const glm::dvec2& pixel) const;
    [[nodiscard]] std::optional<Fragment> nearestSolid(const glm::dvec2& pixel, const Leeway& leeway,
                                                       std::optional<Fragment> wall, bool& dissolves) const;
    /// Those in front of `solid`. Soft particles fade as they near `softens`.
    [[nodiscard]] std::vector<Fragment> unhiddenBlended(const glm::dvec2& pixel, const Leeway& leeway,
                                                        const std::optional<Fragment>& solid,
                                                        const std::optional<Fragment>& softens) const;
    [[nodiscard]] std::optional<Fragment> frontmost(const glm::dvec2& pixel, const Leeway& leeway,
                                                    const std::optional<Fragment>& wall, bool byDepth) const;
    [[nodiscard]] glm::dvec2 shifted(const glm::dvec2& pixel, const Leeway& leeway) const;

    const Scene& scene_;
    Lens faced_;
    Lens viewer_;
    std::vector<Art> art_;
    SurfaceGrid surfaces_;
    std::optional<Shadows> shadows_;
    double blendedPixelSide_ = 1.0;
};

} // namespace check
