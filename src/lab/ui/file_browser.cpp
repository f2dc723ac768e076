#include "lab/ui/sections.hpp"

#include <imgui_stdlib.h>

#include <algorithm>

namespace lab::ui {
namespace {

void folderEntries(const PanelModel& model, const FolderListing& listing) {
    ImGuiListClipper visible;
    visible.Begin(static_cast<int>(listing.entries.size()));
    while (visible.Step()) {
        for (int i = visible.DisplayStart; i < visible.DisplayEnd; ++i) {
            const FolderListing::Entry& entry = listing.entries[static_cast<std::size_t>(i)];
            if (listEntry(i, entry.name + (entry.isFolder ? "/" : ""), false,
                          entry.isFolder ? accentColor : textColor)) {
                model.requests.browseTo = entry.path;
            }
        }
    }
}

} // namespace

void openButton(const PanelModel& model) {
    model.requests.pickFiles |=
        button("Open your own picture...",
               "Or an animation, an atlas, a model or a scene. You can also drop one on the window.", -1.0F);
    model.state.page.openButton = placeOfLastItem();
}

void fileBrowser(const PanelModel& model) {
    constexpr const char* title = "Open a picture, an atlas, a model or a scene";
    std::optional<FolderListing>& listing = model.state.browsing;
    if (listing && !ImGui::IsPopupOpen(title)) {
        ImGui::OpenPopup(title);
    }
    const glm::vec2 screen = toGlm(ImGui::GetIO().DisplaySize);
    ImGui::SetNextWindowPos(toImGui(0.5F * screen), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(toImGui(glm::min(glm::vec2(em(34.0F), em(28.0F)), screen)));
    if (!ImGui::BeginPopupModal(
            title, nullptr, ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoNav)) {
        return;
    }
    if (listing) {
        ImGui::SetNextItemWidth(-1.0F);
        if (ImGui::InputText("##path", &listing->typed, ImGuiInputTextFlags_EnterReturnsTrue)) {
            model.requests.browseTo = listing->typed;
        }
        tooltip("Type or paste a folder or a file, and press Enter.");
        ImGui::BeginChild(("in " + listing->folder).c_str(), {0.0F, -ImGui::GetFrameHeightWithSpacing()}, 0,
                          ImGuiWindowFlags_NoNav);
        folderEntries(model, *listing);
        ImGui::EndChild();
        if (button("Cancel", "Opens nothing.") || escapePressed()) {
            listing.reset();
        }
    } else {
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

} // namespace lab::ui
