#include "lab/ui/panel.hpp"

#include "lab/lessons/build_steps.hpp"
#include "lab/scene/sprites.hpp"
#include "lab/ui/sections.hpp"

#include <algorithm>

namespace lab {
namespace {

using namespace ui;

void applyStyle(const Layout& layout) {
    const bool forFingers = layout.narrow || usesTouch();
    const float fingerPadding =
        layout.compact && !layout.narrow ? 0.55F : 0.7F; // A phone on its side is short.
    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowPadding = {em(0.8F), em(0.7F)};
    style.FramePadding = {em(0.5F), em(forFingers ? fingerPadding : 0.24F)};
    style.SelectableTextAlign = {0.0F, 0.5F};
    style.ItemSpacing = {em(0.5F), em(0.36F)};
    style.ItemInnerSpacing = {em(0.4F), em(0.3F)};
    style.ScrollbarSize = em(0.8F);
    style.GrabMinSize = em(forFingers ? 1.6F : 0.7F);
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
    tooltip(what);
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
    if (!header("More", "Views, effects, the camera, saving and measuring.")) {
        return;
    }
    if (model.document.lesson) {
        mainControls(model);
        codeAndQuality(model);
    }
    control(model, Control::view);
    section(model, "Scene", "Open, resize, pause and save the scene.", sceneSection);
    if (!model.showsArt()) {
        section(model, "Sprites", "Each image's frames, blending and filtering.", spritesSection);
        section(model, "Billboards", "Each billboard's kind and decluttering; labels and ribbons.",
                billboardsSection);
    }
    if (!model.showsArt() && !model.makesEffects()) {
        section(model, "Particles", "Add an effect from a preset, and change each emitter.",
                particlesSection);
    }
    section(model, "Facing and solvers", "Other ways to compute the same rotation.", [](const PanelModel& m) {
        control(m, Control::facing);
        control(m, Control::solvers);
    });
    section(model, "Effects", "Impostors, shadows, hills and bloom.", effectsSection);
    section(model, "Picture", "Sorting and filtering. Turn a fix off to see the fault that it prevents.",
            pictureSection);
    section(model, "Camera", "Speed, roll, field of view and projection.", cameraSection);
    section(model, "Shots", "The lasers that you fire.", shotsSection);
    section(model, "Statistics", "Counts, draw calls and times.", statisticsSection);
    section(model, "Measure", "Times each technique on this view.", measureSection);
}

std::string inputHint(const PanelModel& model) {
    if (model.mouseCaptured) {
        return "Tab or Esc frees the mouse.";
    }
    if (!model.document.lesson) {
        return usesTouch() ? "Drag to look, pinch to move, tap to fire."
                           : "WASD flies, right-drag looks, click fires. F1: help";
    }
    const std::string drag =
        activeStepOf(model.shown)
            ? "Drag the eye along its ring, inward to come closer, or past the back to climb. "
            : "Drag the picture to move the eye. ";
    return drag + (usesTouch() ? "Pinch to move in." : "The arrow keys are Back and Next. F1: help");
}

void crosshair(const FrameInfo& frame) {
    const glm::vec2 pixel = centreOf(frame.activePane);
    const glm::vec2 at = glm::floor(glm::vec2(pixel.x, static_cast<float>(frame.size.y) - pixel.y) /
                                    glm::vec2(frame.size) * toGlm(ImGui::GetIO().DisplaySize));
    for (const auto& [color, width] :
         {std::pair(Color{8, 9, 14, 190}, em(0.27F)), std::pair(textColor, em(0.13F))}) {
        for (const glm::vec2 arm : {glm::vec2(1, 0), glm::vec2(-1, 0), glm::vec2(0, 1), glm::vec2(0, -1)}) {
            canvas().AddLine(toImGui(at + arm * em(0.3F)), toImGui(at + arm * em(0.8F)), packed(color),
                             width);
        }
    }
}

/// The navigation stays put, and the rest scrolls under it.
void lessonPanel(const PanelModel& model, const Lesson& lesson) {
    lessonNavigation(model);
    ImGui::BeginChild(model.source.name.c_str(), {0.0F, 0.0F}, 0, tabFlags(model.state));
    {
        const DragScroll scroll(model.state);
        ImGui::PushItemWidth(0.58F * ImGui::GetContentRegionAvail().x);
        lessonSection(model, lesson);
        const std::size_t ownEdits = model.requests.edits.size();
        ImGui::Separator();
        text(inputHint(model), mutedColor);
        if (!activeStepOf(model.shown)) {
            frameStats(model);
        }
        disabledFeatureNotes(model);
        glossaryNotes(lesson);
        moreSections(model);
        model.state.lessonIsAltered |= model.requests.edits.size() > ownEdits;
        undoButtons(model);
        restoreButton(model);
        if (button("Leave the lessons", "Back to the showcase.", -1.0F)) {
            model.requests.open = model.state.scenes.front().name;
        }
        ImGui::PopItemWidth();
    }
    ImGui::EndChild();
}

void demoPanel(const PanelModel& model) {
    const DragScroll scroll(model.state);
    ImGui::PushItemWidth(0.58F * ImGui::GetContentRegionAvail().x);
    const bool sheet = model.state.layout.narrow; // It has no room for all, and the ways in come first.
    mainControls(model);
    sheet ? void() : codeAndQuality(model);
    disabledFeatureNotes(model);
    lessonNavigation(model);
    openButton(model);
    sheet ? codeAndQuality(model) : void();
    if (model.showsArt()) {
        undoButtons(model);
        if (!sphereOf(model.document.sprites.front())) {
            presetButtons(model);
        }
        if (model.document.billboards.back().billboard.kind == billboard::Kind::axial) {
            text("From the left: spherical, cylindrical and axial.", mutedColor);
        }
        spritesSection(model);

    } else if (model.makesEffects()) {
        undoButtons(model);
        particlesSection(model);
    }
    moreSections(model);
    if (!model.showsArt() && !model.makesEffects()) {
        undoButtons(model);
    }
    if (!sheet) { // A sheet's title has it.
        text(inputHint(model), mutedColor);
    }
    if (model.source.isBuiltIn) {
        text("A billboard is a flat picture that turns to you.", mutedColor);
    }
    ImGui::PopItemWidth();
}

/// A column's controls are where the floating panel's are, so that none moves when the one becomes the other.
void mainWindow(const PanelModel& model) {
    const Layout& layout = model.state.layout;
    const glm::vec2 screen = toGlm(ImGui::GetIO().DisplaySize);
    const bool docked = layout.form == PanelForm::column || layout.form == PanelForm::sheet;
    ImGuiWindowFlags flags =
        ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoBringToFrontOnFocus;
    if (docked) {
        canvas().AddRectFilled(toImGui(layout.panel.low), toImGui(layout.panel.high), packed(dockColor));
        model.state.areas.emplace_back(layout.panel.low, layout.panel.high);
    }
    if (layout.narrow) {
        ImGui::SetNextWindowPos({0.0F, docked ? layout.panel.low.y : screen.y - ImGui::GetFrameHeight()});
        ImGui::SetNextWindowSize({screen.x, std::max(layout.panel.size().y, ImGui::GetFrameHeight())});
    } else {
        const glm::vec2 largest(em(panelWidth), std::max(screen.y - 2.0F * em(panelMargin), em(4.0F)));
        ImGui::SetNextWindowPos({em(panelMargin), em(panelMargin)});
        ImGui::SetNextWindowSizeConstraints({largest.x, docked ? largest.y : 0.0F}, toImGui(largest));
        flags |= ImGuiWindowFlags_AlwaysAutoResize;
    }
    flags |= model.document.lesson ? ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoScrollbar : 0;
    const std::string title = (layout.narrow ? inputHint(model) : "Billboard Lab") + "###panel";
    model.state.collapsed =
        !beginWindow(model.state, title.c_str(), nullptr, flags) && ImGui::IsWindowCollapsed();
    if (!model.state.collapsed) {
        model.document.lesson ? lessonPanel(model, *model.document.lesson) : demoPanel(model);
    }
    ImGui::End();
}

} // namespace

PictureArea arrangeWindow(PanelState& state, const Snapshot& shown, bool sceneIsImage) {
    const ImGuiIO& io = ImGui::GetIO();
    const Scene& scene = shown.scene;
    const Settings& settings = shown.settings;
    const bool split = settings.beside || settings.view == View::compare || settings.view == View::stereo;
    state.layout = layOutWindow({.window = toGlm(io.DisplaySize),
                                 .em = ImGui::GetFontSize(),
                                 .showsPanel = state.visible && (!state.collapsed || scene.lesson),
                                 .hasSubject = scene.lesson || sceneIsImage || split,
                                 .code = state.showCode        ? CodeForm::editor
                                         : activeStepOf(shown) ? CodeForm::buildStep
                                                               : CodeForm::none});
    return pictureAreaOf(state.layout, toGlm(io.DisplaySize), toGlm(io.DisplayFramebufferScale));
}

void drawPanel(const PanelModel& model) {
    PanelState& state = model.state;
    const Layout& layout = state.layout;
    const bool showsEditor = state.showCode; // As the layout was made for; a click may change it.
    state.areas.clear();
    state.page = {};
    leaveTextBoxOnEscape();
    repeatEffects(model);
    applyStyle(layout);
    inspectorArrows(model);
    differenceOutline(model);
    if (model.mouseCaptured) {
        crosshair(model.frame);
    }
    if (state.visible) {
        if (layout.form == PanelForm::hidden || !layout.panel.empty()) {
            mainWindow(model);
        }
        if (!layout.code.empty()) {
            showsEditor ? codeWindow(model) : stepCodeWindow(model);
        }
        inspectorWindow(model);
    }
    helpWindow(model);
    fileBrowser(model);
    messageWindows(model);
    findCoveredParts(state.page);
    holdEditsWhileTyping(state, model.requests);
    state.hasPopup = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
    state.holdsControl = ImGui::IsAnyItemActive();
    state.wantsKeyboard = ImGui::GetIO().WantTextInput || state.holdsControl;
}

void drawProgress(const Layout& layout, const std::string& name, float share) {
    if (layout.form != PanelForm::floating) { // The last picture has nothing there.
        for (const Rect& dock : {layout.panel, layout.code}) {
            canvas().AddRectFilled(toImGui(dock.low), toImGui(dock.high), packed(dockColor));
        }
    }
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({0.5F * screen.x, 0.5F * screen.y}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({std::min(em(26.0F), screen.x), em(6.0F)});
    ImGui::Begin("Baking", nullptr, ImGuiWindowFlags_NoDecoration);
    text("Baking an impostor of " + name);
    ImGui::ProgressBar(share);
    ImGui::End();
}

} // namespace lab
