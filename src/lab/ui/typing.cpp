// Dear ImGui applies a number at each keystroke, and Esc takes back all that was typed in a text box.
#include "lab/ui/sections.hpp"

#include <imgui_internal.h>

#include <algorithm>
#include <utility>

namespace lab::ui {
namespace {

/// Zero unless the user is typing in a field of that sort.
ImGuiID activeField(bool multiline) {
    const ImGuiID id = ImGui::GetActiveID();
    // A box of several lines scrolls in a child window of its own ID. Its flags do not outlast its drawing.
    const ImVector<ImGuiWindow*>& windows = ImGui::GetCurrentContext()->Windows;
    const bool scrolls = std::any_of(windows.begin(), windows.end(),
                                     [&](const ImGuiWindow* window) { return window->ChildId == id; });
    return id != 0 && ImGui::GetInputTextState(id) != nullptr && scrolls == multiline ? id : 0;
}

} // namespace

void leaveTextBoxOnEscape() {
    if (activeField(true) != 0 && escapePressed()) {
        ImGui::ClearActiveID();
    }
}

// A field asks for its edit in every frame in which its text differs from the document.
void holdEditsWhileTyping(PanelState& state, Requests& requests) {
    const ImGuiID field = activeField(false);
    const ImGuiID before = std::exchange(state.typedField, field);
    std::vector<Edit> held = std::exchange(state.typedEdits, {});
    if (field != 0 && field == before) {
        state.typedEdits = std::exchange(requests.edits, {});
    } else if (escapePressed() && before != 0) {
        requests.edits.clear();
    } else if (!held.empty() && (requests.edits.empty() || requests.edits[0].name != held[0].name)) {
        requests.edits = std::move(held); // A click elsewhere took the field away before it could ask again.
    }
}

} // namespace lab::ui
