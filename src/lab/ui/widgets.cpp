#include "lab/ui/widgets.hpp"

#include "billboard/common/srgb.hpp"

#include <algorithm>

namespace lab::ui {

namespace {

#if IMGUI_VERSION_NUM < 19100
constexpr ImGuiSelectableFlags keepMenuOpen = ImGuiSelectableFlags_DontClosePopups;
#else
constexpr ImGuiSelectableFlags keepMenuOpen = ImGuiSelectableFlags_NoAutoClosePopups;
#endif

/// The control under a finger scrolls along with it, so letting go would otherwise press that control.
bool wasScrolled() {
    return ImGui::GetScrollMaxY() > 0.0F &&
           std::abs(ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 0.0F).y) > em(0.8F);
}

} // namespace

ImGuiWindowFlags tabFlags(const PanelState& state) {
    return state.typedField != 0 ? ImGuiWindowFlags_NoNavFocus : ImGuiWindowFlags_NoNav;
}

bool beginWindow(PanelState& state, const char* title, bool* open, ImGuiWindowFlags flags) {
    const bool expanded =
        ImGui::Begin(title, open, flags | tabFlags(state) | ImGuiWindowFlags_NoFocusOnAppearing);
    const ImVec2 corner = ImGui::GetWindowPos();
    state.areas.emplace_back(corner.x, corner.y, corner.x + ImGui::GetWindowWidth(),
                             corner.y + ImGui::GetWindowHeight());
    return expanded;
}

bool beginDocked(PanelState& state, const char* title, const Rect& rect) {
    ImGui::SetNextWindowPos(toImGui(rect.low));
    ImGui::SetNextWindowSize(toImGui(rect.size()));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0.0F);
    ImGui::PushStyleColor(ImGuiCol_WindowBg, packed({12, 13, 21}));
    const bool expanded = beginWindow(state, title, nullptr,
                                      ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                          ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
    return expanded;
}

DragScroll::~DragScroll() {
    if (!ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem)) {
        return;
    }
    const ImGuiIO& io = ImGui::GetIO();
    // A slider is dragged sideways, so a drag that is mostly vertical is a scroll wherever it began.
    const ImVec2 dragged = ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, em(0.5F));
    const bool onScrollbar = io.MouseClickedPos[0].x > ImGui::GetWindowPos().x + ImGui::GetWindowWidth() -
                                                           ImGui::GetStyle().ScrollbarSize;
    state_.dragScrolls = io.MouseDown[0] && !onScrollbar &&
                         (state_.dragScrolls || std::abs(dragged.y) > 2.0F * std::abs(dragged.x));
    if (state_.dragScrolls) {
        ImGui::SetScrollY(ImGui::GetScrollY() - io.MouseDelta.y);
    }
}

float secondColumn() {
    return std::round(0.45F * ImGui::GetWindowWidth());
}

bool menuEntry(const char* label, bool selected) {
    ImGui::PushStyleColor(ImGuiCol_Header, packed({70, 80, 116}));
    const bool pressed =
        ImGui::Selectable(label, selected, keepMenuOpen, {0.0F, ImGui::GetFrameHeight() - em(0.48F)}) &&
        !wasScrolled();
    ImGui::PopStyleColor();
    if (selected) {
        ImGui::SetItemDefaultFocus();
    }
    if (pressed || escapePressed()) {
        ImGui::CloseCurrentPopup();
    }
    return pressed;
}

bool escapePressed() {
#if IMGUI_VERSION_NUM < 18700
    return ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape));
#else
    return ImGui::IsKeyPressed(ImGuiKey_Escape);
#endif
}

bool listEntry(int id, const std::string& words, bool selected, Color color) {
    const float left = ImGui::GetCursorPosX();
    ImGui::PushID(id);
    const bool pressed = ImGui::Selectable("##entry", selected, keepMenuOpen);
    ImGui::PopID();
    ImGui::SameLine(left);
    ImGui::PushStyleColor(ImGuiCol_Text, packed(color));
    ImGui::TextUnformatted(words.c_str(), words.c_str() + std::min(words.find('\n'), words.size()));
    ImGui::PopStyleColor();
    return pressed;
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

void statRow(const char* label, const char* value) {
    ImGui::TextUnformatted(label);
    ImGui::SameLine();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x -
                         ImGui::CalcTextSize(value).x);
    ImGui::TextUnformatted(value);
}

void tooltip(const char* words) {
    // A finger does not hover, and the tooltip would stay over the picture after each tap.
    if (*words != '\0' && ImGui::IsItemHovered() && !ImGui::IsItemActive() && !usesTouch()) {
        ImGui::BeginTooltip();
        ImGui::PushTextWrapPos(std::min(em(28.0F), ImGui::GetIO().DisplaySize.x - em(2.0F)));
        ImGui::TextUnformatted(words);
        ImGui::PopTextWrapPos();
        ImGui::EndTooltip();
    }
}

bool slider(const char* label, float& value, float low, float high, const char* format, const char* what) {
    const bool wide = low > 0.0F && high >= 100.0F * low;
    float shown = value;
    bool changed =
        ImGui::SliderFloat(label, &shown, low, high, format,
                           ImGuiSliderFlags_AlwaysClamp | (wide ? ImGuiSliderFlags_Logarithmic : 0));
    if (usesTouch() && (ImGui::IsItemActive() || ImGui::IsItemDeactivated())) {
        // A finger that lands on it may only be scrolling. So it counts once it slides sideways, or lifts.
        float& pending = *ImGui::GetStateStorage()->GetFloatRef(ImGui::GetID(label), value);
        shown = pending = changed || ImGui::IsItemActivated() ? shown : pending;
        const ImVec2 dragged = ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, em(0.5F));
        changed = shown != value && (std::abs(dragged.x) > std::abs(dragged.y) ||
                                     (ImGui::IsItemDeactivated() && !wasScrolled()));
    }
    value = changed ? shown : value;
    tooltip(what);
    return changed;
}

bool colorField(const char* label, Color& color, const char* what) {
    glm::vec4 floats = billboard::detail::toFloats(color, false);
    const bool changed = ImGui::ColorEdit4(label, &floats.r,
                                           ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_AlphaBar |
                                               ImGuiColorEditFlags_AlphaPreviewHalf);
    color = changed ? billboard::detail::toColor(floats, false) : color;
    tooltip(what);
    return changed;
}

bool checkbox(const char* label, bool& value, const char* what) {
    bool shown = value;
    const bool changed = ImGui::Checkbox(label, &shown) && !wasScrolled();
    value = changed ? shown : value;
    tooltip(what);
    return changed;
}

bool button(const char* label, const char* what, float width) {
    const bool pressed = ImGui::Button(label, {width, 0.0F}) && !wasScrolled();
    tooltip(what);
    return pressed;
}

bool primaryButton(const char* label, const char* what, float width) {
    ImGui::PushStyleColor(ImGuiCol_Button, packed(accentColor));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, packed({255, 210, 150}));
    ImGui::PushStyleColor(ImGuiCol_ButtonActive, packed({230, 160, 80}));
    ImGui::PushStyleColor(ImGuiCol_Text, packed({30, 22, 12}));
    const bool pressed = ImGui::Button(label, {width, 0.0F}) && !wasScrolled();
    ImGui::PopStyleColor(4);
    tooltip(what);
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
