#pragma once

#include "billboard/draw_options.hpp"
#include "billboard/scene_file/enum_names.hpp"
#include "billboard/text.hpp"

#include <array>

// The words for each choice, shared by scene files, the command line, the report and the panel.
namespace billboard::scene_file {

template <>
inline constexpr auto namesOf<Kind> = words("spherical", "cylindrical", "axial", "fixed");
template <>
inline constexpr auto namesOf<SizeUnit> = words("world", "pixels");
template <>
inline constexpr auto namesOf<Blend> = words("alpha", "additive", "cutout", "multiply");
template <>
inline constexpr auto namesOf<Technique> = words("cpu-matrix", "view-cheat", "vertex-shader");
template <>
inline constexpr auto namesOf<Facing> = words("plane", "eye");
template <>
inline constexpr auto namesOf<Filter> = words("nearest", "bilinear", "trilinear", "pixel");
template <>
inline constexpr auto namesOf<SortOrder> = words("depth", "ground");
template <>
inline constexpr auto namesOf<Transparency> = words("sorted", "weighted", "unsorted");
template <>
inline constexpr auto namesOf<SphericalSolver> = words("cross", "trig-free");
template <>
inline constexpr auto namesOf<CylindricalSolver> = words("cross", "acos");
template <>
inline constexpr auto namesOf<AxialSolver> = words("cross", "projection", "iterative");
template <>
inline constexpr auto namesOf<Alpha> = words("straight", "premultiplied", "brightness");
template <>
inline constexpr auto namesOf<TextAlign> = words("center", "left", "right");

/// Ends in a zero, like the literal that it is.
template <class Enum>
const char* nameOf(Enum value) {
    return namesOf<Enum>[static_cast<std::size_t>(value)].data();
}

/// Ignores letter case, spaces at the ends, and the difference between '-', '_' and ' '.
bool sameName(std::string_view a, std::string_view b);

/// Equal for names that sameName accepts.
std::string foldedName(std::string_view name);

/// The exact match, or else the only one that sameName accepts.
std::optional<std::size_t> findName(std::span<const std::string_view> names, std::string_view wanted);

/// Such as: unknown kind "axail"; did you mean "axial"?
std::string unknownName(std::string_view what, std::string_view given,
                        std::span<const std::string_view> names);

/// The same, as words to put after another message. Empty unless one of the names is close.
std::string closeName(std::string_view given, std::span<const std::string_view> names);

/// In quotes, and cut short if it is very long.
std::string inQuotes(std::string_view text);

} // namespace billboard::scene_file
