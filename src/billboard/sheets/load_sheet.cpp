#include "billboard/common/cells.hpp"
#include "billboard/common/octahedral.hpp"
#include "billboard/error.hpp"
#include "billboard/sheets/readers.hpp"
#include "billboard/sheets/repack.hpp"
#include "support/image/image_header.hpp"
#include "support/io/files.hpp"
#include "support/io/foreign_formats.hpp"
#include "support/io/named_files.hpp"

namespace billboard {
namespace {

namespace fs = std::filesystem;
using namespace detail;

constexpr std::size_t maxImageMebibytes = 1024;
constexpr std::size_t maxAtlasMebibytes = 32;

class SheetLoader {
public:
    explicit SheetLoader(std::vector<fs::path>* filesRead) : filesRead_(filesRead) {}

    SheetFile load(const fs::path& file) {
        SheetFile loaded = anyKind(file);
        loaded.warnings.insert(loaded.warnings.end(), warnings_.begin(), warnings_.end());
        return loaded;
    }

private:
    SheetFile anyKind(const fs::path& file) {
        const std::string extension = lowerExtension(file);
        const std::string name = toUtf8(file);
        if (isSequencePattern(file)) {
            return {sequence(file)};
        }
        if (extension == ".json") {
            return withPages(file, linkedJsonAtlas(file));
        }
        if (extension == ".xml") {
            return withPages(file, readXmlAtlas(read(file, maxAtlasMebibytes), name));
        }
        if (extension == ".atlas" || (extension == ".txt" && lowerExtension(file.stem()) == ".atlas")) {
            return withPages(file, readGdxAtlas(read(file, maxAtlasMebibytes), name));
        }
        SheetFile loaded = picture(file);
        if (std::error_code error; extension == ".png" && fs::exists(impostorNotesOf(file), error)) {
            loaded.sheet.impostor = impostorBeside(file);
            validateSprite(loaded.sheet, {});
        }
        return loaded;
    }

    std::string read(const fs::path& file, std::size_t maxMebibytes) {
        if (filesRead_ != nullptr) {
            filesRead_->push_back(file);
        }
        refuseForeignFormat(file);
        return readFile(file, maxMebibytes);
    }

    SheetFile picture(const fs::path& file) {
        const std::string bytes = read(file, maxImageMebibytes);
        return decodeSheetFile(std::as_bytes(std::span(bytes)), toUtf8(file));
    }

    Impostor impostorBeside(const fs::path& colors) {
        const fs::path notesFile = impostorNotesOf(colors);
        ImpostorNotes notes = readImpostorNotes(read(notesFile, maxAtlasMebibytes), toUtf8(notesFile));
        notes.impostor.normals = picture(impostorNormalsOf(colors)).sheet.image;
        if (notes.hasEmission) {
            notes.impostor.emission = picture(impostorEmissionOf(colors)).sheet.image;
        }
        return std::move(notes.impostor);
    }

    Sheet sequence(const fs::path& pattern) {
        const std::vector<fs::path> files = sequenceFiles(pattern);
        if (files.empty()) {
            throw Error(ErrorCode::unreadableFile, toUtf8(pattern) + ": no file matches");
        }
        std::vector<Image> images;
        images.reserve(std::min<std::size_t>(files.size(), maxAnimationFrames));
        std::vector<StoredFrame> frames;
        std::int64_t pixels = 0;
        for (const fs::path& file : files) {
            const ImageHeader header = readImageHeader(readStart(file));
            if (files.size() > maxAnimationFrames ||
                static_cast<double>(pixels) + static_cast<double>(header.width) * header.height >
                    maxAnimationPixels) {
                throw Error(
                    ErrorCode::limitExceeded,
                    toUtf8(pattern) +
                        ": the sequence is over the limit of 4,096 frames and 64 million pixels in all");
            }
            Sheet one = picture(file).sheet;
            if (!one.cells.empty()) {
                throw Error(ErrorCode::invalidArgument,
                            toUtf8(file) + ": it is animated, so it cannot be one frame of a sequence");
            }
            const Image& image = images.emplace_back(std::move(one.image));
            pixels += std::ssize(image.pixels);
            frames.push_back({&image, {.size = {image.width, image.height}}});
        }
        return repack(frames, toUtf8(pattern));
    }

