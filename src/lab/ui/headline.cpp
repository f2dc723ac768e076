#include "lab/ui/sections.hpp"

namespace lab::ui {
namespace {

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
    const auto& history = model.state.frameMs;
    const double ms = recentFrameMs(history);
    const billboard::DrawStats& stats = model.frame.billboards;
    ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(packed(accentColor)), "%.0f FPS",
                       ms > 0.0 ? 1000.0 / ms : 0.0);
    ImGui::SameLine(em(5.2F));
    ImGui::Text("%s billboard%s, %s in view", grouped(stats.total).data(), stats.total == 1 ? "" : "s",
                grouped(stats.drawn).data());
    if (!model.scene.lesson) { // A lesson needs the room.
        ImGui::PlotLines("##frame time", history.data(), static_cast<int>(history.size()), 0, nullptr, 0.0F,
                         static_cast<float>(2.0 * ms), {ImGui::GetContentRegionAvail().x, em(1.8F)});
    }
    control(model, Control::code);
    ImGui::Separator();
}

} // namespace lab::ui
