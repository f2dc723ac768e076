#include "lab/ui/sections.hpp"

namespace lab::ui {

void statisticsSection(const PanelModel& model) {
    const billboard::DrawStats& stats = model.frame.billboards;
    const auto count = [](const char* label, std::size_t value) {
        ImGui::Text("%-22s%12s", label, grouped(value).data());
    };
    const auto time = [](const char* label, double ms) { ImGui::Text("%-22s%9.2f ms", label, ms); };
    count("spherical", stats.spherical);
    count("cylindrical", stats.cylindrical);
    count("axial", stats.axial);
    count("rebuilt this frame", stats.rebuilt);
    count("draw calls", stats.drawCalls);
    count("iterations", stats.iterations);
    time("CPU: simulate", model.frame.simulateMs);
    time("CPU: cull, sort, pack", stats.prepareMs);
    if (model.frame.gpuMs) {
        time("GPU", *model.frame.gpuMs);
    }
    ImGui::Checkbox("vsync", &model.state.vsync);
}

} // namespace lab::ui