    /// With the pages of the files that it links to, as PixiJS's multi-packs do.
    PackedAtlas linkedJsonAtlas(const fs::path& file) {
        PackedAtlas atlas = readJsonAtlas(read(file, maxAtlasMebibytes), toUtf8(file));
        std::size_t listedFrames = 0;
        for (const std::string& link : atlas.linkedFiles) {
            const fs::path other = findNamedFile(file, requireLocal(file, link));
            if (std::error_code error; !fs::exists(other, error) || fs::equivalent(other, file, error)) {
                warnings_.push_back(toUtf8(file) + ": it is read without its page " + quotedName(link) +
                                    ", which is not beside it");
                continue;
            }
            PackedAtlas more = readJsonAtlas(read(other, maxAtlasMebibytes), toUtf8(other));
            for (Animation& tag : more.tags) {
                for (std::size_t& frame : tag.frames) {
                    frame += atlas.frames.size();
                }
                listedFrames += tag.frames.size();
                atlas.tags.push_back(std::move(tag));
            }
            if (listedFrames > maxListedFrames) {
                throw Error(ErrorCode::limitExceeded,
                            toUtf8(file) + ": its animations are over the limit of a million frames in all");
            }
            warnings_.insert(warnings_.end(), more.warnings.begin(), more.warnings.end());
            for (PackedAtlas::Frame& frame : more.frames) {
                frame.page += atlas.pages.size();
                atlas.frames.push_back(std::move(frame));
            }
            atlas.pages.insert(atlas.pages.end(), more.pages.begin(), more.pages.end());
            atlas.namedAnimations.insert(atlas.namedAnimations.end(), more.namedAnimations.begin(),
                                         more.namedAnimations.end());
            requireAtlasSize(atlas.frames.size(), atlas.pages.size(), toUtf8(file));
        }
        return atlas;
    }

    static std::string requireLocal(const fs::path& file, const std::string& name) {
        if (!isLocalName(name)) {
            throw Error(ErrorCode::unreadableFile, toUtf8(file) + ": its image must be a local file");
        }
        return name;
    }

    /// An atlas of one page that was renamed together with its image still names the old image.
    fs::path findPage(const fs::path& file, const std::string& name, bool isOnlyPage) {
        fs::path namesake = fs::path(file).replace_extension(".png");
        fs::path named = name.empty() ? namesake : findNamedFile(file, requireLocal(file, name));
        std::error_code error;
        if (!isOnlyPage || fs::exists(named, error) || !fs::exists(namesake, error)) {
            return named;
        }
        warnings_.push_back(toUtf8(file) + ": its image " + quotedName(name) + " is not there, so " +
                            toUtf8(namesake.filename()) + " is used");
        return namesake;
    }

    SheetFile withPages(const fs::path& file, PackedAtlas atlas) {
        std::vector<Image> pages;
        std::int64_t pixels = 0;
        for (const PackedAtlas::Page& page : atlas.pages) {
            const fs::path image = findPage(file, page.image, atlas.pages.size() == 1);
            try {
                pixels += std::ssize(pages.emplace_back(picture(image).sheet.image).pixels);
            } catch (const Error& error) {
                throw Error(error.code(), toUtf8(file) + ": " + error.what());
            }
            if (pixels > maxUnpackedPixels) {
                throw Error(ErrorCode::limitExceeded,
                            toUtf8(file) + ": its pages are over the limit of 268 million pixels");
            }
        }
        return assembleAtlas(std::move(atlas), std::move(pages), toUtf8(file));
    }

    std::vector<fs::path>* filesRead_;
    std::vector<std::string> warnings_;
};

} // namespace

SheetFile decodeSheetFile(std::span<const std::byte> encoded, const std::string& name) {
    const std::string_view bytes(reinterpret_cast<const char*>(encoded.data()), encoded.size());
    const std::string_view format = readImageHeader(bytes).format;
    if (format == "GIF") {
        return decodeGif(bytes, name);
    }
    if (format == "WebP") {
        return {decodeWebp(bytes, name)};
    }
    std::optional<Sheet> animation = format == "PNG" ? decodeAnimatedPng(bytes, name) : std::nullopt;
    return {animation ? std::move(*animation) : Sheet{decodeImage(encoded, name)}};
}

SheetFile loadSheetFile(const fs::path& file, std::vector<fs::path>* filesRead) {
    return SheetLoader(filesRead).load(file);
}

Sheet loadSheet(const fs::path& file, std::vector<fs::path>* filesRead) {
    return loadSheetFile(file, filesRead).sheet;
}

} // namespace billboard
