#include "lab/ui/sections.hpp"

namespace lab::ui {
namespace {

constexpr std::array summaries{
    "The CPU builds a matrix for each billboard, so each truly faces the eye.",
    "Overwrites the model-view rotation. Cheap, but trees shear on a roll.",
    "The shader spreads each quad along the camera's right and up. The usual choice.",
};

/// Over the last half second, so that it can be read.
float recentFrameMs(std::span<const float> history) {
    float total = 0.0F;
    float frames = 0.0F;
    for (auto ms = history.rbegin(); ms != history.rend() && *ms > 0.0F && total < 500.0F; ++ms) {
        total += *ms;
        frames += 1.0F;
    }
    return frames > 0.0F ? total / frames : 0.0F;
}

} // namespace

void headline(const PanelModel& model) {
    control(model, Control::technique);
    text(summaries[static_cast<std::size_t>(model.scene.render.technique)], mutedColor);

    const auto& history = model.state.frameMs;
    const double ms = recentFrameMs(history);
    ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(packed(accentColor)), "%.0f FPS",
                       ms > 0.0 ? 1000.0 / ms : 0.0);
    ImGui::SameLine();
    ImGui::TextDisabled("%.1f ms", ms);
    ImGui::PlotLines("##frame time", history.data(), static_cast<int>(history.size()), 0, nullptr, 0.0F,
                     static_cast<float>(2.0 * ms), {ImGui::GetContentRegionAvail().x, em(2.2F)});
    const billboard::DrawStats& stats = model.frame.billboards;
    ImGui::Text("%s billboards, %s drawn", grouped(stats.total).data(), grouped(stats.drawn).data());

    control(model, Control::view);
    if (const auto& error = model.frame.facingError) {
        ImGui::Text("error: mean %.1f, max %.1f degrees", error->mean, error->max);
    }
}

} // namespace lab::ui
