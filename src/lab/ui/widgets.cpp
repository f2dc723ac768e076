#include "lab/ui/widgets.hpp"

#include <algorithm>

namespace lab::ui {

bool beginWindow(PanelState& state, const char* title, bool* open, ImGuiWindowFlags flags) {
    const bool expanded =
        ImGui::Begin(title, open, flags | ImGuiWindowFlags_NoNav | ImGuiWindowFlags_NoFocusOnAppearing);
    const ImVec2 corner = ImGui::GetWindowPos();
    state.areas.emplace_back(corner.x, corner.y, corner.x + ImGui::GetWindowWidth(),
                             corner.y + ImGui::GetWindowHeight());
    return expanded;
}

void text(std::string_view words, Color color) {
    ImGui::PushStyleColor(ImGuiCol_Text, packed(color));
    ImGui::PushTextWrapPos(0.0F);
    ImGui::TextUnformatted(words.empty() ? "" : words.data(),
                           words.empty() ? nullptr : words.data() + words.size());
    ImGui::PopTextWrapPos();
    ImGui::PopStyleColor();
}

ImFont* codeFont() {
    return ImGui::GetIO().Fonts->Fonts[1];
}

void heading(std::string_view words) {
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[2]);
    text(words);
    ImGui::PopFont();
}

void figure(const char* label, const char* value) {
    ImGui::TextUnformatted(label);
    ImGui::SameLine();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x -
                         ImGui::CalcTextSize(value).x);
    ImGui::TextUnformatted(value);
}

void hint(const char* words) {
    if (ImGui::IsItemHovered() && !ImGui::IsItemActive()) {
        ImGui::SetTooltip("%s", words);
    }
}

bool slider(const char* label, float& value, float low, float high, const char* format, const char* what) {
    const bool wide = low > 0.0F && high >= 100.0F * low;
    const bool changed =
        ImGui::SliderFloat(label, &value, low, high, format,
                           ImGuiSliderFlags_AlwaysClamp | (wide ? ImGuiSliderFlags_Logarithmic : 0));
    hint(what);
    return changed;
}

bool check(const char* label, bool& value, const char* what) {
    const bool changed = ImGui::Checkbox(label, &value);
    hint(what);
    return changed;
}

bool button(const char* label, const char* what, float width) {
    const bool pressed = ImGui::Button(label, {width, 0.0F});
    hint(what);
    return pressed;
}

bool leadingButton(const char* label, const char* what, float width) {
    ImGui::PushStyleColor(ImGuiCol_Button, packed(accentColor));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, packed({255, 210, 150}));
    ImGui::PushStyleColor(ImGuiCol_ButtonActive, packed({230, 160, 80}));
    ImGui::PushStyleColor(ImGuiCol_Text, packed({30, 22, 12}));
    const bool pressed = ImGui::Button(label, {width, 0.0F});
    ImGui::PopStyleColor(4);
    hint(what);
    return pressed;
}

std::array<char, 32> grouped(std::size_t number) {
    std::array<char, 32> digits{};
    std::size_t length = 0;
    for (; length == 0 || number > 0; number /= 10) {
        if (length % 4 == 3) {
            digits[length++] = ',';
        }
        digits[length++] = static_cast<char>('0' + number % 10);
    }
    std::reverse(digits.data(), digits.data() + length);
    return digits;
}

} // namespace lab::ui
