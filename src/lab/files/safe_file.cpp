#include "lab/files/safe_file.hpp"

#include "support/io/files.hpp"

#include <cerrno>
#include <fstream>
#include <random>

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

std::error_code writeAndRename(const fs::path& file, fs::file_status old, std::string_view content) {
    std::error_code error;
    const fs::path target = exists(old) ? fs::canonical(file, error) : file; // A link stays a link.
    if (error) {
        return error;
    }
    const fs::path temporary =
        target.parent_path() / (".billboard-" + std::to_string(std::random_device()()) + ".tmp");
    error = writeWhole(temporary, content);
    std::error_code ignored;
    if (!error && exists(old)) {
        fs::permissions(temporary, old.permissions(), ignored);
    }
    if (!error) {
        fs::rename(temporary, target, error);
    }
    fs::remove(temporary, ignored);
    return error;
}

} // namespace

void replaceFile(const fs::path& file, std::string_view content) {
    std::error_code error;
    const fs::file_status old = fs::status(file, error);
    // A device or a pipe is written to, never replaced.
    error =
        exists(old) && !is_regular_file(old) ? writeWhole(file, content) : writeAndRename(file, old, content);
    if (error) {
        throw std::runtime_error(billboard::detail::toUtf8(file) + ": cannot write: " + error.message());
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
