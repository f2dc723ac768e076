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

} // namespace

void messageWindows(const PanelModel& model) {
    askToReplace(model);
    const bool noticeShows = model.state.noticeSeconds > 0.0;
    if (!noticeShows && ranges::all_of(model.errors, &std::string::empty)) {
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
        if (noticeShows) {
            text(model.state.notice);
        }
    }
    ImGui::End();
}

} // namespace lab::ui
