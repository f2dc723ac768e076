#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Finding the files that a scene, a model or an atlas names.
namespace billboard::detail {

/// With its dot, in lower case.
std::string lowerExtension(const std::filesystem::path& file);

std::vector<std::string> namesInFolder(const std::filesystem::path& folder);

/// False for a URL or a network path.
bool isLocalName(std::string_view name);

/// A folder whose name ends in this holds what came out of an archive. No file in it can name one outside it.
constexpr std::string_view unpackedSuffix = ".billboard-unpacked";

/// The folder of that kind which `path` is in, if there is one.
std::filesystem::path unpackedRootOf(const std::filesystem::path& path);

/// How many folders above its start a relative path goes, at the most.
int levelsClimbedBy(const std::filesystem::path& path);

/// A name written on Windows or macOS may have backslashes and any letter case. A name that fits two files is
/// not guessed at. Throws Error if it leads out of an unpacked archive.
std::filesystem::path findInAnyCase(const std::filesystem::path& folder, std::string name);

/// A file that `owner` names. If it is not there, one of that name beside `owner` will do: exporters write
/// the paths of the artist's machine, and a browser's file picker loses folders.
std::filesystem::path findNamedFile(const std::filesystem::path& owner, const std::string& name);

/// Orders runs of digits by their value, so that "2" comes before "10".
bool inNumberOrder(std::string_view a, std::string_view b);

/// Whether the file's name has a `*` that stands for any text, since no file has that very name.
bool isSequencePattern(const std::filesystem::path& file);

/// The files that match, in the order of their numbers.
std::vector<std::filesystem::path> sequenceFiles(const std::filesystem::path& pattern);

/// `walk_*.png` for `walk_01.png`, if there are other such files and they differ only in that number.
std::optional<std::filesystem::path> sequenceAround(const std::filesystem::path& file);

} // namespace billboard::detail
