#include "lab/world/names.hpp"

#include "support/standard.hpp"

#include <algorithm>
#include <numeric>

namespace lab {
namespace {

constexpr std::size_t longestQuote = 120;
constexpr std::size_t mostNamesListed = 12;

char fold(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c == '-' || c == ' ' ? '_' : c;
}

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// Levenshtein's, a row at a time.
std::size_t editDistance(std::string_view a, std::string_view b) {
    a = a.substr(0, longestQuote);
    b = b.substr(0, longestQuote);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (fold(letter) == fold(b[j - 1]) ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

std::string_view nearest(std::string_view given, std::span<const std::string_view> names) {
    return *ranges::min_element(names, {}, [&](std::string_view name) { return editDistance(given, name); });
}

} // namespace

bool sameName(std::string_view a, std::string_view b) {
    return ranges::equal(trimmed(a), trimmed(b), {}, fold, fold);
}

std::optional<std::size_t> findName(std::span<const std::string_view> names, std::string_view wanted) {
    const auto similar = [&](std::string_view name) { return sameName(name, wanted); };
    auto found = ranges::find(names, wanted);
    if (found == names.end() && ranges::count_if(names, similar) == 1) {
        found = ranges::find_if(names, similar);
    }
    return found == names.end() ? std::nullopt
                                : std::optional(static_cast<std::size_t>(found - names.begin()));
}

std::string closeName(std::string_view given, std::span<const std::string_view> names) {
    if (names.empty() ||
        editDistance(given, nearest(given, names)) > std::max<std::size_t>(2, given.size() / 3)) {
        return {};
    }
    return "; did you mean " + inQuotes(nearest(given, names)) + "?";
}

std::string unknownName(std::string_view what, std::string_view given,
                        std::span<const std::string_view> names) {
    std::string message = "unknown " + std::string(what) + " " + inQuotes(given);
    if (const std::string hint = closeName(given, names); !hint.empty() || names.empty()) {
        return message + (names.empty() ? "; none is defined" : hint);
    }
    message += "; the nearest is " + inQuotes(nearest(given, names));
    for (std::size_t i = 0; names.size() > 1 && names.size() <= mostNamesListed && i < names.size(); ++i) {
        message += (i == 0 ? ", of " : ", ") + std::string(names[i]);
    }
    return message;
}

std::string inQuotes(std::string_view text) {
    std::size_t end = std::min(text.size(), longestQuote);
    while (end > 0 && end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) {
        --end; // Not in the middle of a character.
    }
    return '"' + std::string(text.substr(0, end)) + (end < text.size() ? "...\"" : "\"");
}

} // namespace lab
