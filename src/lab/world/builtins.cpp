#include "lab/world/builtins.hpp"

#include "lab/files/input_error.hpp"
#include "lab/world/names.hpp"

namespace lab {
namespace {

std::string_view stemAfter(char separator, std::string_view path) {
    path = path.substr(0, path.rfind('.'));
    return path.substr(path.find(separator) + 1);
}

/// Without reading the whole scene and its images.
std::string_view titleOf(std::string_view text) {
    constexpr std::string_view key = "title = \"";
    text.remove_prefix(text.find(key) + key.size());
    return text.substr(0, text.find('"'));
}

} // namespace

std::vector<BuiltinScene> builtinScenes() {
    std::vector<BuiltinScene> scenes;
    for (const auto& file : embeddedAssets()) {
        if (file.name.starts_with("scenes/")) {
            scenes.push_back({stemAfter('-', file.name), titleOf(file.content), file.name, file.content});
        }
    }
    return scenes;
}

ImageRef builtinImage(std::string_view name) {
    std::vector<std::string_view> names;
    std::vector<std::string_view> contents;
    for (const auto& file : embeddedAssets()) {
        if (file.name.starts_with("sprites/")) {
            names.push_back(stemAfter('/', file.name));
            contents.push_back(file.content);
        }
    }
    const std::optional<std::size_t> index = findName(names, name);
    if (!index) {
        throw inputError(unknownName("built-in image", name, names));
    }
    const std::string found(names[*index]);
    return {.builtin = found,
            .pixels = std::make_shared<billboard::Image>(
                billboard::decodeImage(std::as_bytes(std::span(contents[*index])), "builtin:" + found))};
}

} // namespace lab
