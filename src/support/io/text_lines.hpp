#pragma once

#include "billboard/error.hpp"

#include <algorithm>
#include <string_view>

// For the readers of text formats that are made of lines.
namespace billboard::detail {

inline std::string_view trimSpaces(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// Removes the first line from `text` and returns it. A line ends in LF, CR LF or CR.
inline std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
    return line;
}

/// Without its byte-order mark. Throws Error, naming the file, for UTF-16 or for what is not text.
inline std::string_view utf8Text(std::string_view bytes, const std::string& file) {
    if (bytes.substr(0, 64).find('\0') != std::string_view::npos) {
        throw Error(ErrorCode::unsupportedFormat, file + ": it is UTF-16, or is not text; save it as UTF-8");
    }
    return bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0);
}

} // namespace billboard::detail
