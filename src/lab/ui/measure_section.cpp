#include "lab/ui/sections.hpp"

#include "support/standard.hpp"

#include <algorithm>
#include <cstdio>

namespace lab::ui {
namespace {

void barChart(const char* title, std::span<const Measurement::Result> results,
              double Measurement::Result::*time) {
    text(title, mutedColor);
    const double longest = std::max((*ranges::max_element(results, {}, time)).*time, 1e-6);
    for (const Measurement::Result& result : results) {
        std::array<char, 48> label{};
        std::snprintf(label.data(), label.size(), "%-13s %7.2f ms", nameOf(result.technique), result.*time);
        ImGui::TextUnformatted(label.data());
        ImGui::SameLine();
        ImGui::ProgressBar(static_cast<float>(result.*time / longest), {-1.0F, em(1.0F)}, "");
    }
}

} // namespace

void measureSection(const PanelModel& model) {
    Measurement& measurement = model.state.measurement;
    if (const auto running = measurement.wanted()) {
        ImGui::ProgressBar(measurement.progress(), {em(16.0F), 0.0F}, nameOf(*running));
        ImGui::SameLine();
        if (ImGui::Button("Cancel")) {
            measurement.cancel();
        }
    } else if (ImGui::Button("Measure each technique", {-1.0F, 0.0F})) {
        measurement.start();
    }
    if (!measurement.results().empty()) {
        barChart("CPU: cull, sort, solve, pack", measurement.results(), &Measurement::Result::cpuMs);
        barChart("Whole frame, median of 20", measurement.results(), &Measurement::Result::frameMs);
    }
}

} // namespace lab::ui
