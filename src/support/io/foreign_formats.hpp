#pragma once

#include <filesystem>
#include <string>

namespace billboard::detail {

/// The first bytes of a file; empty if it cannot be read.
std::string readStart(const std::filesystem::path& file);

/// Throws Error, naming the format and what to export instead, if the file is of a known kind that is not
/// read.
void refuseForeignFormat(const std::filesystem::path& file);

} // namespace billboard::detail
