#pragma once

#include "lab/scene/names.hpp"

#include <cstdint>
#include <optional>
#include <string>

// A scene's [lesson] table. docs/lesson-format.md describes every field.
namespace lab {

/// The panel's controls that a lesson can put under its text.
enum class Control : std::uint8_t {
    technique,
    facing,
    solvers,
    view,
    transparency,
    premultiply,
    keepCoverage,
    endOn,
    culling,
    roll,
    fov,
    particles,
    code,
    sprite,
    markers,
    impostors,
    shadows,
    ribbons,
    stereo,
    blendedScale,
    none,
    axialSolver,
    tolerance,
    soft,
    additive,
    directions,
    declutter,
    lean,
    uprightDepth,
    subject,
    way,
    amount
};

/// The functions in build_steps.cpp, each of which turns a quad in its own way.
enum class BuildStep : std::uint8_t { quad, rightUp, cross, axis, matrix, cheat };

/// The folders of examples/lessons.
enum class Example : std::uint8_t { quads, particles, healthBar, grass };
enum class QuadWay : std::uint8_t { points, geometryShader, instancing, vertexNumber };
constexpr std::size_t quadWayCount = 4;
constexpr float mostGravity = 20.0F; ///< Of the particles example, at an amount of 1.

struct Lesson {
    std::string text;
    Control control = Control::technique;
    std::string task{};
    Control secondControl = Control::none;
    std::string chapter{};
    /// The width over the height that holds the subject. A narrower pane zooms out to keep that width.
    std::optional<float> aspect{};
    std::optional<BuildStep> build{};
    std::string
        edit{};      ///< A line that the code control can put before gl_Position, for those with no keyboard.
    int subject = 0; ///< The [[billboard]] whose vectors a build step shows.
    std::string formula{};
    std::string source{}; ///< The code that its web page shows.
    std::optional<Example> example{};
    QuadWay way = QuadWay::instancing;
    float amount = 0.5F; ///< The one number that an example takes.
    bool timed = false;
};

} // namespace lab

namespace billboard::scene_file {

template <>
inline constexpr auto namesOf<lab::Control> = words("technique", "facing", "solvers", "view", "transparency",
                                                    "premultiply", "keep_coverage", "end_on", "culling",
                                                    "roll", "fov", "particles", "code", "sprite", "markers",
                                                    "impostors", "shadows", "ribbons", "stereo",
                                                    "blended_scale", "none", "axial_solver", "tolerance",
                                                    "soft", "additive", "directions", "declutter", "lean",
                                                    "upright_depth", "subject", "way", "amount");
template <>
inline constexpr auto namesOf<lab::Example> = words("quads", "particles", "health-bar", "grass");
template <>
inline constexpr auto namesOf<lab::QuadWay> = words("points", "geometry-shader", "instancing",
                                                    "vertex-number");
template <>
inline constexpr auto namesOf<lab::BuildStep> = words("quad", "right-up", "cross", "axis", "matrix", "cheat");

} // namespace billboard::scene_file
