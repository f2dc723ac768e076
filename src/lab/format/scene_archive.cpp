#include "lab/format/scene_archive.hpp"

#include "billboard/scene_file/zip_file.hpp"
#include "billboard/sheet_file.hpp"
#include "lab/files/input_error.hpp"
#include "lab/files/safe_file.hpp"
#include "lab/format/scene_writer.hpp"
#include "lab/model/model_file.hpp"
#include "lab/scene/names.hpp"
#include "support/io/files.hpp"
#include "support/io/named_files.hpp"

#include <algorithm>
#include <random>
#include <set>
#include <tuple>

namespace lab {
namespace {

namespace fs = std::filesystem;
using billboard::detail::pathFromUtf8;
using billboard::detail::toUtf8;

std::string withSlashes(const fs::path& path) {
    const std::u8string text = path.lexically_normal().generic_u8string();
    return {text.begin(), text.end()};
}

/// Gives each piece of art a place, with the files that it names where it will look for them.
class ArchiveLayout {
public:
    /// The name that the scene is to have for it.
    std::string add(const fs::path& file, ArtKind kind) {
        std::string& name = names_[{file, kind}];
        if (name.empty()) {
            const std::vector<Part> parts = partsOf(file, kind);
            const fs::path folder = placeOf(file.parent_path(), parts);
            for (const Part& part : parts) {
                store(withSlashes(folder / part.fromOwner), part.file);
            }
            name = withSlashes(folder / file.filename());
        }
        return name;
    }

    std::map<std::string, std::string> contents;

private:
    struct Part {
        fs::path file;
        fs::path fromOwner;
    };

    static std::vector<Part> partsOf(const fs::path& file, ArtKind kind) {
        // Only what the art names by a relative path will start with this spelling of its folder.
        const fs::path owner = file.parent_path() / "." / file.filename();
        std::vector<fs::path> files;
        switch (kind) {
        case ArtKind::image: std::ignore = billboard::loadSheetFile(owner, &files); break;
        case ArtKind::model: loadModel(owner, files); break;
        case ArtKind::font: files = {owner}; break;
        }
        const std::string start = toUtf8(owner.parent_path() / "");
        std::vector<Part> parts;
        for (const fs::path& part : files) {
            if (const std::string name = toUtf8(part); is_regular_file(part) || kind == ArtKind::font) {
                // One that is named by an absolute path will be found beside its owner.
                parts.push_back({part, name.starts_with(start) ? pathFromUtf8(name.substr(start.size()))
                                                               : part.filename()});
            }
        }
        return parts;
    }

    /// Of a folder in the archive. It keeps as many of the folders above it as its art's paths go up through.
    fs::path placeOf(const fs::path& folder, const std::vector<Part>& parts) {
        if (const fs::path root = billboard::detail::unpackedRootOf(folder); !root.empty()) {
            return folder.lexically_normal().lexically_relative(root); // As in the archive that it came from.
        }
        int levels = 0;
        for (const Part& part : parts) {
            levels = std::max(levels, billboard::detail::levelsClimbedBy(part.fromOwner));
        }
        fs::path top = fs::canonical(folder);
        fs::path below;
        for (; levels > 0; --levels, top = top.parent_path()) {
            below = (top.has_filename() ? top.filename() : "root") / below;
        }
        const std::size_t number = tops_.emplace(top, tops_.size() + 1).first->second;
        return (number == 1 ? "art" : "art-" + std::to_string(number)) / below;
    }

    void store(const std::string& name, const fs::path& file) {
        const auto [known, isNew] = sources_.emplace(name, file);
        if (isNew) {
            bytes_ += (contents[name] = billboard::detail::readFile(file, maxZipMebibytes)).size();
        } else if (!equivalent(known->second, file)) {
            throw inputError(toUtf8(file) + " and " + toUtf8(known->second) +
                             " would have the same name in the archive: rename one");
        }
        if (bytes_ > maxZipMebibytes << 20U) {
            throw inputError("the scene's files are over an archive's limit of 1 GiB");
        }
    }

    std::map<std::pair<fs::path, ArtKind>, std::string> names_;
    std::map<fs::path, std::size_t> tops_;
    std::map<std::string, fs::path> sources_;
    std::size_t bytes_ = 0;
};

} // namespace

bool namesFiles(const Document& document) {
    bool any = false;
    writeScene(document, [&](const fs::path& /*file*/, ArtKind /*kind*/) {
        any = true;
        return std::string();
    });
    return any;
}

std::string writeSceneArchive(const Document& document) {
    ArchiveLayout layout;
    std::string text =
        writeScene(document, [&](const fs::path& file, ArtKind kind) { return layout.add(file, kind); });
    layout.contents[std::string(archivedSceneName)] = std::move(text);
    return writeZip(layout.contents);
}

UnpackedScene unpackScene(const fs::path& archive) {
    static const PrivateFolder temporary;
    static std::map<fs::path, fs::path> sceneIn;
    const std::string bytes = billboard::detail::readFile(archive, maxZipMebibytes);
    const std::size_t hash = std::hash<std::string_view>()(bytes);
    const fs::path folder = temporary.path() / (std::to_string(hash) + "-" + std::to_string(bytes.size()) +
                                                std::string(billboard::detail::unpackedSuffix));
    if (!sceneIn.contains(folder)) {
        try {
            sceneIn.emplace(folder, unpackInto(folder, bytes, toUtf8(archive)));
        } catch (...) {
            std::error_code ignored;
            remove_all(folder, ignored);
            throw;
        }
    }
    return {folder, sceneIn.at(folder), hash};
}

} // namespace lab
