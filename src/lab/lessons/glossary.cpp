#include "lab/lessons/glossary.hpp"

#include <sstream>

namespace lab {
namespace {

/// In lower case, with a space at each end and in place of all punctuation but the hyphen.
std::string plainWords(std::string_view text) {
    std::string words = " ";
    for (const char c : text) {
        words += c >= 'A' && c <= 'Z'                 ? static_cast<char>(c - 'A' + 'a')
                 : (c >= 'a' && c <= 'z') || c == '-' ? c
                                                      : ' ';
    }
    return words + ' ';
}

/// Each row of the table is "| Term, `its key` | Meaning |".
std::vector<GlossaryEntry> readGlossary() {
    std::vector<GlossaryEntry> entries;
    std::istringstream lines{std::string(embeddedGlossary().front().content)};
    for (std::string line; std::getline(lines, line);) {
        std::erase_if(line, [](char c) { return c == '`' || c == '*' || c == '\r'; });
        if (const std::size_t middle = line.find(" | ");
            middle != std::string::npos && !line.starts_with("| Term") && !line.starts_with("| ---")) {
            entries.push_back({line.substr(2, std::min(middle, line.find(',')) - 2),
                               line.substr(middle + 3, line.size() - middle - 5)});
        }
    }
    return entries;
}

} // namespace

std::vector<GlossaryEntry> glossaryEntriesIn(std::string_view text) {
    static const std::vector<GlossaryEntry> all = readGlossary();
    const std::string words = plainWords(text);
    std::vector<GlossaryEntry> used;
    for (const GlossaryEntry& entry : all) {
        std::string term = plainWords(entry.term);
        if (words.find(term) != std::string::npos ||
            words.find(term.insert(term.size() - 1, "s")) != std::string::npos) {
            used.push_back(entry);
        }
    }
    return used;
}

} // namespace lab
