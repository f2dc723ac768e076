#pragma once

#include "lab/ui/panel_state.hpp"
#include "lab/world/names.hpp"

#include <imgui.h>

namespace lab::ui {

/// A length in lines of text, as whole pixels, so that the layout follows the screen's scale.
inline float em(float lines) {
    return std::round(lines * ImGui::GetFontSize());
}

inline ImU32 packed(Color color) {
    return IM_COL32(color.r, color.g, color.b, color.a);
}

constexpr float panelWidth = 21.0F;
constexpr Color accentColor{255, 190, 110};
constexpr Color errorColor{255, 140, 130};
constexpr Color mutedColor{165, 170, 185};

/// Begins a window that takes the mouse and leaves Tab alone. Call ImGui::End whatever it returns.
bool beginWindow(PanelState& state, const char* title, bool* open, ImGuiWindowFlags flags);

/// Wrapped, and as typed: neither "%s" nor "##" means anything in it.
void text(std::string_view words, Color color = {235, 236, 240});

void heading(std::string_view words);
/// A label on the left, and a figure against the right edge.
void figure(const char* label, const char* value);
ImFont* codeFont();

/// Explains the item before it, on hover.
void hint(const char* words);

// Each control takes `what` it does, in one line, as its hint.

/// Logarithmic if the range is wide.
bool slider(const char* label, float& value, float low, float high, const char* format, const char* what);

bool check(const char* label, bool& value, const char* what);
bool button(const char* label, const char* what, float width = 0.0F);
/// The one that a newcomer should press.
bool leadingButton(const char* label, const char* what, float width);

template <class Enum>
bool choose(const char* label, Enum& value, const char* what) {
    const Enum before = value;
    if (ImGui::BeginCombo(label, nameOf(value))) {
        for (std::size_t i = 0; i < namesOf<Enum>.size(); ++i) {
            if (const auto option = static_cast<Enum>(i);
                ImGui::Selectable(nameOf(option), option == value)) {
                value = option;
            }
        }
        ImGui::EndCombo();
    }
    hint(what);
    return value != before;
}

/// With commas between the thousands.
std::array<char, 32> grouped(std::size_t number);

} // namespace lab::ui
