#include "lab/ui/code_text.hpp"

#include "support/standard.hpp"

#include <charconv>
#include <string>

namespace lab::ui {
namespace {

constexpr std::string_view decimalDigits = "0123456789";
constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";

bool isAmong(std::string_view word, std::initializer_list<std::string_view> words) {
    return ranges::find(words, word) != words.end();
}

Token tokenOf(std::string_view word, bool called) {
    if (isAmong(word, {"if",      "else",    "for",     "while",   "return",      "switch",
                       "case",    "break",   "discard", "const",   "constexpr",   "inline",
                       "uniform", "in",      "out",     "flat",    "layout",      "struct",
                       "class",   "enum",    "public",  "private", "namespace",   "true",
                       "false",   "nullptr", "delete",  "sizeof",  "static_cast", "reinterpret_cast",
                       "highp"})) {
        return Token::keyword;
    }
    const std::string_view stem = word.substr(0, word.find_first_of(decimalDigits));
    if (isAmong(stem, {"void", "bool", "int", "uint", "float", "double", "auto", "vec", "ivec", "uvec", "mat",
                       "sampler", "usampler", "size_t", "GLuint", "GLint"}) ||
        (word[0] >= 'A' && word[0] <= 'Z' && word.find('_') == std::string_view::npos)) {
        return Token::type;
    }
    return called ? Token::function : Token::plain;
}

} // namespace

Word firstWord(std::string_view line) {
    if (line.starts_with("//")) {
        return {line, Token::comment};
    }
    if (line.starts_with('#')) {
        return {line.substr(0, line.find("//")), Token::directive};
    }
    if (line.starts_with('"')) {
        return {line.substr(0, std::min(line.find('"', 1), line.size()) + 1), Token::string};
    }
    if (line.find_first_of(decimalDigits) == 0) {
        return {line.substr(0, line.find_first_not_of("0123456789.eFfuU")), Token::number};
    }
    const std::string_view name = line.substr(0, line.find_first_not_of(letters));
    if (name.empty()) { // Up to whatever might start a word, which keeps a character's bytes together.
        return {line.substr(0, std::min(line.find_first_of(letters), line.find_first_of("/#\"", 1))),
                Token::plain};
    }
    return {name, tokenOf(name, line.substr(name.size()).starts_with('('))};
}

billboard::Color colorOf(Token token) {
    constexpr std::array<billboard::Color, 8> colors{{{222, 225, 235},
                                                      {135, 160, 140},
                                                      {190, 150, 220},
                                                      {255, 165, 130},
                                                      {110, 205, 215},
                                                      {240, 210, 120},
                                                      {170, 220, 140},
                                                      {140, 180, 255}}};
    return colors[static_cast<std::size_t>(token)];
}

int errorLine(std::string_view log, std::string_view file) {
    int line = 0;
    if (log.starts_with(file) && log.size() > file.size()) {
        std::from_chars(log.data() + file.size() + 1, log.data() + log.size(), line);
    }
    return line;
}

std::string_view errorCause(std::string_view log) {
    const std::string_view first = log.substr(0, log.find('\n'));
    return first.substr(first.find(' ') + 1);
}

std::vector<StepLine> stepLines(std::string_view source, std::string_view name) {
    const std::string marker = "// step: " + std::string(name);
    std::vector<StepLine> lines;
    bool inside = false;
    while (!source.empty()) {
        std::string_view line = source.substr(0, source.find('\n'));
        source.remove_prefix(std::min(line.size() + 1, source.size()));
        line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
        line = line.substr(0, line.find('\r'));
        if (inside && line.starts_with("return")) {
            break;
        }
        if (inside) {
            lines.push_back({line.substr(0, line.find(';') + 1), line.ends_with("// new")});
        }
        inside |= line == marker;
    }
    return lines;
}

} // namespace lab::ui
