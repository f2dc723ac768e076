#pragma once

#include <string>
#include <string_view>

// What is known of the shaders of earlier releases, so that a user's copy of them keeps working. Each text
// has plain line ends, and ends with one.
namespace billboard::detail {

bool wasReleased(std::string_view name);
bool isReleasedCopy(std::string_view name, std::string_view text);
/// Whether it still holds the line that a released file of this name began with.
bool descendsFromRelease(std::string_view name, std::string_view text);
/// Lets the first release's cpu_matrix.vert read its matrices from where they are now. Line numbers stay.
std::string portedToThisRelease(std::string_view name, std::string text);
/// Whether the line declares a uniform that `uniforms` has too. Up to 1.2, each file declared those that it
/// read.
bool repeatsUniform(std::string_view line, std::string_view uniforms);

} // namespace billboard::detail
