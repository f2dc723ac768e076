#pragma once

#include "billboard/camera.hpp"
#include "billboard/facing.hpp"

#include <optional>

namespace billboard {

/// Where and how the turn is computed.
enum class Technique : std::uint8_t { cpuMatrix, viewCheat, vertexShader };
enum class Facing : std::uint8_t { plane, eye };
enum class Filter : std::uint8_t { nearest, bilinear, trilinear };
enum class Transparency : std::uint8_t { sorted, weighted, unsorted };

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

/// Lets exp(-(density * distance)^2) of a billboard through.
struct Fog {
    Color color{};
    float density = 0.0F;
};

enum class Shading : std::uint8_t {
    textured,
    facingError, ///< Opaque, in viridis: the angle from the eye-facing front, 0 to 60 degrees.
    overdraw,    ///< Adds 1 to the red channel for each fragment. Needs a float target.
    wireframe,
    tag, ///< Opaque: DrawnBillboard::tag as four bytes, lowest in red. Needs a plain RGBA8 target.
};

/// For seeing what the renderer does. Each switch, turned off, brings back the fault or the cost it cures.
struct Diagnostics {
    Shading shading = Shading::textured;
    std::optional<Camera> observer{}; ///< Looks on from here, while facing and culling follow the camera.
    bool premultiply = true;
    bool keepCoverage = true;
    bool blendFrames = true;
    bool endOn = true;
    bool minPixels = true;
    bool soft = true;
    bool alphaToCoverage = true;
    bool cameraRelative = true;
    bool culling = true;
    bool fastPaths = true; ///< Fitted outlines, specialised shaders, and skipping what smoke hides.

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
};

} // namespace billboard
