#include "billboard/scene_file/names.hpp"

#include "support/standard.hpp"

#include <algorithm>
#include <numeric>

namespace billboard::scene_file {
namespace {

constexpr std::size_t longestQuote = 120;
constexpr std::size_t maxNamesListed = 64;

char fold(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c == '-' || c == ' ' ? '_' : c;
}

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

/// Levenshtein's, with two letters swapped as one edit.
std::size_t editDistance(std::string_view a, std::string_view b) {
    a = a.substr(0, longestQuote);
    b = b.substr(0, longestQuote);
    std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            const auto same = [&](std::size_t backInA, std::size_t backInB) {
                return fold(a[i - backInA]) == fold(b[j - backInB]);
            };
            cost[i][j] = i == 0 || j == 0 ? i + j
                                          : std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                                                      cost[i - 1][j - 1] + (same(1, 1) ? 0 : 1)});
            if (i > 1 && j > 1 && same(1, 2) && same(2, 1)) {
                cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost.back().back();
}

std::string_view nearest(std::string_view given, std::span<const std::string_view> names) {
    return *ranges::min_element(names, {}, [&](std::string_view name) { return editDistance(given, name); });
}

} // namespace

bool sameName(std::string_view a, std::string_view b) {
    return ranges::equal(trimmed(a), trimmed(b), {}, fold, fold);
}

std::string foldedName(std::string_view name) {
    std::string folded(trimmed(name));
    ranges::transform(folded, folded.begin(), fold);
    return folded;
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
    if (names.empty() || editDistance(given, nearest(given, names)) > given.size() / 3) {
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
    for (std::size_t i = 0; i < std::min(names.size(), maxNamesListed); ++i) {
        message += (i == 0 ? "; it can be " : ", ") + std::string(names[i].substr(0, longestQuote));
    }
    message += names.size() > maxNamesListed ? " and more" : "";
    return message;
}

std::string inQuotes(std::string_view text) {
    std::size_t end = std::min(text.size(), longestQuote);
    while (end > 0 && end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) {
        --end; // Not in the middle of a character.
    }
    return '"' + std::string(text.substr(0, end)) + (end < text.size() ? "...\"" : "\"");
}

} // namespace billboard::scene_file
