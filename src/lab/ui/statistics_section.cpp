#include "lab/ui/sections.hpp"

namespace lab::ui {

void statisticsSection(const PanelModel& model) {
    const billboard::DrawStats& stats = model.frame.billboards;
    const auto count = [](const char* label, std::size_t value) { figure(label, grouped(value).data()); };
    const auto time = [](const char* label, double ms) {
        std::array<char, 32> value{};
        std::snprintf(value.data(), value.size(), "%.2f ms", ms);
        figure(label, value.data());
    };
    count("spherical", stats.spherical);
    count("cylindrical", stats.cylindrical);
    count("axial", stats.axial);
    count("rebuilt this frame", stats.rebuilt);
    count("hidden, so skipped", stats.fastPaths.hiddenCutouts + stats.fastPaths.hiddenBlended);
    count("drawn as points", stats.fastPaths.points);
    count("draw calls", stats.drawCalls);
    count("iterations", stats.iterations);
    time("CPU: simulate", model.frame.simulateMs);
    time("CPU: cull, sort, pack", stats.prepareMs);
    if (model.frame.gpuMs) {
        time("GPU", *model.frame.gpuMs);
    }
    check("vsync", model.state.vsync, "Waits for the screen. Turn it off to see the true frame rate.");
}

} // namespace lab::ui
