#include "lab/files/file_watch.hpp"

#include <utility>

namespace lab {

namespace fs = std::filesystem;

bool FileWatch::changed() {
    const std::vector<Stamp> before = std::exchange(stamps_, readStamps());
    return before != stamps_;
}

std::vector<FileWatch::Stamp> FileWatch::readStamps() const {
    std::vector<Stamp> stamps;
    const auto stamp = [&](const fs::path& file) {
        std::error_code missing; // Then both are fixed values, which is a stamp too.
        stamps.push_back({fs::last_write_time(file, missing), fs::file_size(file, missing)});
    };
    for (const fs::path& path : paths_) {
        stamp(path);
        std::error_code error;
        for (fs::recursive_directory_iterator entry(path, error), end; !error && entry != end;
             entry.increment(error)) {
            stamp(entry->path());
            if (entry.depth() > 0) {
                entry.disable_recursion_pending();
            }
        }
    }
    return stamps;
}

} // namespace lab
