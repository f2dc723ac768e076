#pragma once

#include <filesystem>
#include <string>
#include <string_view>

// A scene archive is read from a temporary folder, since its art names other files in turn.
namespace billboard::scene_file {

constexpr std::string_view archivedSceneName = "scene.toml";

/// By its name.
bool isArchiveFile(const std::filesystem::path& file);

/// A temporary folder that only this user can enter.
class PrivateFolder {
public:
    PrivateFolder();
    PrivateFolder(const PrivateFolder&) = delete;
    PrivateFolder& operator=(const PrivateFolder&) = delete;
    ~PrivateFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

private:
    std::filesystem::path path_;
};

/// Returns the scene file. Throws Error, naming the archive.
std::filesystem::path unpackInto(const std::filesystem::path& folder, std::string_view bytes,
                                 const std::string& archive);

/// The user has never seen the temporary folder, so a message names the archive in its place.
std::string withArchiveName(std::string message, const std::filesystem::path& folder,
                            const std::filesystem::path& archive);

} // namespace billboard::scene_file
