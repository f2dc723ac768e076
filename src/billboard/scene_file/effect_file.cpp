#include "billboard/scene_file/effect_file.hpp"

#include "billboard/common/cells.hpp"
#include "billboard/scene_file/art_names.hpp"
#include "billboard/scene_file/billboard_schema.hpp"
#include "billboard/scene_file/own_delays.hpp"
#include "billboard/scene_file/picture_schema.hpp"
#include "billboard/scene_file/table_reader.hpp"
#include "billboard/scene_file/unpack.hpp"
#include "billboard/scene_file/zip_file.hpp"
#include "support/standard.hpp"

namespace billboard::scene_file {

template <class Visitor>
void fields(Visitor& v, EffectSprite& sprite) {
    for (const std::string_view key : {"model", "card", "views", "view_size", "from_below", "handover",
                                       "handover_elevation", "card_size"}) {
        v.check(!v.skip(key), {key},
                "only the lab takes " + std::string(key) +
                    ". For an effect, name an image, such as one that billboard-lab bake has made");
    }
    v.require("image");
    v("image", sprite.image);
    pictureFields(v, sprite);
}

template <class Visitor>
void fields(Visitor& v, EffectFile& file) {
    v.version();
    v.sprites("sprite", file.sprites);
    v.list("emitter", file.emitters);
    for (const std::string_view setting :
         {"title", "lesson", "camera", "observer", "world", "render", "shots", "shot"}) {
        v.skip(setting);
    }
    for (const std::string_view list : {"billboard", "scatter", "ribbon", "walker", "text", "gun"}) {
        if (v.skip(list)) {
            v.warnAt(list, "[[" + std::string(list) + "]] is no effect, and is not loaded");
        }
    }
    v.check(!file.emitters.empty(), {}, "the scene has no [[emitter]], and so no effect");
}

namespace {

struct EffectContext;
using EffectReader = TableReader<EffectContext>;

EffectImage builtinParticleImage(const std::string& name) {
    const std::span<const detail::EmbeddedFile> files = embeddedParticleImages();
    std::vector<std::string_view> names(files.size());
    ranges::transform(files, names.begin(), [](const detail::EmbeddedFile& one) {
        return one.name.substr(0, one.name.rfind('.'));
    });
    const std::optional<std::size_t> index = findName(names, name.substr(builtinPrefix.size()));
    if (!index) {
        throw inputError(unknownName("built-in image for effects", name.substr(builtinPrefix.size()), names));
    }
    return {std::make_shared<const Sheet>(
        Sheet{decodeImage(std::as_bytes(std::span(files[*index].content)), name)})};
}

/// Makes its sheet the one that is drawn. Throws Error if the options do not fit it.
void cutFrames(EffectSprite& sprite) {
    if (!sprite.animation.empty()) {
        sprite.image.sheet =
            std::make_shared<const Sheet>(selectAnimation(*sprite.image.source, sprite.animation));
    }
    detail::validateSprite(*sprite.image.sheet, sprite.options);
}

struct EffectContext : ReadContext {
    std::filesystem::path folder;
    std::vector<const toml::node*> spriteTables{};
    std::map<std::string, EffectImage> images{};
    std::int64_t particles = 0;
    std::size_t frames = 0;

    void load(const std::string& name, EffectImage& image) {
        EffectImage& known = images[name];
        if (!known.sheet && isBuiltin(name)) {
            known = builtinParticleImage(name);
        } else if (!known.sheet) {
            const std::filesystem::path path = detail::findInAnyCase(folder, name);
            if (std::error_code error; !detail::isSequencePattern(path) && !exists(path, error)) {
                refuseMissing(path);
            }
            const auto source = std::make_shared<const SheetFile>(loadSheetFile(path));
            warnings.insert(warnings.end(), source->warnings.begin(), source->warnings.end());
            known = {{source, &source->sheet}, source};
        }
        image = known;
    }

    /// They are read once it is known which are needed.
    void readSprites(const EffectReader& /*scene*/, const toml::table& tables, const auto& /*sprites*/) {
        for (const auto& [name, definition] : tables) {
            spriteTables.push_back(&definition);
        }
    }

    void validate(const EffectReader& /*reader*/, EmitterOptions& emitter) {
        if (emitter.distribution.count > maxSceneBillboards - particles) {
            throw BrokenRule({"count"}, tooManyBillboards);
        }
        particles += emitter.distribution.count;
        emitter.name = emitter.name.empty() ? spriteNames[static_cast<std::size_t>(emitter.billboard.sprite)]
                                            : emitter.name;
    }

    void validate(const EffectReader& reader, EffectSprite& sprite) {
        reader.askLibrary(sprite, [image = sprite.image](EffectSprite& trial) {
            trial.image = image;
            cutFrames(trial);
        });
        const Sheet& sheet = *sprite.image.sheet;
        frames +=
            (sprite.ownDelays ? cellsByDelay(sheet, sprite.options) : detail::cellsOf(sheet, sprite.options))
                .size();
        if (frames > std::size_t{detail::maxFrames}) {
            throw BrokenRule({"frames"}, tooManyFrames);
        }
    }

    void validate(const EffectReader& scene, EffectFile& effects) {
        while (!shownSprites.empty()) { // Reading one may name another, as its end-on glow.
            const SpriteId id = shownSprites.extract(shownSprites.begin()).value();
            if (!effects.sprites.contains(id)) {
                EffectReader::read(*this, "sprite",
                                   scene.keysOf("sprite", *spriteTables[static_cast<std::size_t>(id)]),
                                   effects.sprites[id]);
            }
        }
    }
};

EffectFile readUnpacked(const std::filesystem::path& path) {
    const std::string file = detail::toUtf8(path);
    const toml::table root = parseScene(detail::readFile(path, maxSceneMebibytes), file);
    EffectContext context{{file}, path.parent_path()};
    EffectFile effects;
    EffectReader::read(context, "scene", TableKeys(file, root), effects);
    effects.warnings = std::move(context.warnings);
    return effects;
}

} // namespace

EffectFile readEffectFile(const std::filesystem::path& file) {
    if (!isArchiveFile(file)) {
        return readUnpacked(file);
    }
    const std::string bytes = detail::readFile(file, maxZipMebibytes);
    try {
        const PrivateFolder temporary;
        const std::filesystem::path folder =
            temporary.path() / ("effects" + std::string(detail::unpackedSuffix));
        try {
            EffectFile effects = readUnpacked(unpackInto(folder, bytes, detail::toUtf8(file)));
            for (std::string& warning : effects.warnings) {
                warning = withArchiveName(warning, folder, file);
            }
            return effects;
        } catch (const Error& error) {
            throw Error(error.code(), withArchiveName(error.what(), folder, file));
        }
    } catch (const std::filesystem::filesystem_error& error) {
        throw Error(ErrorCode::unreadableFile,
                    detail::toUtf8(file) +
                        ": there is no temporary folder to unpack it in: " + error.code().message());
    }
}

} // namespace billboard::scene_file
