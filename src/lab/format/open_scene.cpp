#include "lab/format/open_scene.hpp"

#include "lab/files/input_error.hpp"
#include "lab/format/image_scene.hpp"
#include "lab/format/scene_reader.hpp"
#include "lab/world/builtins.hpp"
#include "lab/world/names.hpp"
#include "support/image_header.hpp"
#include "support/standard.hpp"

#include <algorithm>
#include <fstream>
#include <map>

namespace lab {
namespace {

namespace fs = std::filesystem;
using billboard::detail::pathFromUtf8;
using billboard::detail::toUtf8;

constexpr std::size_t maxSceneMebibytes = 64;

bool isThere(const fs::path& path) {
    std::error_code error;
    return fs::exists(path, error);
}

std::vector<std::string> namesIn(const fs::path& directory) {
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(directory.empty() ? "." : directory, error), end;
         !error && entry != end; entry.increment(error)) {
        names.push_back(toUtf8(entry->path().filename()));
    }
    return names;
}

/// A scene made on Windows or macOS may have any letter case. A name that fits two files is not guessed at.
fs::path findFile(const fs::path& directory, std::string name) {
    ranges::replace(name, '\\', '/');
    fs::path found = directory;
    for (const fs::path& part : pathFromUtf8(name)) {
        if (isThere(found / part)) {
            found /= part;
            continue;
        }
        const std::string wanted = toUtf8(part);
        std::vector<std::string> names = namesIn(found);
        const auto lower = [](char c) { return std::tolower(static_cast<unsigned char>(c)); };
        std::erase_if(
            names, [&](const std::string& other) { return !ranges::equal(other, wanted, {}, lower, lower); });
        found /= names.size() == 1 ? pathFromUtf8(names.front()) : part;
    }
    return found;
}

ImageRef loadImageFile(const fs::path& file, std::vector<fs::path>& filesRead) {
    filesRead.push_back(file);
    if (!isThere(file)) {
        const std::vector<std::string> names = namesIn(file.parent_path());
        const std::vector<std::string_view> views(names.begin(), names.end());
        throw inputError(toUtf8(file) + ": no such file" + closeName(toUtf8(file.filename()), views));
    }
    return {.file = fs::absolute(file),
            .pixels = std::make_shared<billboard::Image>(billboard::loadImage(file))};
}

Scene readWithImages(std::string_view bytes, const fs::path& file, std::vector<fs::path>& filesRead) {
    std::map<std::string, ImageRef> loaded;
    return readScene(bytes, toUtf8(file), [&](const std::string& name) {
        constexpr std::string_view prefix = "builtin:";
        ImageRef& image = loaded[name];
        if (!image.pixels) {
            image = sameName(name.substr(0, prefix.size()), prefix)
                        ? builtinImage(name.substr(prefix.size()))
                        : loadImageFile(findFile(file.parent_path(), name), filesRead);
        }
        return image;
    });
}

/// By content, where that tells; a TGA has no signature, but has a zero or one where text cannot.
bool isImage(const fs::path& file) {
    std::string start(16, ' ');
    if (std::error_code error; fs::is_regular_file(file, error)) {
        std::ifstream(file, std::ios::binary).read(start.data(), static_cast<std::streamsize>(start.size()));
    }
    const std::string extension = toUtf8(file.extension());
    const bool named =
        findName(words(".png", ".jpg", ".jpeg", ".tga", ".bmp", ".webp", ".avif", ".heic", ".tif", ".tiff"),
                 extension)
            .has_value();
    const bool likeTga = (start[1] == '\0' || start[1] == '\1') && start[2] > '\0' && start[2] < '\x0C' &&
                         !sameName(extension, ".toml");
    return named || likeTga || !billboard::detail::readImageHeader(start).format.empty();
}

} // namespace

OpenedScene openScene(const std::string& name, std::vector<fs::path>& filesRead) {
    const fs::path file = pathFromUtf8(name);
    if (std::error_code error; !fs::is_regular_file(file, error)) {
        const std::vector<BuiltinScene> scenes = builtinScenes();
        std::vector<std::string_view> names(scenes.size());
        ranges::transform(scenes, names.begin(), &BuiltinScene::name);
        if (const std::optional<std::size_t> index = findName(names, name)) {
            return {readWithImages(scenes[*index].text, pathFromUtf8(scenes[*index].path), filesRead)};
        }
        if (!file.has_extension() && !isThere(file)) {
            throw inputError(name + ": no such file or built-in scene" + closeName(name, names));
        }
    }
    if (isImage(file)) {
        return {imageScene({.name = toUtf8(file.stem()), .image = loadImageFile(file, filesRead)}), true};
    }
    filesRead.push_back(file);
    return {readWithImages(billboard::detail::readFile(file, maxSceneMebibytes), file, filesRead)};
}

} // namespace lab
