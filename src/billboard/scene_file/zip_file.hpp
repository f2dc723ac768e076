#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

// ZIP archives in memory. Reading and writing have the same limits and the same rule for names, so whatever
// is written can be read.
namespace billboard::scene_file {

/// Of the archive, and of its files together.
constexpr std::size_t maxZipMebibytes = 1024;
constexpr std::size_t maxZipFiles = 16'384;

/// `files` has each one's content by its name. Throws Error.
std::string writeZip(const std::map<std::string, std::string>& files);

/// Checks every name and size, and only then gives each file to `take`. A name is a relative path with
/// slashes, which on no system leads out of the folder that it is put in. Throws Error, naming `archive`.
void readZip(std::string_view bytes, const std::string& archive,
             const std::function<void(const std::string& name, std::string_view content)>& take);

} // namespace billboard::scene_file
