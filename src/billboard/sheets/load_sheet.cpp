#include "billboard/error.hpp"
#include "billboard/sheets/readers.hpp"
#include "support/cells.hpp"
#include "support/files.hpp"
#include "support/image_header.hpp"
#include "support/octahedral.hpp"
#include "support/standard.hpp"

namespace billboard {
namespace {

namespace fs = std::filesystem;
using namespace detail;

constexpr std::size_t maxImageMebibytes = 1024;
constexpr std::size_t maxJsonMebibytes = 32;

class SheetLoader {
public:
    explicit SheetLoader(std::vector<fs::path>* filesRead) : filesRead_(filesRead) {}

    Sheet load(const fs::path& file) {
        std::string extension = toUtf8(file.extension());
        ranges::transform(extension, extension.begin(), [](char c) {
            return static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
        });
        if (extension == ".json") {
            return packed(file);
        }
        Sheet sheet = picture(file);
        if (std::error_code error; extension == ".png" && fs::exists(impostorNotesOf(file), error)) {
            sheet.impostor = readImpostorNotes(read(impostorNotesOf(file), maxJsonMebibytes),
                                               toUtf8(impostorNotesOf(file)));
            sheet.impostor->normals = picture(impostorNormalsOf(file)).image;
            validateSprite(sheet, {});
        }
        return sheet;
    }

private:
    std::string read(const fs::path& file, std::size_t maxMebibytes) {
        if (filesRead_ != nullptr) {
            filesRead_->push_back(file);
        }
        return readFile(file, maxMebibytes);
    }

    Sheet picture(const fs::path& file) {
        const std::string bytes = read(file, maxImageMebibytes);
        const std::string_view format = readImageHeader(bytes).format;
        if (format == "GIF" || format == "WebP") {
            return (format == "GIF" ? decodeGif : decodeWebp)(bytes, toUtf8(file));
        }
        return {decodeImage(std::as_bytes(std::span(bytes)), toUtf8(file))};
    }

    Image imageOf(const fs::path& file, std::string name) {
        ranges::replace(name, '\\', '/');
        if (name.find("://") != std::string::npos || name.starts_with("//") || name.starts_with("data:")) {
            throw Error(ErrorCode::unreadableFile, toUtf8(file) + ": its image must be a local file");
        }
        fs::path image =
            name.empty() ? fs::path(file).replace_extension(".png") : file.parent_path() / pathFromUtf8(name);
        // Aseprite may write the path that the image had on the artist's machine.
        const fs::path beside = file.parent_path() / image.filename();
        if (std::error_code error; !fs::exists(image, error) && fs::exists(beside, error)) {
            image = beside;
        }
        try {
            return picture(image).image;
        } catch (const Error& error) {
            throw Error(error.code(), toUtf8(file) + ": " + error.what());
        }
    }

    Sheet packed(const fs::path& file) {
        PackedAtlas atlas = readPackedAtlas(read(file, maxJsonMebibytes), toUtf8(file));
        Sheet sheet{imageOf(file, atlas.image), std::move(atlas.cells)};
        sheet.image.name = toUtf8(file);
        for (std::size_t i = 0; i < sheet.cells.size(); ++i) {
            if (!liesWithin(sheet.cells[i], sheet.image)) {
                throw Error(ErrorCode::invalidArgument,
                            toUtf8(file) + ": frame \"" + atlas.names[i].substr(0, 120) +
                                "\" lies outside the image, which is " + std::to_string(sheet.image.width) +
                                " by " + std::to_string(sheet.image.height));
            }
        }
        validateSprite(sheet, {});
        return sheet;
    }

    std::vector<fs::path>* filesRead_;
};

} // namespace

Sheet loadSheet(const fs::path& file, std::vector<fs::path>* filesRead) {
    return SheetLoader(filesRead).load(file);
}

} // namespace billboard
