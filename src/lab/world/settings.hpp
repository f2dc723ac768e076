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
    billboard::Solvers solvers{};
    View view = View::normal;
    billboard::Filter filter = billboard::Filter::trilinear;
    billboard::Transparency transparency = billboard::Transparency::sorted;
    int samples = 1;
    bool linearLight = true;
    bool stretch = true;
    billboard::Diagnostics switches{}; ///< The view sets its shading and its observer for each draw.

    bool operator==(const Settings&) const = default;
};

/// Sets it for its own kind; `cross` is every kind's.
void useSolver(Settings& settings, Solver solver);

billboard::DrawOptions drawOptionsOf(const Settings& settings);

} // namespace lab
