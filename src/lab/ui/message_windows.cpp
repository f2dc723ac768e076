#include "lab/ui/sections.hpp"

#include "support/standard.hpp"

#include <algorithm>
#include <utility>

namespace lab::ui {
namespace {

void askToReplace(const PanelModel& model) {
    constexpr const char* title = "Replace the file?";
    if (std::exchange(model.state.askToReplace, false)) {
        ImGui::OpenPopup(title);
    }
    ImGui::SetNextWindowSize({std::min(em(26.0F), ImGui::GetIO().DisplaySize.x), 0.0F});
    if (ImGui::BeginPopupModal(title, nullptr, ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoNav)) {
        text(model.state.savePath, accentColor);
        text(model.state.replacingLosesComments
                 ? "already exists, and has comments, which saving over it would lose."
                 : "already exists.");
        model.requests.replaceFile = button("Replace", "Writes over it.");
        ImGui::SameLine();
        if (button("Use another name", model.state.otherSavePath.c_str())) {
            model.state.savePath = model.state.otherSavePath;
            model.requests.save = true;
            ImGui::CloseCurrentPopup();
        }
        ImGui::SameLine();
        if (button("Cancel", "Saves nothing.") || model.requests.replaceFile) {
            ImGui::CloseCurrentPopup();
        }
        ImGui::EndPopup();
    }
}

void offerDrafts(const PanelModel& model) {
    constexpr std::size_t maxOffered = 3;
    std::vector<DraftEntry>& drafts = model.state.drafts;
    text("You have changes that were never saved:", accentColor);
    for (const DraftEntry& draft : std::span(drafts).first(std::min(drafts.size(), maxOffered))) {
        ImGui::PushID(draft.file.c_str());
        if (primaryButton("Restore", "Opens the scene as you left it.", 0.0F)) {
            model.requests.open = draft.file;
        }
        ImGui::SameLine();
        if (button("Discard", "Deletes these changes for good.")) {
            model.requests.discardDraft = draft.file;
        }
        ImGui::SameLine();
        text(draft.caption);
        ImGui::PopID();
    }
    const std::size_t unlisted = drafts.size() - std::min(drafts.size(), maxOffered);
    if (button("Later", "They are offered again at the next start.")) {
        drafts.clear();
    } else if (unlisted > 0) {
        ImGui::SameLine();
        text(std::to_string(unlisted) + " older ones are not listed.", mutedColor);
    }
}

} // namespace

void messageWindows(const PanelModel& model) {
    askToReplace(model);
    PanelState& state = model.state;
    const bool noticeShows = state.noticeSeconds > 0.0;
    const bool offersDrafts = !state.drafts.empty() && state.visible;
    if (!noticeShows && !offersDrafts && state.refusal.empty() &&
        ranges::all_of(model.errors, &std::string::empty)) {
        return;
    }
    const Rect& picture = model.state.layout.picture;
    ImGui::SetNextWindowPos({0.5F * (picture.low.x + picture.high.x), picture.high.y - em(3.5F)},
                            ImGuiCond_Always, {0.5F, 1.0F});
    ImGui::SetNextWindowSize({std::min(em(38.0F), picture.size().x - em(1.4F)), 0.0F});
    if (beginWindow(model.state, "Messages", nullptr,
                    ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove)) {
        constexpr std::size_t longest = 900;
        for (const std::string& error : model.errors) {
            if (!error.empty()) {
                text(std::string_view{error}.substr(0, longest), errorColor);
                text("The last good state is still running.", mutedColor);
            }
        }
        if (!state.refusal.empty()) {
            text(std::string_view{state.refusal}.substr(0, longest), errorColor);
            if (button("Close", "")) {
                state.refusal.clear();
            }
        }
        if (noticeShows) {
            text(state.notice);
        }
        if (offersDrafts) {
            offerDrafts(model);
        }
    }
    ImGui::End();
}

} // namespace lab::ui
