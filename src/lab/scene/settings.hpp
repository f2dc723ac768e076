#pragma once

#include "billboard/draw_options.hpp"

#include <string_view>

namespace lab {

enum class View : std::uint8_t { normal, compare, error, overdraw, wireframe, observer };
enum class Solver : std::uint8_t { cross, trigFree, acos, projection, iterative };

/// A scene's [render] table.
struct Settings {
    billboard::Technique technique = billboard::Technique::vertexShader;
    billboard::Facing facing = billboard::Facing::plane;
    billboard::SphericalSolver sphericalSolver = billboard::SphericalSolver::cross;
    billboard::CylindricalSolver cylindricalSolver = billboard::CylindricalSolver::cross;
    billboard::AxialSolver axialSolver = billboard::AxialSolver::cross;
    float step = billboard::IterationOptions{}.step;
    float tolerance = billboard::IterationOptions{}.tolerance;
    View view = View::normal;
    billboard::Filter filter = billboard::Filter::trilinear;
    billboard::Transparency transparency = billboard::Transparency::sorted;
    int samples = 1;
    bool linearLight = true;
    bool premultiply = true;
    bool keepCoverage = true;
    bool blendFrames = true;
    bool endOn = true;
    bool minPixels = true;
    bool soft = true;
    bool stretch = true;
    bool alphaToCoverage = true;
    bool cameraRelative = true;
    bool culling = true;
    bool fastPaths = true;

    bool operator==(const Settings&) const = default;
};

/// Sets it for its own kind; `cross` is every kind's.
void useSolver(Settings& settings, Solver solver);

billboard::DrawOptions drawOptionsOf(const Settings& settings);

} // namespace lab
