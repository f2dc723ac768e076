#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace billboard::detail {

/// Throws Error, naming the file and the cause, if it cannot be read or is over `maxMebibytes`.
std::string readFile(const std::filesystem::path& file, std::size_t maxMebibytes);

// Text is UTF-8 throughout. These are the only way between it and a path: Windows would assume a code page.
std::string toUtf8(const std::filesystem::path& path);
std::filesystem::path pathFromUtf8(std::string_view text);

/// A file compiled into the program by cmake/embed.cmake.
struct EmbeddedFile {
    std::string_view name;
    std::string_view content;
};

/// Null if there is none of that name.
const EmbeddedFile* findFile(std::span<const EmbeddedFile> files, std::string_view name);

} // namespace billboard::detail
