#pragma once

#include "billboard/scene_file/input_error.hpp"
#include "billboard/scene_file/names.hpp"
#include "support/io/files.hpp"
#include "support/io/named_files.hpp"

// How a scene names its art.
namespace billboard::scene_file {

constexpr std::string_view builtinPrefix = "builtin:";

inline bool isBuiltin(const std::string& name) {
    return sameName(name.substr(0, builtinPrefix.size()), builtinPrefix);
}

/// Throws Error, with the name of a file beside it that is spelt nearly alike.
[[noreturn]] inline void refuseMissing(const std::filesystem::path& file) {
    const std::vector<std::string> names = detail::namesInFolder(file.parent_path());
    const std::vector<std::string_view> views(names.begin(), names.end());
    throw inputError(detail::toUtf8(file) + ": no such file" +
                     closeName(detail::toUtf8(file.filename()), views));
}

} // namespace billboard::scene_file
