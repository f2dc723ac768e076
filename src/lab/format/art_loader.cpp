#include "lab/format/art_loader.hpp"

#include "lab/files/input_error.hpp"
#include "lab/model/gltf.hpp"
#include "lab/world/builtins.hpp"
#include "lab/world/names.hpp"
#include "support/standard.hpp"

namespace lab {
namespace {

namespace fs = std::filesystem;
using billboard::detail::pathFromUtf8;
using billboard::detail::toUtf8;

constexpr std::string_view builtinPrefix = "builtin:";

bool isBuiltin(const std::string& name) {
    return sameName(name.substr(0, builtinPrefix.size()), builtinPrefix);
}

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

std::size_t fingerprintOf(const Mesh& mesh) {
    std::size_t hash = 0;
    const auto add = [&](const auto& list) {
        hash = hash * 31 + std::hash<std::string_view>()(
                               {reinterpret_cast<const char*>(list.data()), list.size() * sizeof(list[0])});
    };
    add(mesh.name);
    add(mesh.vertices);
    add(mesh.indices);
    for (const billboard::Image& texture : mesh.textures) {
        add(texture.pixels);
    }
    for (const Mesh::Part& part : mesh.parts) {
        add(std::array<double, 6>{static_cast<double>(part.indexCount),
                                  part.texture ? static_cast<double>(*part.texture) : -1.0,
                                  static_cast<double>(part.wrap[0]), static_cast<double>(part.wrap[1]),
                                  part.alphaCutoff, part.doubleSided ? 1.0 : 0.0});
    }
    return hash;
}

/// Saving a scene file opens it again, and should not bake again what the open scene still holds.
std::shared_ptr<const billboard::Sheet> bakedOnce(const Mesh& mesh, BakeOptions options,
                                                  const Progress& progress) {
    static std::map<std::tuple<std::size_t, int, int, bool>, std::weak_ptr<const billboard::Sheet>> known;
    std::erase_if(known, [](const auto& entry) { return entry.second.expired(); });
    const std::tuple key(fingerprintOf(mesh), options.views, options.viewSize, options.fromBelow);
    std::shared_ptr<const billboard::Sheet> sheet = known[key].lock();
    if (!sheet) {
        known[key] = sheet = std::make_shared<billboard::Sheet>(bakeImpostor(mesh, options, progress));
    }
    return sheet;
}

} // namespace

void FileArtLoader::requireThere(const fs::path& file) {
    if (!isThere(file)) {
        filesRead_.push_back(file);
        const std::vector<std::string> names = namesIn(file.parent_path());
        const std::vector<std::string_view> views(names.begin(), names.end());
        throw inputError(toUtf8(file) + ": no such file" + closeName(toUtf8(file.filename()), views));
    }
}

ImageRef FileArtLoader::imageFile(const fs::path& file) {
    requireThere(file);
    return {.file = fs::absolute(file),
            .sheet = std::make_shared<billboard::Sheet>(billboard::loadSheet(file, &filesRead_))};
}

ModelRef FileArtLoader::modelFile(const fs::path& file) {
    requireThere(file);
    return {.file = fs::absolute(file), .mesh = std::make_shared<Mesh>(loadGltf(file, filesRead_))};
}

ImageRef FileArtLoader::image(const std::string& name) {
    ImageRef& known = images_[name];
    return known.sheet ? known
                       : known = isBuiltin(name) ? builtinImage(name.substr(builtinPrefix.size()))
                                                 : imageFile(findFile(directory_, name));
}

ModelRef FileArtLoader::model(const std::string& name) {
    ModelRef& known = models_[name];
    return known.mesh ? known
                      : known = isBuiltin(name) ? builtinModel(name.substr(builtinPrefix.size()))
                                                : modelFile(findFile(directory_, name));
}

fs::path ArtLoader::fontFile(const std::string& name) {
    throw inputError(name + ": no font file can be read here");
}

fs::path FileArtLoader::fontFile(const std::string& name) {
    const fs::path file = findFile(directory_, name);
    requireThere(file);
    filesRead_.push_back(file);
    return fs::absolute(file);
}

void FileArtLoader::bake(Sprite& sprite) {
    const Mesh& mesh = *sprite.model.mesh;
    if (sprite.card) {
        const billboard::Impostor bounds = boundsOf(mesh);
        sprite.cardSphere = glm::vec4(bounds.centre, bounds.radius);
        sprite.image = {.sheet = std::make_shared<billboard::Sheet>(
                            billboard::Sheet{bakeCard(mesh, sprite.bake.viewSize)})};
    } else {
        sprite.image = {.sheet = bakedOnce(mesh, sprite.bake, progress_)};
    }
}

} // namespace lab
