#include "lab/files/safe_file.hpp"

#include "lab/files/input_error.hpp"
#include "support/io/files.hpp"

#include <cerrno>
#include <fstream>
#include <random>
#include <vector>

namespace lab {
namespace {

namespace fs = std::filesystem;

std::error_code writeWhole(const fs::path& file, std::string_view content) {
    errno = 0;
    std::ofstream stream(file, std::ios::binary);
    stream.write(content.data(), static_cast<std::streamsize>(content.size()));
    stream.close();
    return stream ? std::error_code() : std::error_code(errno != 0 ? errno : EIO, std::generic_category());
}

void throwIfFailed(const fs::path& file, std::error_code error) {
    if (error) {
        throw std::runtime_error(billboard::detail::toUtf8(file) + ": cannot write: " + error.message());
    }
}

/// A file's new content, in a temporary file beside it.
class StagedFile {
public:
    StagedFile() = default;
    StagedFile(const StagedFile&) = delete;
    StagedFile& operator=(const StagedFile&) = delete;
    ~StagedFile() {
        std::error_code ignored;
        fs::remove(temporary_, ignored);
    }

    void write(const fs::path& file, std::string_view content) {
        std::error_code error;
        const fs::file_status old = fs::status(file, error);
        if (exists(old) && !is_regular_file(old)) { // A device or a pipe is written to, never replaced.
            return throwIfFailed(file, writeWhole(file, content));
        }
        target_ = file;
        if (exists(old)) {
            // A rename would replace a read-only file, and the administrator may write to any.
            constexpr fs::perms writable =
                fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
            if ((old.permissions() & writable) == fs::perms::none || !std::ofstream(file, std::ios::app)) {
                throw std::runtime_error(billboard::detail::toUtf8(file) +
                                         ": cannot write: the file is read-only");
            }
            target_ = fs::canonical(file, error); // A link stays a link.
            throwIfFailed(file, error);
        }
        temporary_ =
            target_.parent_path() / (".billboard-" + std::to_string(std::random_device()()) + ".tmp");
        throwIfFailed(file, writeWhole(temporary_, content));
        if (exists(old)) {
            fs::permissions(temporary_, old.permissions(), error);
        }
    }

    void putInPlace() const {
        if (std::error_code error; !temporary_.empty()) {
            fs::rename(temporary_, target_, error);
            throwIfFailed(target_, error);
        }
    }

private:
    fs::path target_;
    fs::path temporary_;
};

/// Neither need exist yet. Devices are never the same: any number of outputs may go to one.
bool isSameFile(const fs::path& a, const fs::path& b) {
    std::error_code error;
    if (exists(a, error)) {
        return is_regular_file(a, error) && equivalent(a, b, error);
    }
    const fs::path whole = weakly_canonical(absolute(a, error), error);
    return !whole.empty() && whole == weakly_canonical(absolute(b, error), error);
}

} // namespace

void replaceFiles(std::span<const FileContent> files) {
    std::vector<StagedFile> staged(files.size());
    for (std::size_t i = 0; i < files.size(); ++i) {
        staged[i].write(files[i].file, files[i].content);
    }
    for (const StagedFile& file : staged) {
        file.putInPlace();
    }
}

void replaceFile(const fs::path& file, std::string_view content) {
    const FileContent only{file, content};
    replaceFiles({&only, 1});
}

void refuseToReplace(const fs::path& output, std::span<const fs::path> others, std::string_view role) {
    for (const fs::path& other : others) {
        if (isSameFile(output, other)) {
            throw inputError(billboard::detail::toUtf8(output) + " is " + std::string(role) +
                             ", and writing there would destroy it: choose another name");
        }
    }
}

fs::path unusedName(const fs::path& stem, std::string_view extension) {
    for (int number = 1;; ++number) {
        const std::string digits = std::to_string(number);
        fs::path file = stem;
        file += "-" + std::string(3 - std::min<std::size_t>(3, digits.size()), '0') + digits +
                std::string(extension);
        if (std::error_code error; !exists(fs::symlink_status(file, error))) {
            return file;
        }
    }
}

} // namespace lab
