#include "lab/format/open_scene.hpp"

#include "billboard/scene_file/prescan.hpp"
#include "billboard/scene_file/text_encoding.hpp"
#include "billboard/sheet_file.hpp"
#include "lab/assets/builtins.hpp"
#include "lab/files/input_error.hpp"
#include "lab/format/bake_cache.hpp"
#include "lab/format/drafts.hpp"
#include "lab/format/font_library.hpp"
#include "lab/format/image_scene.hpp"
#include "lab/format/scene_archive.hpp"
#include "lab/format/scene_reader.hpp"
#include "lab/format/scene_writer.hpp"
#include "lab/model/model_file.hpp"
#include "lab/scene/names.hpp"
#include "lab/scene/sprites.hpp"
#include "support/image/image_header.hpp"
#include "support/io/foreign_formats.hpp"
#include "support/io/named_files.hpp"
#include "support/standard.hpp"

#include <algorithm>

namespace lab {
namespace {

namespace fs = std::filesystem;
using billboard::detail::pathFromUtf8;
using billboard::detail::toUtf8;

void addLine(std::string& text, const std::string& line) {
    text += (text.empty() || line.empty() ? "" : "\n") + line;
}

bool drawsNothing(const Document& document) {
    return document.billboards.empty() && document.scatters.empty() && document.emitters.empty() &&
           document.guns.empty() && document.start.fired.empty() && document.ribbons.empty() &&
           document.texts.empty() && document.walkers.empty();
}

OpenedScene readWithArt(std::string_view bytes, const fs::path& file, FileArtLoader art) {
    OpenedScene opened{readScene(bytes, toUtf8(file), art)};
    opened.textHash = std::hash<std::string_view>()(bytes);
    if (drawsNothing(opened.document)) {
        opened.isEmpty = decodeText(bytes, toUtf8(file)).text.find_first_not_of(" \t\n") == std::string::npos;
        opened.warning =
            toUtf8(file) +
            ": the scene has nothing to draw; add a [[billboard]], a [[scatter]] or an [[emitter]]";
    }
    for (const std::vector<std::string>& warnings : {opened.document.warnings, art.warnings()}) {
        for (const std::string& warning : warnings) {
            addLine(opened.warning, warning);
        }
    }
    return opened;
}

/// The archive's own scene, or else `draft`, which has unsaved changes to it.
OpenedScene openArchive(const fs::path& archive, const Progress& progress, const fs::path& draft = {}) {
    const UnpackedScene unpacked = unpackScene(archive);
    const auto namingArchive = [&](const std::string& message) {
        return withArchiveName(message, unpacked.folder, archive);
    };
    try {
        const fs::path& file = draft.empty() ? unpacked.sceneFile : draft;
        std::vector<fs::path> neverChanged;
        OpenedScene opened = readWithArt(
            billboard::detail::readFile(file, maxSceneMebibytes), file,
            FileArtLoader(draft.empty() ? file.parent_path() : unpacked.folder, neverChanged, progress));
        opened.warning = namingArchive(opened.warning);
        opened.textHash = unpacked.hash;
        opened.unpackedIn = unpacked.folder;
        return opened;
    } catch (const billboard::Error& error) {
        throw billboard::Error(error.code(), namingArchive(error.what()));
    }
}

bool isModel(const fs::path& file) {
    return isModelFile(file) || billboard::detail::readStart(file).starts_with("glTF");
}

/// Plays the first animation, in its true shape, and says what else there is.
void playFirstAnimation(Sprite& sprite, const fs::path& file, std::string& notice) {
    constexpr std::size_t maxListed = 8;
    const billboard::SheetFile& source = *sprite.image.source;
    const std::vector<std::string> names = animationNames(sprite);
    sprite.options.ownShapes = !source.sheet.cells.empty();
    sprite.ownDelays = ownFrameRate(source.sheet).has_value();
    sprite.options.blendFrames = source.sheet.cells.empty(); // Drawn poses would show twice in a cross-fade.
    sprite.animation = source.animations.empty() ? "" : names.front();
    if (!source.animations.empty() && names.size() > 1) {
        std::string others;
        for (std::size_t i = 1; i < std::min(names.size(), maxListed + 1); ++i) {
            others += (i > 1 ? ", " : "") + inQuotes(names[i]);
        }
        addLine(notice, toUtf8(file) + ": playing " + inQuotes(names.front()) + "; it also has " + others +
                            (names.size() > maxListed + 1 ? " and more" : ""));
    }
    const bool still = source.sheet.cells.empty() && !source.sheet.impostor;
    if (const std::optional<fs::path> pattern =
            still ? billboard::detail::sequenceAround(file) : std::nullopt) {
        sprite.image.sequence = *pattern;
        addLine(notice, toUtf8(file) + " is one of a numbered sequence: open " +
                            inQuotes(toUtf8(pattern->filename())) + " to play it");
    }
}

OpenedScene openArt(const fs::path& file, FileArtLoader art) {
    Sprite sprite{.name = toUtf8(file.stem())};
    std::string notice;
    if (isModel(file)) {
        sprite.model = art.modelFile(file);
        art.bake(sprite);
    } else {
        sprite.image = art.imageFile(file);
        playFirstAnimation(sprite, file, notice);
    }
    for (const std::string& warning : art.warnings()) {
        addLine(notice, warning);
    }
    addLine(notice, adviceOn(sprite));
    return {imageScene(sprite), true, notice};
}

bool isFont(const fs::path& file) {
    return findName(words(".ttf", ".otf", ".ttc", ".otc", ".woff", ".woff2"),
                    billboard::detail::lowerExtension(file))
        .has_value();
}

OpenedScene openFontSample(const fs::path& file, const FileArtLoader& art) {
    const FontRef font{.builtin = "", .file = fs::weakly_canonical(fs::absolute(file))};
    openFont(font, 0); // So that a failure names the font, and no line of a scene.
    Document sample;
    sample.title = toUtf8(file.stem());
    sample.start.camera = {.position = {0.0, 0.0, 10.0}, .target = {0.0, 0.0, 0.0}};
    sample.texts = {{.text = "Billboard Lab\nAaBbGgQq 0123456789", .font = font}};
    OpenedScene opened = readWithArt(writeScene(sample, art.directory()), file, art);
    opened.isImage = true;
    return opened;
}

/// By content, where that tells; a TGA has no signature, but has a zero or one where text cannot.
bool isImage(const fs::path& file) {
    const std::string start = billboard::detail::readStart(file) + "   ";
    const std::string extension = billboard::detail::lowerExtension(file);
    const bool named = findName(words(".png", ".apng", ".jpg", ".jpeg", ".tga", ".bmp", ".webp", ".avif",
                                      ".heic", ".tif", ".tiff", ".gif", ".json", ".xml", ".atlas"),
                                extension)
                           .has_value() ||
                       (extension == ".txt" && billboard::detail::lowerExtension(file.stem()) == ".atlas");
    const bool likeTga = (start[1] == '\0' || start[1] == '\1') && start[2] > '\0' && start[2] < '\x0C' &&
                         extension != ".toml";
    return named || likeTga || !billboard::detail::readImageHeader(start).format.empty();
}

/// A scene may have any name. But if it fails and shows no sign of being one, its TOML error would only
/// mislead.
OpenedScene readAsScene(const fs::path& file, const FileArtLoader& art) {
    const std::string bytes = billboard::detail::readFile(file, maxSceneMebibytes);
    try {
        return readWithArt(bytes, file, art);
    } catch (const billboard::Error&) {
        const std::string extension = billboard::detail::lowerExtension(file);
        const auto mentions = [&](std::string_view sign) { return bytes.find(sign) != std::string::npos; };
        if (extension == ".toml" ||
            ranges::any_of(words("[sprite.", "[camera]", "[world]", "[render]", "[[billboard]]"), mentions)) {
            throw;
        }
        throw billboard::Error(
            billboard::ErrorCode::unsupportedFormat,
            toUtf8(file) +
                ": this kind of file is not supported. Open a scene (.toml or .zip), a picture (PNG, "
                "JPEG, GIF, WebP, TGA or BMP), an atlas (.json, .xml or .atlas), a model (glTF or OBJ) or a "
                "font");
    }
}

OpenedScene openAnyKind(const std::string& name, std::vector<fs::path>& filesRead, const Progress& progress) {
    const fs::path file = pathFromUtf8(name);
    const FileArtLoader art(file.parent_path(), filesRead, progress);
    if (std::error_code error; !fs::is_regular_file(file, error)) {
        const std::vector<BuiltinScene> scenes = builtinScenes();
        std::vector<std::string_view> names(scenes.size());
        ranges::transform(scenes, names.begin(), &BuiltinScene::name);
        if (const std::optional<std::size_t> index = findName(names, name)) {
            OpenedScene opened = readWithArt(scenes[*index].text, pathFromUtf8(scenes[*index].path), art);
            opened.builtinName = names[*index];
            return opened;
        }
        if (!file.has_extension() && !fs::exists(file, error)) {
            throw inputError(name + ": no such file or built-in scene" + closeName(name, names));
        }
    }
    if (isArchiveFile(file)) {
        return openArchive(filesRead.emplace_back(file), progress);
    }
    if (isFont(file)) {
        return openFontSample(file, art);
    }
    billboard::detail::refuseForeignFormat(file);
    if (isModel(file) || isImage(file)) {
        return openArt(file, art);
    }
    filesRead.push_back(file);
    if (const std::optional<Draft> draft = findDraft(file.parent_path(), file);
        draft && draft->kind == Draft::Kind::archive) {
        return openArchive(filesRead.emplace_back(pathFromUtf8(draft->of)), progress, file);
    }
    return readAsScene(file, art);
}

} // namespace

OpenedScene openScene(const std::string& name, std::vector<fs::path>& filesRead, const Progress& progress) {
    BackgroundBaker* const baker = backgroundBaker();
    if (baker != nullptr) {
        baker->beginScene();
    }
    OpenedScene opened = openAnyKind(name, filesRead, progress);
    if (baker != nullptr) {
        baker->finishScene(name);
    }
    return opened;
}

Document withArtReadAgain(const Document& document, const std::string& name, std::vector<fs::path>& filesRead,
                          const Progress& progress) {
    const fs::path folder = fs::weakly_canonical(fs::absolute(pathFromUtf8(name)).parent_path());
    FileArtLoader art(exists(folder) ? folder : fs::current_path(), filesRead, progress);
    return readScene(writeScene(document, art.directory()), name + ", with your changes", art);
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
