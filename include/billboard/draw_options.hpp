#pragma once

#include "billboard/camera.hpp"
#include "billboard/facing.hpp"
#include "billboard/sprite.hpp"

#include <optional>

namespace billboard {

/// Where and how a billboard's rotation is computed.
enum class Technique : std::uint8_t { cpuMatrix, viewCheat, vertexShader };

/// Whether billboards lie parallel to the screen, or each turns to the eye's position.
enum class Facing : std::uint8_t { plane, eye };

enum class Transparency : std::uint8_t {
    sorted,   ///< From back to front.
    weighted, ///< Weighted blended order-independent transparency, which is approximate.
    unsorted, ///< In the order of adding.
};

/// What billboards are sorted by.
enum class SortOrder : std::uint8_t {
    depth,  ///< Distance along the direction of view.
    ground, ///< The same along the ground, ignoring height, as 2.5D games do.
};

enum class SphericalSolver : std::uint8_t { cross, trigFree };
enum class CylindricalSolver : std::uint8_t { cross, acos };
enum class AxialSolver : std::uint8_t { cross, projection, iterative };

struct Solvers {
    SphericalSolver spherical = SphericalSolver::cross;
    CylindricalSolver cylindrical = CylindricalSolver::cross;
    AxialSolver axial = AxialSolver::cross;
    IterationOptions iteration{};

    bool operator==(const Solvers&) const = default;
};

/// Exponential squared fog: a billboard keeps exp(-(density * distance)^2) of its colour.
struct Fog {
    Color color{};
    float density = 0.0F;
};

/// A shadow map that the host has drawn, through an orthographic camera and the depth range 0 to 1.
struct ShadowMap {
    std::uint32_t depthTexture = 0; ///< The name of a 2D GL texture.
    int side = 1;                   ///< In texels.
    Camera camera{};
};

/// A directional light, which colours the billboards that are `lit`. Its shadows fall on all billboards but
/// additive, pixel-sized and on-top ones.
struct Sun {
    glm::vec3 direction{0.0F, 1.0F, 0.0F}; ///< Toward it.
    Color color{};
    Color ambient{140, 150, 170}; ///< The light that is left in shadow.
    std::optional<ShadowMap> shadows{};
};

/// Bends the billboards whose sprites sway. Gusts travel along it, and neighbours are out of step.
struct Wind {
    glm::vec3 direction{1.0F, 0.0F, 0.0F};
    float strength = 1.0F; ///< From 0 to 10. No billboard's top moves by more than 0.9 of its height.
    float period = 4.0F;   ///< Seconds from one gust to the next.

    bool operator==(const Wind&) const = default;
};

/// What a target's blending works on.
enum class ColorSpace : std::uint8_t {
    detect, ///< Linear if the driver calls it sRGB or float. Some drivers misreport windows.
    linear,
    gamma, ///< OpenGL ES and WebGL cannot do this on an sRGB target, which they always blend in linear.
};

enum class Quality : std::uint8_t {
    exact,
    /// Impostors are flat, show one view at a time, and shrink away where fog has all but hidden them. A
    /// shadow dims a whole billboard evenly.
    fast,
};

enum class Shading : std::uint8_t {
    textured,
    facingError, ///< Opaque, in viridis: the angle from the eye-facing front, 0 to 60 degrees.
    overdraw,    ///< Adds 1 to the red channel for each fragment. Needs a float target.
    wireframe,
    tag, ///< Opaque: DrawnBillboard::tag as four bytes, lowest in red. Needs a plain RGBA8 target.
};

/// For seeing what the renderer does. Turning a switch off shows the fault, or the cost, that it prevents.
struct Diagnostics {
    Shading shading = Shading::textured;
    std::optional<Camera> observer{}; ///< Draws from here, while facing and culling follow the view's camera.
    bool premultiply = true;
    bool keepCoverage = true;
    bool blendFrames = true;
    bool endOn = true;
    bool minPixels = true;
    bool soft = true;
    bool alphaToCoverage = true;
    bool cameraRelative = true;
    bool culling = true;
    bool fastPaths = true; ///< Fitted outlines, points, specialised shaders and occlusion.
    /// Takes only the fast paths that all three techniques have, so that a difference in time is the
    /// technique's own.
    bool likeForLike = false;

    bool operator==(const Diagnostics&) const = default;
};

struct DrawOptions {
    Technique technique = Technique::vertexShader;
    Facing facing = Facing::plane; ///< For Technique::vertexShader.
    Solvers solvers{};             ///< For Technique::cpuMatrix.
    Filter filter = Filter::trilinear;
    Transparency transparency = Transparency::sorted;
    /// Filter and blend in linear light. That takes an sRGB or float target: on any other, or with this
    /// off, the stored sRGB values are used as they are.
    bool linearLight = true;
    Fog fog{};
    Diagnostics diagnostics{};
    ColorSpace colorSpace = ColorSpace::detect;
    double time = 0.0; ///< Seconds, for flipbooks, particles and the wind.
    std::optional<Sun> sun{};
    float blendedScale =
        1.0F; ///< From 0.25 to 1: sorted blended billboards are drawn this large, and scaled up.
    Quality quality = Quality::exact;
    SortOrder sort = SortOrder::depth;
    /// Spends CPU time to skip billboards that nearer ones hide. A fast GPU may be quicker without it.
    bool occlusion = true;
    /// If false, cutouts and impostors are left for the depth test to order, and occlusion skips none of
    /// them. Which of two in one plane shows is then fixed but not promised.
    bool sortSolids = true;
    /// Whatever of a set needs no sorting is culled 128 neighbours at a time, and drawn from what is already
    /// on the GPU: solids with `sortSolids` off, shadow casters, and a blended layer that is weighted or all
    /// additive. The picture, picking and forEachDrawn are the same, but DrawStats::drawn may count whole
    /// pages.
    bool cullByPage = false;
    std::optional<Wind> wind{}; ///< It blows on the clock `time`.
};

} // namespace billboard
