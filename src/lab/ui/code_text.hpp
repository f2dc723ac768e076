#pragma once

#include "billboard/billboard.hpp"

#include <string_view>
#include <vector>

// C++ and GLSL as text to be coloured. No ImGui here.
namespace lab::ui {

enum class Token : std::uint8_t { plain, comment, directive, keyword, type, number, string, function };

struct Word {
    std::string_view text;
    Token token;
};

/// The word that the rest of a line starts with.
Word firstWord(std::string_view line);
billboard::Color colorOf(Token token);

/// The line, from 1, of the first message in a compiler's log that names this file; 0 if none does.
int errorLine(std::string_view log, std::string_view file);
/// What the first message says, without its place.
std::string_view errorCause(std::string_view log);

struct StepLine {
    std::string_view text;
    bool isNew = false;
};

/// The lines of build_steps.cpp from "// step: NAME" to the next return, without their indent and marks.
std::vector<StepLine> stepLines(std::string_view source, std::string_view name);

} // namespace lab::ui
