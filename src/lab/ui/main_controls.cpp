#include "lab/ui/sections.hpp"

#include "support/standard.hpp"

#include <cstdio>

namespace lab::ui {
namespace {

/// Averaged over the last half second, so that the figures can be read. Zero until a frame has been drawn
/// with what is chosen.
FrameSample recentAverage(const PanelModel& model) {
    const auto& history = model.state.history;
    const Settings& chosen = model.frame.activePane.settings;
    // This frame stays on screen while the new technique's shaders compile.
    if (ranges::count(model.requests.edits, "technique", &Edit::name) > 0 ||
        chosen.technique != model.document.render.technique) {
        return {};
    }
    FrameSample total;
    float frames = 0.0F;
    for (auto one = history.rbegin();
         one != history.rend() && one->frameMs > 0.0F && total.frameMs < 500.0F &&
         one->technique == chosen.technique && one->textbook == usesTextbook(chosen);
         ++one) {
        total.frameMs += one->frameMs;
        total.cpuMs += one->cpuMs;
        total.uploadedBytes += one->uploadedBytes;
        frames += 1.0F;
    }
    frames = std::max(frames, 1.0F);
    return {total.frameMs / frames, total.cpuMs / frames, total.uploadedBytes / frames};
}

std::array<char, 32> inBytes(double bytes) {
    constexpr double kibibyte = 1024.0;
    std::array<char, 32> words{};
    if (bytes < kibibyte) {
        std::snprintf(words.data(), words.size(), "%.0f bytes", bytes);
    } else if (bytes < kibibyte * kibibyte) {
        std::snprintf(words.data(), words.size(), "%.0f KiB", bytes / kibibyte);
    } else {
        std::snprintf(words.data(), words.size(), "%.1f MiB", bytes / kibibyte / kibibyte);
    }
    return words;
}

void countSlider(const PanelModel& model) {
    constexpr std::int64_t most = 1'000'000;
    // Placing more than this many takes too long to follow the slider, and waits until it is let go.
    constexpr int maxWhileDragging = 50'000;
    const std::int64_t original = countAll(model.original());
    int& wanted = model.state.wantedCount;
    ImGui::SetNextItemWidth(-1.0F);
    const bool moved = ImGui::SliderInt(
        "##count", &wanted, static_cast<int>(std::min<std::int64_t>(original, 100)),
        static_cast<int>(std::max(most, original)), "",
        ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoInput);
    // A finger that lands on it may only be scrolling the sheet.
    const bool follows = wanted <= maxWhileDragging && !model.state.layout.narrow;
    if ((moved && follows) || (ImGui::IsItemDeactivatedAfterEdit() && !model.state.dragScrolls)) {
        model.submit(editCount(model.original(), std::nullopt, wanted));
    }
    if (!ImGui::IsItemActive()) {
        wanted = static_cast<int>(countAll(model.document));
    }
    tooltip("Drag to set the number of billboards, up to a million.");
    // At rest the count is on the line above, where it includes the shots in flight.
    const std::string label =
        ImGui::IsItemActive() ? grouped(static_cast<std::size_t>(wanted)).data() : "number of billboards";
    const glm::vec2 centre = 0.5F * (toGlm(ImGui::GetItemRectMin()) + toGlm(ImGui::GetItemRectMax()));
    ImGui::GetWindowDrawList()->AddText(
        toImGui(glm::floor(centre - 0.5F * toGlm(ImGui::CalcTextSize(label.c_str())))), packed(textColor),
        label.c_str());
}

void differenceButton(const PanelModel& model) {
    const bool showing = model.tour.running() && !model.tour.returning();
    // It has no tooltip, which would cover the sentence under it.
    if (showing && primaryButton("Go back", "", -1.0F)) {
        model.tour.turnBack();
    } else if (!showing &&
               button("Show the difference",
                      "Moves the camera to where this technique differs from the other two, and comes back.",
                      -1.0F)) {
        model.tour.begin(snapshotOf(model.document, model.now), model.original().start.camera);
    }
    if (showing) {
        text(model.tour.tree()
                 ? differenceCaption(model.document.render.technique)
                 : "The techniques differ most on cylindrical billboards, and this scene has none.",
             accentColor);
    }
}

} // namespace

void frameStats(const PanelModel& model) {
    const FrameSample recent = recentAverage(model);
    const billboard::DrawStats& stats = model.frame.billboards;
    const ImVec4 accent = ImGui::ColorConvertU32ToFloat4(packed(accentColor));
    const float second = ImGui::GetCursorPosX() + em(6.0F);
    if (recent.frameMs > 0.0F) {
        ImGui::TextColored(accent, recent.frameMs > 500.0F ? "%.1f FPS" : "%.0f FPS",
                           1000.0 / double{recent.frameMs});
    } else {
        ImGui::TextColored(accent, "... FPS");
    }
    ImGui::SameLine(second);
    const std::size_t ribbons = model.document.render.joinRibbons ? model.document.ribbons.size() : 0;
    const bool onlyRibbons = stats.total == 0 && ribbons > 0;
    const std::size_t count = onlyRibbons ? ribbons : stats.total;
    ImGui::Text("%s %s%s", grouped(count).data(), onlyRibbons ? "ribbon" : "billboard",
                count == 1 ? "" : "s");
    ImGui::SameLine(0.0F, 0.0F);
    const std::string inView = onlyRibbons ? "" : std::string(", ") + grouped(stats.drawn).data() + " seen";
    text(ImGui::CalcTextSize(inView.c_str()).x < ImGui::GetContentRegionAvail().x ? inView : "", mutedColor);

    if (recent.frameMs == 0.0F) {
        return ImGui::TextColored(accent, "CPU ... ms");
    }
    ImGui::TextColored(accent, recent.cpuMs < 10.0F ? "CPU %.2f ms" : "CPU %.0f ms", double{recent.cpuMs});
    tooltip(
        "The CPU time that this technique takes in each frame, to cull, sort, turn and pack the billboards.");
    ImGui::SameLine(second);
    ImGui::Text("%s uploaded a frame", inBytes(recent.uploadedBytes).data());
    tooltip("The records, matrices and indices that this technique sends to the GPU in each frame.");
}

void disabledFeatureNotes(const PanelModel& model) {
    constexpr std::size_t longest = 200;
    for (const DisabledFeature& disabled : model.frame.disabledFeatures) {
        text("Turned off: " + disabled.what + ". The graphics driver refused it:", errorColor);
        text(disabled.why.substr(0, std::min(disabled.why.find('\n'), longest)), mutedColor);
        tooltip(disabled.why.substr(0, 5 * longest).c_str());
    }
}

void qualityControl(const PanelModel& model) {
    Quality chosen = model.document.render.quality;
    const std::string preview = chosen == Quality::automatic
                                    ? std::string("quality: auto, ") + nameOf(model.frame.quality)
                                    : std::string("quality: ") + nameOf(chosen);
    ImGui::SetNextItemWidth(-1.0F);
    if (ImGui::BeginCombo("##quality", preview.c_str(), ImGuiComboFlags_HeightLargest)) {
        for (std::size_t i = 0; i < namesOf<Quality>.size(); ++i) {
            const auto step = static_cast<Quality>(i);
            chosen = menuEntry(nameOf(step), step == chosen) ? step : chosen;
            tooltip(summaryOf(step));
        }
        ImGui::EndCombo();
    }
    setSetting(model, "quality", &Settings::quality, chosen);
    tooltip("The quality step in use. Auto follows the frame time; choose a step to keep it.");
}

void mainControls(const PanelModel& model) {
    control(model, Control::technique);
    ImGui::Separator();
    frameStats(model);
    if (!model.source.showsImage && !model.makesEffects() &&
        !(model.original().scatters.empty() && model.original().emitters.empty())) {
        countSlider(model);
    }
    settingControl(model, "outline_quads");
    ImGui::SameLine(secondColumn());
    differenceButton(model);
}

void undoButtons(const PanelModel& model) {
    const History::Version* const undo = model.history.toUndo();
    const History::Version* const redo = model.history.toRedo();
    // Above a picture's controls they are always there, so that the first edit moves nothing.
    if (undo == nullptr && redo == nullptr && !model.source.showsImage && !model.makesEffects()) {
        return;
    }
    const auto stepButton = [](const char* label, const History::Version* step, const char* keys,
                               float width) {
        ImGui::BeginDisabled(step == nullptr);
        const bool pressed = button(
            label, step != nullptr ? (label + (" " + step->madeBy) + ". Key: " + keys).c_str() : "", width);
        ImGui::EndDisabled();
        return pressed ? 1 : 0;
    };
    model.requests.undoSteps += stepButton(
        "Undo", undo, "Ctrl+Z.", secondColumn() - ImGui::GetCursorPosX() - ImGui::GetStyle().ItemSpacing.x);
    ImGui::SameLine(secondColumn());
    const float half = 0.5F * (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x);
    model.requests.undoSteps -= stepButton("Redo", redo, "Ctrl+Shift+Z.", half);
    ImGui::SameLine();
    model.requests.save |=
        button("Save", "Saves the scene, under the name in More, Scene. Key: Ctrl+S.", -1.0F);
}

void codeAndQuality(const PanelModel& model) {
    codeButton(model, secondColumn() - ImGui::GetCursorPosX() - ImGui::GetStyle().ItemSpacing.x);
    ImGui::SameLine(secondColumn());
    qualityControl(model);
}

} // namespace lab::ui
