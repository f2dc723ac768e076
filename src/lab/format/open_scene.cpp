#include "lab/format/open_scene.hpp"

#include "lab/files/input_error.hpp"
#include "lab/format/image_scene.hpp"
#include "lab/format/prescan.hpp"
#include "lab/format/scene_reader.hpp"
#include "lab/format/text_encoding.hpp"
#include "lab/world/builtins.hpp"
#include "lab/world/names.hpp"
#include "lab/world/sprites.hpp"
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

OpenedScene readWithArt(std::string_view bytes, const fs::path& file, FileArtLoader art) {
    OpenedScene opened{readScene(bytes, toUtf8(file), art)};
    const Scene& scene = opened.scene;
    if (scene.billboards.empty() && scene.scatters.empty() && scene.emitters.empty() &&
        scene.ribbons.empty() && scene.guns.empty() && scene.fired.empty()) {
        opened.warning =
            toUtf8(file) +
            ": the scene has nothing to draw; add a [[billboard]], a [[scatter]] or an [[emitter]]";
    }
    return opened;
}

bool isModel(const fs::path& file) {
    return findName(words(".gltf", ".glb"), toUtf8(file.extension())).has_value();
}

OpenedScene openArt(const fs::path& file, FileArtLoader art) {
    Sprite sprite{.name = toUtf8(file.stem())};
    if (isModel(file)) {
        sprite.model = art.modelFile(file);
        art.bake(sprite);
    } else {
        sprite.image = art.imageFile(file);
        sprite.ownDelays = ownFrameRate(*sprite.image.sheet).has_value();
    }
    return {imageScene(sprite), true, adviceOn(sprite)};
}

/// By content, where that tells; a TGA has no signature, but has a zero or one where text cannot.
bool isImage(const fs::path& file) {
    std::string start(16, ' ');
    if (std::error_code error; fs::is_regular_file(file, error)) {
        std::ifstream(file, std::ios::binary).read(start.data(), static_cast<std::streamsize>(start.size()));
    }
    const std::string extension = toUtf8(file.extension());
    const bool named = findName(words(".png", ".jpg", ".jpeg", ".tga", ".bmp", ".webp", ".avif", ".heic",
                                      ".tif", ".tiff", ".gif", ".json"),
                                extension)
                           .has_value();
    const bool likeTga = (start[1] == '\0' || start[1] == '\1') && start[2] > '\0' && start[2] < '\x0C' &&
                         !sameName(extension, ".toml");
    return named || likeTga || !billboard::detail::readImageHeader(start).format.empty();
}

} // namespace

OpenedScene openScene(const std::string& name, std::vector<fs::path>& filesRead, const Progress& progress) {
    const fs::path file = pathFromUtf8(name);
    const FileArtLoader art(file.parent_path(), filesRead, progress);
    if (std::error_code error; !fs::is_regular_file(file, error)) {
        const std::vector<BuiltinScene> scenes = builtinScenes();
        std::vector<std::string_view> names(scenes.size());
        ranges::transform(scenes, names.begin(), &BuiltinScene::name);
        if (const std::optional<std::size_t> index = findName(names, name)) {
            return readWithArt(scenes[*index].text, pathFromUtf8(scenes[*index].path), art);
        }
        if (!file.has_extension() && !fs::exists(file, error)) {
            throw inputError(name + ": no such file or built-in scene" + closeName(name, names));
        }
    }
    if (isModel(file) || isImage(file)) {
        return openArt(file, art);
    }
    filesRead.push_back(file);
    return readWithArt(billboard::detail::readFile(file, maxSceneMebibytes), file, art);
}

bool fileHasComments(const fs::path& file) {
    try {
        return hasComments(
            decodeText(billboard::detail::readFile(file, maxSceneMebibytes), toUtf8(file)).text,
            toUtf8(file));
    } catch (const billboard::Error&) {
        return false;
    } // No scene at all, or not there.
}

} // namespace lab
