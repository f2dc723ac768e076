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

void hint(const char* words) {
    if (ImGui::IsItemHovered() && !ImGui::IsItemActive()) {
        ImGui::BeginTooltip();
        ImGui::PushTextWrapPos(em(24.0F));
        ImGui::TextUnformatted(words);
        ImGui::PopTextWrapPos();
        ImGui::EndTooltip();
    }
}

bool slider(const char* label, float& value, float low, float high, const char* format) {
    const bool wide = low > 0.0F && high >= 100.0F * low;
    return ImGui::SliderFloat(label, &value, low, high, format,
                              ImGuiSliderFlags_AlwaysClamp | (wide ? ImGuiSliderFlags_Logarithmic : 0));
}

void cure(const char* label, bool& value, const char* what) {
    ImGui::Checkbox(label, &value);
    hint(what);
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
