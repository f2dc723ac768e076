#include "lab/ui/panel.hpp"

#include "lab/ui/sections.hpp"

#include <algorithm>

namespace lab {
namespace {

using namespace ui;

void applyStyle() {
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowPadding = {em(0.8F), em(0.7F)};
    style.FramePadding = {em(0.5F), em(0.24F)};
    style.ItemSpacing = {em(0.5F), em(0.36F)};
    style.ItemInnerSpacing = {em(0.4F), em(0.3F)};
    style.ScrollbarSize = em(0.8F);
    style.GrabMinSize = em(0.7F);
    style.WindowRounding = style.PopupRounding = em(0.45F);
    style.FrameRounding = style.GrabRounding = style.TabRounding = style.ChildRounding = em(0.23F);
    style.WindowBorderSize = 0.0F;
    const auto paint = [&](Color color, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) {
            style.Colors[part] = ImGui::ColorConvertU32ToFloat4(packed(color));
        }
    };
    paint({17, 19, 28, 235}, {ImGuiCol_WindowBg});
    paint({24, 27, 39, 252}, {ImGuiCol_PopupBg});
    paint({34, 38, 56}, {ImGuiCol_TitleBg, ImGuiCol_TitleBgActive, ImGuiCol_TitleBgCollapsed, ImGuiCol_Header,
                         ImGuiCol_Tab});
    paint({44, 50, 72}, {ImGuiCol_FrameBg, ImGuiCol_Separator, ImGuiCol_ResizeGrip});
    paint({58, 66, 96}, {ImGuiCol_Button, ImGuiCol_FrameBgHovered, ImGuiCol_HeaderHovered});
    paint({78, 88, 126}, {ImGuiCol_TabHovered, ImGuiCol_TabActive, ImGuiCol_ButtonHovered,
                          ImGuiCol_ButtonActive, ImGuiCol_FrameBgActive, ImGuiCol_HeaderActive});
    paint({176, 116, 56}, {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram});
    paint(accentColor, {ImGuiCol_CheckMark, ImGuiCol_PlotLines});
}

bool header(const char* title, const char* what) {
    const bool open = ImGui::CollapsingHeader(title);
    hint(what);
    return open;
}

void section(const PanelModel& model, const char* title, const char* what,
             void (*contents)(const PanelModel&)) {
    if (header(title, what)) {
        ImGui::PushID(title);
        contents(model);
        ImGui::PopID();
    }
}

void moreSections(const PanelModel& model) {
    control(model, Control::view);
    section(model, "Scene", "Open, resize, pause and save it.", sceneSection);
    if (!model.sceneIsImage) {
        section(model, "Sprites", "Each image's layout and look.", spritesSection);
    }
    section(model, "Facing and solvers", "Other ways to the same turn.", [](const PanelModel& m) {
        control(m, Control::facing);
        control(m, Control::solvers);
    });
    section(model, "Effects", "Impostors, shadows, hills and bloom.", effectsSection);
    section(model, "Picture", "Turn a cure off, and see its fault.", pictureSection);
    section(model, "Camera", "Speed, roll and lens.", cameraSection);
    section(model, "Shots", "What a click fires.", shotsSection);
    section(model, "Statistics", "Where this frame's time went.", statisticsSection);
    section(model, "Measure", "Races the techniques.", measureSection);
}

void mainWindow(const PanelModel& model) {
    const ImGuiIO& io = ImGui::GetIO();
    ImGui::SetNextWindowPos({em(0.7F), em(0.7F)}, ImGuiCond_Always);
    ImGui::SetNextWindowSizeConstraints({em(panelWidth), 0.0F},
                                        {em(panelWidth), std::max(io.DisplaySize.y - em(1.4F), em(4.0F))});
    if (beginWindow(model.state, "Billboard Lab", nullptr,
                    ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove)) {
        model.state.width = static_cast<int>(em(panelWidth + 1.4F) * io.DisplayFramebufferScale.x);
        ImGui::PushItemWidth(em(11.5F));
        headline(model);
        lessonSection(model);
        if (model.sceneIsImage) {
            spritesSection(model);
        }
        if (header("More", "Views, effects, the camera, saving and measuring.")) {
            moreSections(model);
        }
        text(model.mouseCaptured ? "Tab or Esc frees the mouse."
                                 : "WASD flies, right-drag looks, click fires. F1: help",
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
        codeWindow(model);
        inspectorWindow(model);
    }
    inspectorArrows(model);
    helpWindow(model);
    messageWindows(model);
    state.hasPopup = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    state.wantsKeyboard = ImGui::GetIO().WantTextInput || ImGui::IsAnyItemActive();
}

void drawProgress(const std::string& name, float share) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({0.5F * screen.x, 0.5F * screen.y}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({em(26.0F), em(6.0F)});
    ImGui::Begin("Baking", nullptr, ImGuiWindowFlags_NoDecoration);
    text("Baking an impostor of " + name);
    ImGui::ProgressBar(share);
    ImGui::End();
}

} // namespace lab
