#include "billboard/scene_file/text_encoding.hpp"

#include "billboard/scene_file/input_error.hpp"
#include "support/standard.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace billboard::scene_file {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

bool isScalarValue(char32_t code) {
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

std::size_t utf8Length(char32_t code) {
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

void appendUtf8(std::string& text, char32_t code) {
    const std::size_t length = utf8Length(code);
    const char32_t lead = length == 1 ? 0 : 0xFF00U >> length & 0xFFU;
    for (std::size_t i = length; i-- > 0;) {
        text.push_back(
            static_cast<char>(i + 1 == length ? lead | code >> 6 * i : 0x80U | (code >> 6 * i & 0x3FU)));
    }
}

std::string fromWindows1252(std::string_view bytes) {
    // Elsewhere a byte is its own code point.
    constexpr std::array<char16_t, 32> from0x80{
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    std::string text;
    for (const char c : bytes) {
        const auto byte = static_cast<unsigned char>(c);
        appendUtf8(text, byte >= 0x80 && byte < 0xA0 ? from0x80[byte - 0x80U] : char16_t{byte});
    }
    return text;
}

std::size_t lastLineOf(std::string_view text) {
    return 1 + static_cast<std::size_t>(ranges::count(text, '\n'));
}

std::string fromWide(std::string_view bytes, std::size_t width, bool bigEndian, const std::string& file) {
    const auto next = [&]() -> char32_t {
        if (bytes.size() < width) {
            return 0xFFFFFFFF;
        }
        char32_t unit = 0;
        for (std::size_t i = 0; i < width; ++i) {
            unit = unit << 8U | static_cast<unsigned char>(bytes[bigEndian ? i : width - 1 - i]);
        }
        bytes.remove_prefix(width);
        return unit;
    };
    std::string text;
    while (!bytes.empty()) {
        char32_t code = next();
        if (width == 2 && code >= 0xD800 && code < 0xDC00) {
            const char32_t low = next() - 0xDC00;
            code = low < 0x400 ? 0x10000 + ((code - 0xD800) << 10U) + low : code;
        }
        if (!isScalarValue(code)) {
            throw inputError(file, lastLineOf(text),
                             "the UTF-" + std::to_string(8 * width) + " text is damaged or cut off");
        }
        appendUtf8(text, code);
    }
    return text;
}

// Without a mark, a scene's first character is ASCII, so its zero bytes give the encoding away.
DecodedText toUtf8(std::string_view bytes, const std::string& file) {
    const std::string_view afterFirst = bytes.substr(std::min<std::size_t>(1, bytes.size()));
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || afterFirst.starts_with("\0\0\0"sv) ||
        bytes.starts_with("\0\0"sv)) {
        return {fromWide(bytes, 4, bytes[0] == '\0', file)};
    }
    if (bytes.starts_with("\xFF\xFE") || afterFirst.starts_with('\0')) {
        return {fromWide(bytes, 2, false, file)};
    }
    if (bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0')) {
        return {fromWide(bytes, 2, true, file)};
    }
    bytes.remove_prefix(bytes.starts_with(utf8Mark) ? utf8Mark.size() : 0);
    return isUtf8(bytes) ? DecodedText{std::string(bytes)} : DecodedText{fromWindows1252(bytes), true};
}

/// CR LF, a lone CR, and the CR CR LF of a file converted twice.
void unifyLineEnds(std::string& text) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::string_view rest = std::string_view{text}.substr(i);
        if (text[i] != '\r' || !(rest.starts_with("\r\n") || rest.starts_with("\r\r\n"))) {
            text[kept++] = text[i] == '\r' ? '\n' : text[i];
        }
    }
    text.resize(kept);
}

} // namespace

bool isUtf8(std::string_view bytes) {
    for (std::size_t i = 0; i < bytes.size();) {
        const auto lead = static_cast<unsigned char>(bytes[i++]);
        const auto length = static_cast<std::size_t>(std::countl_one(lead));
        char32_t code = lead & 0x7FU >> length;
        for (std::size_t part = 1; part < length; ++part, ++i) {
            if (i == bytes.size() || (static_cast<unsigned char>(bytes[i]) & 0xC0U) != 0x80U) {
                return false;
            }
            code = code << 6U | (static_cast<unsigned char>(bytes[i]) & 0x3FU);
        }
        if (length > 0 && (length == 1 || utf8Length(code) != length || !isScalarValue(code))) {
            return false;
        }
    }
    return true;
}

DecodedText decodeText(std::string_view bytes, const std::string& file) {
    DecodedText decoded = toUtf8(bytes, file);
    std::string& text = decoded.text;
    if (text.starts_with(utf8Mark)) {
        text.erase(0, utf8Mark.size());
    }
    if (text.ends_with('\x1A')) { // DOS's end of file.
        text.pop_back();
    }
    if (text.find('\r') != std::string::npos) {
        unifyLineEnds(text);
    }
    if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
        throw inputError(file, lastLineOf(std::string_view{text}.substr(0, zero)), "this is not a text file");
    }
    return decoded;
}

} // namespace billboard::scene_file
