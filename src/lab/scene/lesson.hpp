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
    subject
};

/// The functions in build_steps.cpp, each of which turns a quad in its own way.
enum class BuildStep : std::uint8_t { quad, rightUp, cross, axis, matrix, cheat };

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
};

} // namespace lab

namespace billboard::scene_file {

template <>
inline constexpr auto
    namesOf<lab::Control> = words("technique", "facing", "solvers", "view", "transparency", "premultiply",
                                  "keep_coverage", "end_on", "culling", "roll", "fov", "particles", "code",
                                  "sprite", "markers", "impostors", "shadows", "ribbons", "stereo",
                                  "blended_scale", "none", "axial_solver", "tolerance", "soft", "additive",
                                  "directions", "declutter", "lean", "upright_depth", "subject");
template <>
inline constexpr auto namesOf<lab::BuildStep> = words("quad", "right-up", "cross", "axis", "matrix", "cheat");

} // namespace billboard::scene_file
