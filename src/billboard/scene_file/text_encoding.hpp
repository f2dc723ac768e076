#pragma once

#include <string>
#include <string_view>

namespace billboard::scene_file {

struct DecodedText {
    std::string text;
    bool guessed = false; ///< Taken for Windows-1252, which any other code page would pass for.
};

bool isUtf8(std::string_view bytes);

/// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and what is none of them as
/// Windows-1252. Gives valid UTF-8 whose lines end in '\n'. Throws if it is damaged or not text.
DecodedText decodeText(std::string_view bytes, const std::string& file);

} // namespace billboard::scene_file
