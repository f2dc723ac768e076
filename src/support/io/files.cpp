#include "support/io/files.hpp"

#include "billboard/error.hpp"
#include "support/standard.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>

namespace billboard::detail {

std::string readFile(const std::filesystem::path& file, std::size_t maxMebibytes) {
    const auto unreadable = [&](const std::string& cause) {
        return Error(ErrorCode::unreadableFile, toUtf8(file) + ": " + cause);
    };
    std::error_code error;
    const std::filesystem::file_status status = std::filesystem::status(file, error);
    if (status.type() == std::filesystem::file_type::not_found) {
        throw unreadable("no such file");
    }
    if (!error && !is_regular_file(status)) {
        throw unreadable(is_directory(status) ? "this is a folder, not a file" : "not a regular file");
    }
    const std::uintmax_t size = std::filesystem::file_size(file, error);
    if (error) {
        throw unreadable(error.message());
    }
    if (size > maxMebibytes << 20U) {
        throw Error(ErrorCode::limitExceeded, toUtf8(file) + ": the file is over the limit of " +
                                                  std::to_string(maxMebibytes) + " MiB");
    }
    std::ifstream stream(file, std::ios::binary);
    if (!stream) {
        throw unreadable(std::generic_category().message(errno));
    }
    std::string content(static_cast<std::size_t>(size), '\0');
    if (!stream.read(content.data(), static_cast<std::streamsize>(size))) {
        throw unreadable("it could not be read to its end");
    }
    return content;
}

std::string toUtf8(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

std::filesystem::path pathFromUtf8(std::string_view text) {
    return std::u8string(text.begin(), text.end());
}

const EmbeddedFile* findFile(std::span<const EmbeddedFile> files, std::string_view name) {
    const auto found = ranges::find(files, name, &EmbeddedFile::name);
    return found == files.end() ? nullptr : &*found;
}

} // namespace billboard::detail
