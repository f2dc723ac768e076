#pragma once

#include "lab/world/words.hpp"

#include <cstdint>
#include <string>

// A scene's [lesson] table.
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
    blendedScale
};

template <>
inline constexpr auto namesOf<Control> = words("technique", "facing", "solvers", "view", "transparency",
                                               "premultiply", "keep_coverage", "end_on", "culling", "roll",
                                               "fov", "particles", "code", "sprite", "markers", "impostors",
                                               "shadows", "ribbons", "stereo", "blended_scale");

struct Lesson {
    std::string text;
    Control control = Control::technique;
    std::string task{};
};

} // namespace lab
