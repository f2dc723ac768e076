#include "lab/ui/panel.hpp"

#include "lab/ui/sections.hpp"

#include <algorithm>

namespace lab {
namespace {

using namespace ui;

constexpr float panelWidth = 24.0F;

void applyStyle() {
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowPadding = {em(0.8F), em(0.7F)};
    style.FramePadding = {em(0.46F), em(0.24F)};
    style.ItemSpacing = {em(0.55F), em(0.39F)};
    style.ItemInnerSpacing = {em(0.4F), em(0.3F)};
    style.ScrollbarSize = em(0.8F);
    style.GrabMinSize = em(0.7F);
    style.WindowRounding = style.PopupRounding = em(0.45F);
    style.FrameRounding = style.GrabRounding = em(0.23F);
    style.WindowBorderSize = 0.0F;
    const auto paint = [&](Color color, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) {
            style.Colors[part] = ImGui::ColorConvertU32ToFloat4(packed(color));
        }
    };
    paint({17, 19, 28, 235}, {ImGuiCol_WindowBg});
    paint({24, 27, 39, 252}, {ImGuiCol_PopupBg});
    paint({34, 38, 56},
          {ImGuiCol_TitleBg, ImGuiCol_TitleBgActive, ImGuiCol_TitleBgCollapsed, ImGuiCol_Header});
    paint({44, 50, 72}, {ImGuiCol_FrameBg});
    paint({58, 66, 96}, {ImGuiCol_Button, ImGuiCol_FrameBgHovered, ImGuiCol_HeaderHovered});
    paint({78, 88, 126},
          {ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive, ImGuiCol_FrameBgActive, ImGuiCol_HeaderActive});
    paint({176, 116, 56}, {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram});
    paint(accentColor, {ImGuiCol_CheckMark, ImGuiCol_PlotLines});
}

void section(const PanelModel& model, const char* title, void (*contents)(const PanelModel&)) {
    if (ImGui::CollapsingHeader(title)) {
        ImGui::PushID(title);
        contents(model);
        ImGui::PopID();
    }
}

void mainWindow(const PanelModel& model) {
    const ImGuiIO& io = ImGui::GetIO();
    ImGui::SetNextWindowPos({em(0.7F), em(0.7F)}, ImGuiCond_Always);
    ImGui::SetNextWindowSizeConstraints({em(panelWidth), 0.0F},
                                        {em(panelWidth), std::max(io.DisplaySize.y - em(1.4F), em(4.0F))});
    if (beginWindow(model.state, "Billboard Lab", nullptr,
                    ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove)) {
        model.state.width = static_cast<int>(em(panelWidth + 1.4F) * io.DisplayFramebufferScale.x);
        ImGui::PushItemWidth(em(13.0F));
        headline(model);
        section(model, "Scene and lessons", sceneSection);
        if (model.sceneIsImage) {
            ImGui::SetNextItemOpen(true, ImGuiCond_Once);
        }
        section(model, "Sprites", spritesSection);
        section(model, "Facing and solvers", [](const PanelModel& m) {
            control(m, Control::facing);
            control(m, Control::solvers);
        });
        section(model, "Picture", pictureSection);
        section(model, "Camera", cameraSection);
        section(model, "Shots", shotsSection);
        section(model, "Statistics", statisticsSection);
        section(model, "Measure", measureSection);
        text(model.mouseCaptured ? "Tab or Esc frees the mouse." : "Right-drag looks, click fires. F1: help",
             mutedColor);
        ImGui::PopItemWidth();
    }
    ImGui::End();
}

} // namespace

void drawPanel(const PanelModel& model) {
    PanelState& state = model.state;
    state.areas.clear();
    state.width = 0;
    applyStyle();
    if (state.visible) {
        mainWindow(model);
        lessonWindow(model);
        inspectorWindow(model);
    }
    inspectorArrows(model);
    helpWindow(model);
    messageWindows(model);
    state.hasPopup = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    state.wantsKeyboard = ImGui::GetIO().WantTextInput || ImGui::IsAnyItemActive();
}

} // namespace lab
