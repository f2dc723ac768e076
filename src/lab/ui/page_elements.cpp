#include "lab/ui/sections.hpp"

#include <imgui_internal.h>

namespace lab::ui {

ElementPlace placeOfLastItem() {
    const ImDrawList& list = *ImGui::GetWindowDrawList();
    return {{glm::max(toGlm(ImGui::GetItemRectMin()), toGlm(list.GetClipRectMin())),
             glm::min(toGlm(ImGui::GetItemRectMax()), toGlm(list.GetClipRectMax()))},
            {}};
}

// The panel and the code pane are behind every other window.
void findCoveredParts(PageElements& elements) {
    constexpr ImGuiWindowFlags behind = ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_ChildWindow;
    for (const ImGuiWindow* const window : ImGui::GetCurrentContext()->Windows) {
        if (!window->Active || window->Hidden || window->IsFallbackWindow || (window->Flags & behind) != 0) {
            continue;
        }
        for (ElementPlace* const place : {&elements.openButton, &elements.copyButton, &elements.code}) {
            const Rect over{glm::max(toGlm(window->Pos), place->area.low),
                            glm::min(toGlm(window->Pos) + toGlm(window->Size), place->area.high)};
            Rect& covered = place->covered;
            if (!over.empty()) {
                covered = covered.empty()
                              ? over
                              : Rect{glm::min(covered.low, over.low), glm::max(covered.high, over.high)};
            }
        }
    }
}

} // namespace lab::ui
