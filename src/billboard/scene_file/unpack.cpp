#include "billboard/scene_file/unpack.hpp"

#include "billboard/scene_file/art_names.hpp"
#include "billboard/scene_file/zip_file.hpp"

#include <fstream>
#include <random>
#include <set>

namespace billboard::scene_file {

namespace fs = std::filesystem;
using detail::pathFromUtf8;

bool isArchiveFile(const fs::path& file) {
    return detail::lowerExtension(file) == ".zip";
}

PrivateFolder::PrivateFolder() {
    std::random_device random;
    do {
        path_ = fs::absolute(fs::temp_directory_path()).lexically_normal() /
                ("billboard-lab-" + std::to_string(random()) + std::to_string(random()));
    } while (!create_directory(path_));
    permissions(path_, fs::perms::owner_all);
}

PrivateFolder::~PrivateFolder() {
    std::error_code ignored;
    remove_all(path_, ignored);
}

fs::path unpackInto(const fs::path& folder, std::string_view bytes, const std::string& archive) {
    std::set<std::string> scenes;
    readZip(bytes, archive, [&](const std::string& name, std::string_view content) {
        const fs::path file = folder / pathFromUtf8(name);
        std::error_code error;
        create_directories(file.parent_path(), error);
        if (error || exists(file, error)) {
            throw inputError(archive + ": " + inQuotes(name) + " cannot be unpacked: " +
                             (error ? error.message() : "two files have that name"));
        }
        if (!(std::ofstream(file, std::ios::binary) << content).flush()) {
            throw inputError(archive + ": " + inQuotes(name) +
                             " cannot be unpacked: " + detail::toUtf8(file) + " cannot be written");
        }
        if (detail::lowerExtension(file) == ".toml" && !name.starts_with("__MACOSX/")) {
            scenes.insert(name);
        }
    });
    if (scenes.contains(std::string(archivedSceneName))) {
        return folder / archivedSceneName;
    }
    if (scenes.size() != 1) {
        throw inputError(archive + ": this ZIP archive has " +
                         (scenes.empty() ? "no scene" : "several scenes, and none is scene.toml") +
                         "; unpack it, and open a file from it");
    }
    return folder / pathFromUtf8(*scenes.begin());
}

std::string withArchiveName(std::string message, const fs::path& folder, const fs::path& archive) {
    const std::string hidden = detail::toUtf8(folder);
    for (std::size_t at = 0; (at = message.find(hidden, at)) != std::string::npos; ++at) {
        message.replace(at, hidden.size(), detail::toUtf8(archive));
    }
    return message;
}

} // namespace billboard::scene_file
