#pragma once

#include <filesystem>
#include <span>
#include <string_view>

namespace lab {

struct FileContent {
    std::filesystem::path file;
    std::string_view content;
};

/// Writes beside every file before it renames any, so that a failure leaves all that was there. A read-only
/// file is not replaced. Throws std::runtime_error with the file and the cause.
void replaceFiles(std::span<const FileContent> files);
void replaceFile(const std::filesystem::path& file, std::string_view content);

/// Throws Error if `output` is one of `others`, under any name. `role` says what those are, as in "an input".
void refuseToReplace(const std::filesystem::path& output, std::span<const std::filesystem::path> others,
                     std::string_view role);

/// The first of stem-001.extension, stem-002.extension and so on that does not exist.
std::filesystem::path unusedName(const std::filesystem::path& stem, std::string_view extension);

} // namespace lab
