#include "lab/assets/builtins.hpp"

#include "lab/files/input_error.hpp"
#include "lab/model/gltf.hpp"
#include "lab/scene/names.hpp"

namespace lab {
namespace {

std::string_view stemAfter(char separator, std::string_view path) {
    path = path.substr(0, path.rfind('.'));
    return path.substr(path.find(separator) + 1);
}

/// The value of a line such as `title = "..."`, without reading the whole scene and its images.
std::string_view quotedAfter(std::string_view start, std::string_view text) {
    const std::size_t found = text.find(start);
    text = found == std::string_view::npos ? std::string_view() : text.substr(found + start.size());
    return text.substr(0, text.find('"'));
}

std::pair<std::string, std::string_view> builtinFile(std::string_view folder, std::string_view what,
                                                     std::string_view name) {
    std::vector<std::string_view> names;
    std::vector<std::string_view> contents;
    for (const auto& file : embeddedAssets()) {
        if (file.name.starts_with(folder)) {
            names.push_back(stemAfter('/', file.name));
            contents.push_back(file.content);
        }
    }
    const std::optional<std::size_t> index = findName(names, name);
    if (!index) {
        throw inputError(unknownName(what, name, names));
    }
    return {std::string(names[*index]), contents[*index]};
}

} // namespace

std::vector<BuiltinScene> builtinScenes() {
    std::vector<BuiltinScene> scenes;
    for (const auto& file : embeddedAssets()) {
        if (file.name.starts_with("scenes/")) {
            scenes.push_back({stemAfter('-', file.name), quotedAfter("title = \"", file.content), file.name,
                              file.content, quotedAfter("\nchapter = \"", file.content)});
        }
    }
    return scenes;
}

ImageRef builtinImage(std::string_view name) {
    const auto [found, bytes] = builtinFile("sprites/", "built-in image", name);
    return {.builtin = found,
            .sheet = std::make_shared<billboard::Sheet>(billboard::Sheet{
                billboard::decodeImage(std::as_bytes(std::span(bytes)), "builtin:" + found)})};
}

ModelRef builtinModel(std::string_view name) {
    const auto [found, bytes] = builtinFile("models/", "built-in model", name);
    return {.builtin = found, .mesh = std::make_shared<Mesh>(readGltf(bytes, "builtin:" + found, {}))};
}

} // namespace lab
