#pragma once

#include <iomanip>
#include <locale>
#include <optional>
#include <sstream>
#include <string>

// Numbers as text, with a decimal point and no grouping whatever the locale.
namespace lab {

inline std::string withDecimals(double value, int decimals) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << std::fixed << std::setprecision(decimals) << value;
    return text.str();
}

/// Nothing unless all of the text is one number.
inline std::optional<double> parseNumber(const std::string& text) {
    std::istringstream stream(text);
    stream.imbue(std::locale::classic());
    double value = 0.0;
    return stream >> value && stream.eof() ? std::optional(value) : std::nullopt;
}

} // namespace lab
