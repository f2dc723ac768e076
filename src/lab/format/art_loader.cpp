#include "lab/format/art_loader.hpp"

#include "billboard/scene_file/art_names.hpp"
#include "billboard/sheet_file.hpp"
#include "lab/assets/builtins.hpp"
#include "lab/files/input_error.hpp"
#include "lab/format/bake_cache.hpp"
#include "lab/model/model_file.hpp"
#include "lab/scene/names.hpp"
#include "support/io/named_files.hpp"

namespace lab {
namespace {

namespace fs = std::filesystem;
using billboard::detail::findInAnyCase;
using billboard::detail::toUtf8;

} // namespace

void FileArtLoader::requireExists(const fs::path& file) {
    if (std::error_code error; !fs::exists(file, error)) {
        filesRead_.push_back(file);
        refuseMissing(file);
    }
}

ImageRef FileArtLoader::imageFile(const fs::path& file) {
    if (!billboard::detail::isSequencePattern(file)) {
        requireExists(file);
    }
    if (isModelFile(file)) {
        throw inputError(toUtf8(file) + R"(: this is a model; name it with "model", not "image")");
    }
    const auto source =
        std::make_shared<const billboard::SheetFile>(billboard::loadSheetFile(file, &filesRead_));
    warnings_.insert(warnings_.end(), source->warnings.begin(), source->warnings.end());
    return {.file = fs::absolute(file), .sheet = {source, &source->sheet}, .source = source};
}

ModelRef FileArtLoader::modelFile(const fs::path& file) {
    requireExists(file);
    const auto mesh = std::make_shared<const Mesh>(loadModel(file, filesRead_));
    warnings_.insert(warnings_.end(), mesh->warnings.begin(), mesh->warnings.end());
    return {.file = fs::absolute(file), .mesh = mesh};
}

ImageRef FileArtLoader::image(const std::string& name) {
    ImageRef& known = images_[name];
    return known.sheet ? known
                       : known = isBuiltin(name) ? builtinImage(name.substr(builtinPrefix.size()))
                                                 : imageFile(findInAnyCase(directory_, name));
}

ModelRef FileArtLoader::model(const std::string& name) {
    ModelRef& known = models_[name];
    return known.mesh ? known
                      : known = isBuiltin(name) ? builtinModel(name.substr(builtinPrefix.size()))
                                                : modelFile(findInAnyCase(directory_, name));
}

fs::path ArtLoader::fontFile(const std::string& name) {
    throw inputError(name + ": no font file can be read here");
}

fs::path FileArtLoader::fontFile(const std::string& name) {
    const fs::path file = findInAnyCase(directory_, name);
    requireExists(file);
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
        sprite.image = {.sheet = cachedBake(sprite.model, sprite.bake, progress_)};
    }
}

void FileArtLoader::bakeRoughly(Sprite& sprite) {
    if (sprite.card) {
        return bake(sprite);
    }
    sprite.image = roughBake(sprite.model, sprite.bake);
}

} // namespace lab
