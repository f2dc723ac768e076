#pragma once

#include "lab/scene/names.hpp"
#include "lab/ui/panel_state.hpp"

#include <imgui.h>

namespace lab::ui {

/// A length in lines of text, as whole pixels, so that the layout follows the screen's scale.
inline float em(float lines) {
    return std::round(lines * ImGui::GetFontSize());
}

inline ImU32 packed(Color color) {
    return IM_COL32(color.r, color.g, color.b, color.a);
}

inline glm::vec2 toGlm(ImVec2 v) {
    return {v.x, v.y};
}

inline ImVec2 toImGui(glm::vec2 v) {
    return {v.x, v.y};
}

/// What is drawn here lies over the picture and under every window.
inline ImDrawList& canvas() {
    return *ImGui::GetBackgroundDrawList();
}

inline bool usesTouch() {
    return (ImGui::GetIO().ConfigFlags & ImGuiConfigFlags_IsTouchScreen) != 0;
}

constexpr Color textColor{235, 236, 240};
constexpr Color dockColor{17, 19, 28};
constexpr Color positionColor{255, 255, 255};
constexpr Color cornerColor{235, 150, 215};
constexpr Color accentColor{255, 190, 110};
constexpr Color errorColor{255, 140, 130};
constexpr Color mutedColor{165, 170, 185};

/// For a window: Tab goes from a field that is being typed in to the next. At other times it captures the
/// mouse.
ImGuiWindowFlags tabFlags(const PanelState& state);

/// Begins a window that takes the mouse. Call ImGui::End whatever it returns.
bool beginWindow(PanelState& state, const char* title, bool* open, ImGuiWindowFlags flags);

/// The same, for an opaque window that fills its part of the layout.
bool beginDocked(PanelState& state, const char* title, const Rect& rect);

/// While it lives, a vertical drag scrolls the current window, as a finger expects.
class DragScroll {
public:
    explicit DragScroll(PanelState& state) : state_(state) {}
    DragScroll(const DragScroll&) = delete;
    DragScroll& operator=(const DragScroll&) = delete;
    ~DragScroll();

private:
    PanelState& state_;
};

/// Where the right-hand control of a pair starts.
float secondColumn();

/// Wrapped, and as typed: neither "%s" nor "##" means anything in it.
void text(std::string_view words, Color color = textColor);

void heading(std::string_view words);
/// A label on the left, and a figure against the right edge.
void statRow(const char* label, const char* value);
ImFont* codeFont();

/// Explains the item before it, on hover.
void tooltip(const char* words);

// Each control takes `what` it does, in one line, as its tooltip.

/// Logarithmic if the range is wide.
bool slider(const char* label, float& value, float low, float high, const char* format, const char* what);

/// A swatch that opens a colour picker, with opacity.
bool colorField(const char* label, Color& color, const char* what);
bool checkbox(const char* label, bool& value, const char* what);
bool button(const char* label, const char* what, float width = 0.0F);
/// The one that a newcomer should press.
bool primaryButton(const char* label, const char* what, float width);

/// A line of an open menu. It is not chosen by a drag that scrolls the menu.
bool menuEntry(const char* label, bool selected);

/// One line of a list, as typed.
bool listEntry(int id, const std::string& words, bool selected, Color color);

bool escapePressed();

template <class Enum>
bool comboBox(const char* label, Enum& value, const char* what) {
    const Enum before = value;
    if (ImGui::BeginCombo(label, nameOf(value), ImGuiComboFlags_HeightLargest)) {
        for (std::size_t i = 0; i < namesOf<Enum>.size(); ++i) {
            if (const auto option = static_cast<Enum>(i); menuEntry(nameOf(option), option == value)) {
                value = option;
            }
        }
        ImGui::EndCombo();
    }
    tooltip(what);
    return value != before;
}

/// With commas between the thousands.
std::array<char, 32> grouped(std::size_t number);

} // namespace lab::ui
