#pragma once

#include <filesystem>
#include <string_view>

namespace lab {

/// Writes beside the file and then renames, so that a failure leaves what was there. Throws
/// std::runtime_error with the file and the cause.
void replaceFile(const std::filesystem::path& file, std::string_view content);

/// The first of stem-001.extension, stem-002.extension and so on that does not exist.
std::filesystem::path unusedName(const std::filesystem::path& stem, std::string_view extension);

} // namespace lab
