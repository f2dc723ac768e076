#include "support/image/image_header.hpp"

#include <algorithm>
#include <array>

namespace billboard::detail {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::size_t offset;
    std::string_view bytes;
    std::string_view format;
    bool decodable = false;
};

constexpr std::array signatures{
    Signature{0, "\x89PNG"sv, "PNG", true},
    Signature{0, "\xFF\xD8"sv, "JPEG", true},
    Signature{0, "BM"sv, "BMP", true},
    Signature{8, "WEBP"sv, "WebP"},
    Signature{4, "ftypavi"sv, "AVIF"},
    Signature{4, "ftyphe"sv, "HEIC"},
    Signature{4, "ftypmif1"sv, "HEIC or AVIF"},
    Signature{4, "ftypmsf1"sv, "HEIC or AVIF"},
    Signature{0, "II*\0"sv, "TIFF"},
    Signature{0, "MM\0*"sv, "TIFF"},
    Signature{0, "II+\0"sv, "TIFF"},
    Signature{0, "GIF8"sv, "GIF"},
    Signature{0, "8BPS"sv, "Photoshop"},
    Signature{0, "DDS "sv, "DDS"},
    Signature{0, "\xFF\x0A"sv, "JPEG XL"},
    Signature{4, "JXL "sv, "JPEG XL"},
    Signature{0, "v/1\x01"sv, "OpenEXR"},
    Signature{0, "<svg"sv, "SVG"},
    Signature{0, "<?xml"sv, "SVG or XML"},
    Signature{0, "%PDF"sv, "PDF"},
};

std::string_view slice(std::string_view bytes, std::size_t offset, std::size_t count) {
    return bytes.substr(std::min(offset, bytes.size()), count);
}

/// Zero if it lies past the end.
std::uint32_t number(std::string_view bytes, std::size_t offset, std::size_t count, bool bigEndian = true) {
    const std::string_view digits = slice(bytes, offset, count);
    std::uint32_t value = 0;
    for (std::size_t i = 0; digits.size() == count && i < count; ++i) {
        value = value << 8U | static_cast<unsigned char>(digits[bigEndian ? i : count - 1 - i]);
    }
    return value;
}

/// EXIF is a small TIFF file: a byte order, then the offset of a directory of twelve-byte entries.
int exifOrientation(std::string_view tiff) {
    constexpr std::uint32_t orientationTag = 0x0112;
    constexpr std::uint32_t longType = 4;
    const bool bigEndian = tiff.starts_with("MM");
    const std::string_view directory = slice(tiff, number(tiff, 4, 4, bigEndian), tiff.size());
    const std::size_t entries = number(directory, 0, 2, bigEndian);
    for (std::size_t i = 0; i < entries; ++i) {
        const std::string_view entry = slice(directory, 2 + 12 * i, 12);
        if (number(entry, 0, 2, bigEndian) == orientationTag) {
            const std::size_t size = number(entry, 2, 2, bigEndian) == longType ? 4 : 2;
            const std::uint32_t value = number(entry, 8, size, bigEndian);
            return value >= 1 && value <= 8 ? static_cast<int>(value) : 1;
        }
    }
    return 1;
}

void readJpegSegments(std::string_view bytes, ImageHeader& header) {
    constexpr std::uint32_t fill = 0xFF;
    constexpr std::uint32_t startOfScan = 0xDA;
    constexpr std::uint32_t exifSegment = 0xE1;
    for (std::size_t at = 2; number(bytes, at, 1) == fill && number(bytes, at + 1, 1) != startOfScan;) {
        const std::uint32_t marker = number(bytes, at + 1, 1);
        if (marker == fill) {
            ++at;
            continue;
        }
        const std::size_t length = std::max(number(bytes, at + 2, 2), 2U);
        const std::string_view body = slice(bytes, at + 4, length - 2);
        if (marker == exifSegment && body.starts_with("Exif\0"sv)) {
            header.orientation = exifOrientation(slice(body, 6, body.size()));
        } else if (marker >= 0xC0 && marker <= 0xC2) { // The frame headers that stb_image decodes.
            header.height = number(body, 1, 2);
            header.width = number(body, 3, 2);
        }
        at += 2 + length;
    }
}

} // namespace

ImageHeader readImageHeader(std::string_view bytes) {
    const auto* const signature =
        std::find_if(signatures.data(), signatures.data() + signatures.size(),
                     [&](const Signature& s) { return slice(bytes, s.offset, s.bytes.size()) == s.bytes; });
    if (signature == signatures.data() + signatures.size()) {
        return {};
    }
    ImageHeader header{.format = signature->format, .decodable = signature->decodable};
    if (header.format == "PNG" && slice(bytes, 12, 4) == "IHDR") {
        header.width = number(bytes, 16, 4);
        header.height = number(bytes, 20, 4);
    } else if (header.format == "JPEG") {
        readJpegSegments(bytes, header);
    }
    return header;
}

} // namespace billboard::detail
