#include "lab/commands/folder_listing.hpp"

#include "support/io/files.hpp"
#include "support/io/named_files.hpp"

#include <algorithm>

namespace lab {

FolderListing listFolder(const std::filesystem::path& folder) {
    using billboard::detail::toUtf8;
    const std::filesystem::path whole = canonical(folder);
    FolderListing listing{toUtf8(whole), toUtf8(whole), {}};
    std::vector<FolderListing::Entry>& entries = listing.entries;
    for (const std::string& name : billboard::detail::namesInFolder(whole)) {
        const std::filesystem::path path = whole / billboard::detail::pathFromUtf8(name);
        if (std::error_code error; !name.starts_with('.')) {
            entries.push_back({name, toUtf8(path), is_directory(path, error)});
        }
    }
    std::sort(
        entries.begin(), entries.end(), [](const FolderListing::Entry& a, const FolderListing::Entry& b) {
            return a.isFolder != b.isFolder ? a.isFolder : billboard::detail::inNumberOrder(a.name, b.name);
        });
    if (whole.has_relative_path()) {
        entries.insert(entries.begin(), {"..", toUtf8(whole.parent_path()), true});
    }
    return listing;
}

} // namespace lab
