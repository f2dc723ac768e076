#include "lab/ui/sections.hpp"

#include "support/standard.hpp"

#include <algorithm>
#include <cstdio>
#include <utility>

namespace lab::ui {
namespace {

void barChart(const char* title, std::span<const Measurement::Result> results,
              double Measurement::Result::*time) {
    text(title, mutedColor);
    const double longest = std::max((*ranges::max_element(results, {}, time)).*time, 1e-6);
    for (const Measurement::Result& result : results) {
        const bool textbook = result.variant.code == Code::textbook;
        std::array<char, 48> label{};
        std::snprintf(label.data(), label.size(), "%s %.2f ms", nameOf(result.variant.code), result.*time);
        ImGui::TextUnformatted(textbook ? "" : nameOf(result.variant.technique));
        ImGui::SameLine(em(7.3F));
        ImGui::PushStyleColor(ImGuiCol_PlotHistogram,
                              packed(textbook ? Color{70, 120, 180} : Color{176, 116, 56}));
        ImGui::ProgressBar(static_cast<float>(result.*time / longest), {-1.0F, em(1.15F)}, label.data());
        ImGui::PopStyleColor();
    }
}

} // namespace

void measureSection(const PanelModel& model) {
    Measurement& measurement = model.state.measurement;
    checkbox("like for like", model.state.likeForLike,
             "The window and Measure use only the fast paths that all three techniques have.");
    text(model.state.likeForLike ? "The difference that is left comes from the matrix that cpu-matrix builds "
                                   "and uploads for each billboard in each frame."
                                 : "cpu-matrix is now also slower because only the other two draw points, "
                                   "skip hidden smoke and cull by page.",
         mutedColor);
    if (model.state.likeForLike && !comparesTechniques(model.document)) {
        text("This scene's window uses every fast path, but Measure does not.", mutedColor);
    }
    if (const auto running = measurement.wanted()) {
        ImGui::ProgressBar(measurement.progress(), {em(13.0F), 0.0F}, nameOf(running->technique));
        ImGui::SameLine();
        if (button("Cancel", "Stops measuring.")) {
            measurement.cancel();
        }
    } else if (button("Measure each technique",
                      "Times this view with the library and with the textbook code.", -1.0F)) {
        measurement.start();
    }
    if (!measurement.results().empty()) {
        barChart("CPU time, with the GL calls", measurement.results(), &Measurement::Result::cpuMs);
        barChart("Whole frame, median of 20", measurement.results(), &Measurement::Result::frameMs);
    }
    if (const std::optional<Measurement::Shortfall>& shortfall = measurement.shortfall) {
        text(std::string("The textbook code drew only ") + grouped(shortfall->given).data() + " of the " +
                 grouped(shortfall->total).data() +
                 " billboards, so its bars do not compare with the library's.",
             accentColor);
    }
    if (measurement.wasDropped) {
        text("The view has changed. Measure it again.", mutedColor);
    }
    // The panel follows the chart as it grows.
    if (std::exchange(model.state.wasMeasuring, measurement.wanted().has_value())) {
        ImGui::SetScrollHereY(1.0F);
    }
}

} // namespace lab::ui
