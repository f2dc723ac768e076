#pragma once

#include <glm/vec4.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// What only a browser's page has. On a desktop these do nothing.
namespace lab::page {

enum class Element : std::uint8_t { openButton, copyButton, code };

/// Lays one of the page's own elements over the panel, or hides it if `area` is empty. It leaves a hole where
/// it is `covered`. Both are left, top, right and bottom, in window coordinates.
void place(Element element, glm::vec4 area, glm::vec4 covered, bool takesInput);

struct Code {
    const void* identity = nullptr; ///< Differs from one file to another.
    std::string_view text;
    bool editable = false;
    bool wasReset = false;
    int wrongLine = 0;
    std::string cause;
};
void showCode(const Code& code);
/// The whole of that text, if the user has changed it since the last call.
std::optional<std::string> takeTypedCode();

/// While this is on, no program is bound and nothing is drawn.
void dropDraws(bool drops);
void showLinking(float share);

} // namespace lab::page
