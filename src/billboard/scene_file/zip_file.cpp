#include "billboard/scene_file/zip_file.hpp"

#include "billboard/scene_file/input_error.hpp"
#include "billboard/scene_file/names.hpp"
#include "billboard/scene_file/text_encoding.hpp"
#include "support/io/named_files.hpp"
#include "support/standard.hpp"

#include <minizip/unzip.h>
#include <minizip/zip.h>

#include <algorithm>
#include <memory>
#include <vector>

namespace billboard::scene_file {
namespace {

constexpr std::size_t maxZipNameBytes = 1024;

/// What minizip takes for a file.
struct MemoryFile {
    std::string_view bytes{};
    std::string written{};
    ZPOS64_T place = 0;

    static MemoryFile& of(voidpf stream) { return *static_cast<MemoryFile*>(stream); }

    zlib_filefunc64_def functions() {
        zlib_filefunc64_def io{};
        io.opaque = this;
        io.zopen64_file = [](voidpf self, const void* /*name*/, int /*mode*/) { return self; };
        io.zclose_file = io.zerror_file = [](voidpf /*self*/, voidpf /*stream*/) { return 0; };
        io.ztell64_file = [](voidpf self, voidpf /*stream*/) { return of(self).place; };
        io.zseek64_file = [](voidpf self, voidpf /*stream*/, ZPOS64_T offset, int origin) {
            MemoryFile& file = of(self);
            const ZPOS64_T wanted = offset + (origin == ZLIB_FILEFUNC_SEEK_CUR   ? file.place
                                              : origin == ZLIB_FILEFUNC_SEEK_END ? file.bytes.size()
                                                                                 : 0);
            file.place = std::min<ZPOS64_T>(wanted, file.bytes.size());
            return wanted == file.place ? 0L : -1L;
        };
        io.zread_file = [](voidpf self, voidpf /*stream*/, void* to, uLong size) {
            MemoryFile& file = of(self);
            const std::size_t count =
                file.bytes.copy(static_cast<char*>(to), size, static_cast<std::size_t>(file.place));
            file.place += count;
            return static_cast<uLong>(count);
        };
        io.zwrite_file = [](voidpf self, voidpf /*stream*/, const void* from, uLong size) {
            MemoryFile& file = of(self);
            file.bytes = file.written.replace(static_cast<std::size_t>(file.place), size,
                                              static_cast<const char*>(from), size);
            file.place += size;
            return size;
        };
        return io;
    }
};

/// Windows takes these for devices, in any folder and with any extension.
bool isDeviceName(std::string_view part) {
    std::string_view stem = part.substr(0, part.find('.'));
    stem = stem.substr(0, stem.find_last_not_of(' ') + 1);
    const bool numbered = stem.size() == 4 && stem[3] >= '0' && stem[3] <= '9';
    return numbered ? findName(words("com", "lpt"), stem.substr(0, 3)).has_value()
                    : findName(words("con", "prn", "aux", "nul", "conin$", "conout$"), stem).has_value();
}

bool isPortablePath(std::string_view name) {
    const auto forbidden = [](char c) {
        return static_cast<unsigned char>(c) < 0x20 || c == '\\' || c == ':';
    };
    if (name.size() > maxZipNameBytes || !isUtf8(name) || ranges::any_of(name, forbidden)) {
        return false;
    }
    for (std::size_t start = 0; start <= name.size();) {
        const std::string_view part = name.substr(start, name.find('/', start) - start);
        // Windows drops a name's last dots and spaces.
        if (part.empty() || part.back() == '.' || part.back() == ' ' || isDeviceName(part) ||
            part.ends_with(detail::unpackedSuffix)) {
            return false;
        }
        start += part.size() + 1;
    }
    return true;
}

std::string quotedEntry(std::string name) {
    const bool valid = isUtf8(name);
    for (char& c : name) {
        const auto byte = static_cast<unsigned char>(c);
        c = byte < 0x20 || (byte > 0x7F && !valid) ? '?' : c;
    }
    return inQuotes(name);
}

Error overZipLimit(const std::string& archive) {
    return {ErrorCode::limitExceeded,
            archive + ": it is over the limit of 16,384 files, or of 1 GiB in them"};
}

} // namespace

std::string writeZip(const std::map<std::string, std::string>& files) {
    MemoryFile memory;
    zlib_filefunc64_def io = memory.functions();
    const auto close = [](void* open) { zipClose(open, nullptr); };
    std::unique_ptr<void, decltype(close)> zip(zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &io), close);
    std::size_t total = 0;
    for (const auto& [name, content] : files) {
        if (!isPortablePath(name)) {
            throw inputError(quotedEntry(name) + " is not a name that every system can unpack: rename it");
        }
        total += content.size();
        if (files.size() > maxZipFiles || total > maxZipMebibytes << 20U) {
            throw overZipLimit("the archive");
        }
        zip_fileinfo info{}; // The format's first day, so that one scene always gives the same bytes.
        info.tmz_date.tm_mday = 1;
        info.tmz_date.tm_year = 1980;
        constexpr uLong namesAreUtf8 = 1U << 11U;
        constexpr int memoryLevel = 8;
        if (zipOpenNewFileInZip4(zip.get(), name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED,
                                 Z_BEST_SPEED, 0, -MAX_WBITS, memoryLevel, Z_DEFAULT_STRATEGY, nullptr, 0, 0,
                                 namesAreUtf8) != ZIP_OK ||
            zipWriteInFileInZip(zip.get(), content.data(), static_cast<unsigned>(content.size())) != ZIP_OK ||
            zipCloseFileInZip(zip.get()) != ZIP_OK) {
            throw std::bad_alloc(); // Nothing else can fail in memory.
        }
    }
    zip.reset();
    if (memory.written.size() > maxZipMebibytes << 20U) {
        throw overZipLimit("the archive");
    }
    return std::move(memory.written);
}

