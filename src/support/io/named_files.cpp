#include "support/io/named_files.hpp"

#include "billboard/error.hpp"
#include "support/io/files.hpp"
#include "support/standard.hpp"

#include <algorithm>

namespace billboard::detail {

namespace fs = std::filesystem;

namespace {

constexpr std::string_view decimalDigits = "0123456789";

std::string inLowerCase(std::string text) {
    for (char& c : text) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return text;
}

bool pathExists(const fs::path& path) {
    std::error_code error;
    return fs::exists(path, error);
}

/// Removes the digits from the front of `text`, and returns them without their leading zeros.
std::string_view takeDigits(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of(decimalDigits));
    text.remove_prefix(digits.size());
    return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

bool leavesArchive(const fs::path& folder, std::string name) {
    const fs::path root = unpackedRootOf(folder);
    ranges::replace(name, '\\', '/');
    const fs::path path = pathFromUtf8(name);
    return !root.empty() && (path.has_root_path() ||
                             levelsClimbedBy(folder.lexically_normal().lexically_relative(root) / path) > 0);
}

} // namespace

std::string lowerExtension(const fs::path& file) {
    return inLowerCase(toUtf8(file.extension()));
}

std::vector<std::string> namesInFolder(const fs::path& folder) {
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; !error && entry != end;
         entry.increment(error)) {
        names.push_back(toUtf8(entry->path().filename()));
    }
    return names;
}

bool isLocalName(std::string_view name) {
    const bool network =
        name.size() > 1 && name.substr(0, 2).find_first_not_of("/\\") == std::string_view::npos;
    return !network && name.find("://") == std::string_view::npos && !name.starts_with("data:");
}

fs::path unpackedRootOf(const fs::path& path) {
    fs::path root = path.lexically_normal();
    while (root.has_relative_path() && !toUtf8(root.filename()).ends_with(unpackedSuffix)) {
        root = root.parent_path();
    }
    return root.has_relative_path() ? root : fs::path();
}

int levelsClimbedBy(const fs::path& path) {
    int level = 0;
    int highest = 0;
    for (const fs::path& part : path) {
        const std::string name = toUtf8(part);
        // Windows drops a name's last spaces, and the system stops reading at a zero.
        const std::string_view read = std::string_view(name).substr(0, name.find('\0'));
        const bool onlyDots = read.find_first_not_of(". ") == std::string_view::npos;
        level += !onlyDots ? -1 : read.starts_with("..") ? 1 : 0;
        highest = std::max(highest, level);
    }
    return highest;
}

fs::path findInAnyCase(const fs::path& folder, std::string name) {
    if (leavesArchive(folder, name)) {
        throw Error(ErrorCode::unreadableFile, '"' + name.substr(0, 120) + "\" is outside the archive");
    }
    ranges::replace(name, '\\', '/');
    fs::path found = folder;
    for (const fs::path& part : pathFromUtf8(name)) {
        if (pathExists(found / part)) {
            found /= part;
            continue;
        }
        const std::string wanted = inLowerCase(toUtf8(part));
        std::vector<std::string> names = namesInFolder(found);
        std::erase_if(names, [&](const std::string& other) { return inLowerCase(other) != wanted; });
        found /= names.size() == 1 ? pathFromUtf8(names.front()) : part;
    }
    return found;
}

fs::path findNamedFile(const fs::path& owner, const std::string& name) {
    const bool outside = leavesArchive(owner.parent_path(), name.substr(0, 4096));
    fs::path named =
        findInAnyCase(owner.parent_path(), name.substr(outside ? name.find_last_of("/\\") + 1 : 0, 4096));
    if (pathExists(named)) {
        return named;
    }
    const fs::path beside = findInAnyCase(owner.parent_path(), toUtf8(named.filename()));
    const bool ofAnotherMachine = name.find(':') == 1; // Such as C:\art, which is not under this folder.
    return pathExists(beside) || ofAnotherMachine ? beside : named;
}

bool inNumberOrder(std::string_view a, std::string_view b) {
    const auto startsWithDigit = [](std::string_view text) { return text[0] >= '0' && text[0] <= '9'; };
    while (!a.empty() && !b.empty()) {
        if (startsWithDigit(a) && startsWithDigit(b)) {
            const std::string_view first = takeDigits(a);
            const std::string_view second = takeDigits(b);
            if (first != second) {
                return std::pair(first.size(), first) < std::pair(second.size(), second);
            }
        } else if (a[0] != b[0]) {
            return a[0] < b[0];
        } else {
            a.remove_prefix(1);
            b.remove_prefix(1);
        }
    }
    return a.size() < b.size();
}

bool isSequencePattern(const fs::path& file) {
    return toUtf8(file.filename()).find('*') != std::string::npos && !pathExists(file);
}

std::vector<fs::path> sequenceFiles(const fs::path& pattern) {
    const std::string text = toUtf8(pattern.filename());
    const std::string before = text.substr(0, text.find('*'));
    const std::string after = text.substr(before.size() + 1);
    std::vector<std::string> names = namesInFolder(pattern.parent_path());
    std::erase_if(names, [&](const std::string& name) {
        const bool hidden = name.starts_with('.') && before.empty(); // Such as macOS's "._" files.
        return hidden || name.size() < before.size() + after.size() || !name.starts_with(before) ||
               !name.ends_with(after);
    });
    ranges::sort(names);
    ranges::stable_sort(names, inNumberOrder);
    std::vector<fs::path> files(names.size());
    ranges::transform(names, files.begin(),
                      [&](const std::string& name) { return pattern.parent_path() / pathFromUtf8(name); });
    return files;
}

std::optional<fs::path> sequenceAround(const fs::path& file) {
    const std::string stem = toUtf8(file.stem());
    const std::size_t end = stem.find_last_of(decimalDigits) + 1;
    if (end == 0 || stem.find('*') != std::string::npos) {
        return std::nullopt;
    }
    const std::size_t start = stem.find_last_not_of(decimalDigits, end - 1) + 1;
    const std::string after = stem.substr(end) + toUtf8(file.extension());
    const fs::path pattern = file.parent_path() / pathFromUtf8(stem.substr(0, start) + "*" + after);
    const std::vector<fs::path> files = sequenceFiles(pattern);
    const bool numbered = ranges::all_of(files, [&](const fs::path& other) {
        const std::string name = toUtf8(other.filename());
        return name.substr(start, name.size() - start - after.size()).find_first_not_of(decimalDigits) ==
               std::string::npos;
    });
    return files.size() > 1 && numbered ? std::optional(pattern) : std::nullopt;
}

} // namespace billboard::detail
