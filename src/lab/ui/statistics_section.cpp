#include "lab/ui/sections.hpp"

namespace lab::ui {

void statisticsSection(const PanelModel& model) {
    const billboard::DrawStats& stats = model.frame.billboards;
    const auto count = [](const char* label, std::size_t value) { statRow(label, grouped(value).data()); };
    const auto time = [](const char* label, double ms) {
        std::array<char, 32> value{};
        std::snprintf(value.data(), value.size(), "%.2f ms", ms);
        statRow(label, value.data());
    };
    const auto& history = model.state.history;
    ImGui::PlotLines("##frame time", &history.front().frameMs, static_cast<int>(history.size()), 0,
                     "frame time", 0.0F, FLT_MAX, {ImGui::GetContentRegionAvail().x, em(2.6F)},
                     sizeof(FrameSample));
    count("in view", stats.drawn);
    count("spherical", stats.spherical);
    count("cylindrical", stats.cylindrical);
    count("axial", stats.axial);
    count("fixed", stats.fixed);
    count("drawn as impostors", stats.impostors);
    count("bytes uploaded", stats.uploadedBytes);
    count("records uploaded", stats.rebuilt);
    count("skipped by occlusion culling", stats.fastPaths.hiddenCutouts + stats.fastPaths.hiddenBlended);
    count("drawn as points", stats.fastPaths.points);
    count("draw calls", stats.drawCalls);
    count("iterations", stats.iterations);
    time("CPU: simulate", model.frame.simulateMs);
    time("CPU: cull, sort, pack", stats.prepareMs);
    if (model.frame.gpuMs) {
        time("GPU", *model.frame.gpuMs);
    }
    checkbox("vsync", model.state.vsync,
             "Waits for the display's refresh. Turn it off to see the true frame rate.");
}

} // namespace lab::ui
