#include "lab/assets/builtins.hpp"

#include "lab/files/input_error.hpp"
#include "lab/model/gltf.hpp"
#include "lab/scene/names.hpp"

#include <map>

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

/// Decodes it only if nothing holds it from before.
template <class Art, class Decode>
std::shared_ptr<const Art> sharedArt(const std::string& name, const Decode& decode) {
    static std::map<std::string, std::weak_ptr<const Art>> known;
    std::shared_ptr<const Art> art = known[name].lock();
    if (!art) {
        known[name] = art = std::make_shared<const Art>(decode());
    }
    return art;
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
    const auto file = builtinFile("sprites/", "built-in image", name);
    return {.builtin = file.first, .sheet = sharedArt<billboard::Sheet>(file.first, [&] {
                                       return billboard::Sheet{billboard::decodeImage(
                                           std::as_bytes(std::span(file.second)), "builtin:" + file.first)};
                                   })};
}

ModelRef builtinModel(std::string_view name) {
    const auto file = builtinFile("models/", "built-in model", name);
    return {.builtin = file.first, .mesh = sharedArt<Mesh>(file.first, [&] {
                                       return readGltf(file.second, "builtin:" + file.first, {});
                                   })};
}

} // namespace lab
