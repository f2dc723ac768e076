// web/code.js colours what is typed at once, with the same words and colours as the drawn code pane.
#include "lab/ui/code_text.hpp"

#include <emscripten.h>

#include <array>
#include <cstdio>
#include <string>

/// The same text, with a byte of 1 and a colour as RRGGBB before each word.
extern "C" EMSCRIPTEN_KEEPALIVE const char* labColorCode(const char* text, std::size_t length) {
    static std::string colored;
    colored.clear();
    for (std::string_view rest(text, length); !rest.empty();) {
        std::string_view taken = rest.substr(0, 1);
        if (taken != "\n") {
            const lab::ui::Word word = lab::ui::firstWord(rest.substr(0, rest.find('\n')));
            const billboard::Color color = lab::ui::colorOf(word.token);
            std::array<char, 8> mark{};
            std::snprintf(mark.data(), mark.size(), "\1%02x%02x%02x", color.r, color.g, color.b);
            colored += mark.data();
            taken = word.text;
        }
        colored += taken;
        rest.remove_prefix(taken.size());
    }
    return colored.c_str();
}
