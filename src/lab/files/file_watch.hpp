#pragma once

#include <filesystem>
#include <vector>

namespace lab {

/// Notices when files, or the files in folders, are written, made or removed.
class FileWatch {
public:
    FileWatch() = default;
    explicit FileWatch(std::vector<std::filesystem::path> paths)
        : paths_(std::move(paths)), stamps_(readStamps()) {}

    /// Since the last call.
    bool changed();

private:
    struct Stamp {
        std::filesystem::file_time_type time;
        std::uintmax_t size;

        bool operator==(const Stamp&) const = default;
    };

    [[nodiscard]] std::vector<Stamp> readStamps() const;

    std::vector<std::filesystem::path> paths_;
    std::vector<Stamp> stamps_;
};

} // namespace lab