void readZip(std::string_view bytes, const std::string& archive,
             const std::function<void(const std::string& name, std::string_view content)>& take) {
    const auto require = [&](bool holds, const std::string& part) {
        if (!holds) {
            throw inputError(archive + ": " + part + " is damaged or cut off");
        }
    };
    MemoryFile memory{bytes};
    zlib_filefunc64_def io = memory.functions();
    const std::unique_ptr<void, int (*)(unzFile)> zip(unzOpen2_64("", &io), unzClose);
    unz_global_info64 whole{};
    require(zip && unzGetGlobalInfo64(zip.get(), &whole) == UNZ_OK, "this is no ZIP archive, or it");
    if (whole.number_entry > maxZipFiles) {
        throw overZipLimit(archive);
    }

    struct Entry {
        std::string name;
        std::size_t size = 0;
        unz64_file_pos place{};
    };
    std::vector<Entry> entries;
    std::size_t room = maxZipMebibytes << 20U;
    ZPOS64_T packedBytesLeft = bytes.size();
    for (ZPOS64_T i = 0; i < whole.number_entry; ++i) {
        Entry entry{std::string(maxZipNameBytes + 1, '\0')};
        unz_file_info64 info{};
        require((i == 0 ? unzGoToFirstFile(zip.get()) : unzGoToNextFile(zip.get())) == UNZ_OK &&
                    unzGetCurrentFileInfo64(zip.get(), &info, entry.name.data(), maxZipNameBytes + 1, nullptr,
                                            0, nullptr, 0) == UNZ_OK &&
                    unzGetFilePos64(zip.get(), &entry.place) == UNZ_OK,
                "its list of files");
        entry.name.resize(std::min<std::size_t>(info.size_filename, entry.name.size()));
        if (entry.name.ends_with('/')) { // A folder is made for the files in it.
            continue;
        }
        if (!isPortablePath(entry.name)) {
            throw inputError(archive + ": " + quotedEntry(entry.name) +
                             " is not a plain path inside the archive");
        }
        if ((info.flag & 1U) != 0 ||
            (info.compression_method != 0 && info.compression_method != Z_DEFLATED)) {
            throw inputError(archive + ": " + quotedEntry(entry.name) +
                             " has a password, or a compression other than Deflate; pack it again without");
        }
        if (info.uncompressed_size > room) {
            throw overZipLimit(archive);
        }
        // Files that share their packed bytes could take any time to read, and a false size any memory.
        constexpr ZPOS64_T bestDeflateRatio = 1032;
        require(info.compressed_size <= packedBytesLeft &&
                    info.uncompressed_size <= bestDeflateRatio * info.compressed_size,
                quotedEntry(entry.name));
        packedBytesLeft -= info.compressed_size;
        entry.size = static_cast<std::size_t>(info.uncompressed_size);
        room -= entry.size;
        entries.push_back(std::move(entry));
    }
    for (const Entry& entry : entries) {
        std::string content(entry.size, '\0');
        require(unzGoToFilePos64(zip.get(), &entry.place) == UNZ_OK &&
                    unzOpenCurrentFile(zip.get()) == UNZ_OK &&
                    unzReadCurrentFile(zip.get(), content.data(), static_cast<unsigned>(entry.size)) ==
                        static_cast<int>(entry.size) &&
                    unzCloseCurrentFile(zip.get()) == UNZ_OK, // This compares the checksum.
                quotedEntry(entry.name));
        take(entry.name, content);
    }
}

} // namespace billboard::scene_file
