#pragma once

#include "billboard/sheet_file.hpp"

// Animations that an atlas gives only by how it names its frames.
namespace billboard::detail {

/// "walk" for "walk.png".
std::string_view withoutExtension(std::string_view frameName);

/// "walk" for "walk/1.png", "walk_02" or "walk (3)". Nothing if the name does not end in a number.
std::optional<std::string_view> runNameOf(std::string_view frameName);

/// Each run of numbered frames, in the order of their numbers. The runs are in the order of their first
/// mention.
std::vector<Animation> numberedRuns(std::span<const std::string> frameNames);

/// Whether the names are all the same but for one number.
bool differOnlyInNumber(std::span<const std::string> frameNames);

} // namespace billboard::detail
