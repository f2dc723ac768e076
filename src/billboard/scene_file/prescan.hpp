#pragma once

#include <string>

namespace billboard::scene_file {

/// One pass over a scene's text before the TOML parser, which recurses once for each level of nesting.
/// Throws past 64 levels, dotted keys included. Mends, keeping every line's number, what TOML would refuse
/// or misread: the backslashes of a Windows path given as an `image` or `model`, and no-break spaces between
/// tokens.
std::string prescan(std::string_view text, const std::string& file);

/// Throws as prescan does.
bool hasComments(std::string_view text, const std::string& file);

} // namespace billboard::scene_file
