#include "lab/ui/sections.hpp"

#include <algorithm>

namespace lab::ui {
namespace {

void techniqueControl(Settings& settings) {
    constexpr std::array keys{"1", "2", "3"};
    for (std::size_t i = 0; i < allTechniques.size(); ++i) {
        if (ImGui::RadioButton(nameOf(allTechniques[i]), settings.technique == allTechniques[i])) {
            settings.technique = allTechniques[i];
        }
        ImGui::SameLine(ImGui::GetWindowWidth() - em(2.2F));
        ImGui::TextDisabled("%s", keys[i]);
    }
}

/// These settings belong to one technique, so changing one selects it.
void solversControl(const PanelModel& model) {
    Settings& settings = model.scene.render;
    text("How cpu-matrix finds each turn:", mutedColor);
    bool changed = choose("spherical", settings.solvers.spherical);
    changed |= choose("cylindrical", settings.solvers.cylindrical);
    changed |= choose("axial", settings.solvers.axial);
    if (changed) {
        settings.technique = billboard::Technique::cpuMatrix;
    }
    if (settings.solvers.axial == billboard::AxialSolver::iterative) {
        slider("step", settings.solvers.iteration.step, 0.1F, 45.0F, "%.1f degrees");
        slider("tolerance", settings.solvers.iteration.tolerance, 0.001F, 1.0F, "%.3f");
        ImGui::Text("%s iterations this frame", grouped(model.frame.billboards.iterations).data());
    }
}

void facingControl(Settings& settings) {
    text("What vertex-shader faces:", mutedColor);
    if (choose("facing", settings.facing)) {
        settings.technique = billboard::Technique::vertexShader;
    }
}

void cameraSlider(Scene& scene, const char* label, float CameraPose::*field, float low, float high) {
    float value = currentViewer(scene).*field;
    if (slider(label, value, low, high, "%.0f degrees")) {
        takeControl(scene).*field = value;
    }
}

} // namespace

void populationSlider(const PanelModel& model, const char* label, Population population) {
    const std::int64_t original = countOf(model.original, population);
    if (original == 0) {
        return;
    }
    const std::int64_t usualMost = population == Population::trees ? 200'000 : 1'000'000;
    const auto most = static_cast<int>(std::min(std::max(usualMost, 4 * original), maxSceneBillboards));
    auto count = static_cast<int>(countOf(model.scene, population));
    if (ImGui::SliderInt(label, &count, 0, most, "%d",
                         ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp)) {
        resize(model.scene, model.original, population, count);
        model.requests.repopulate = true;
    }
}

void control(const PanelModel& model, Control which) {
    Settings& settings = model.scene.render;
    switch (which) {
    case Control::technique: techniqueControl(settings); break;
    case Control::facing: facingControl(settings); break;
    case Control::solvers: solversControl(model); break;
    case Control::view:
        if (choose("view", settings.view)) {
            model.scene.observer = model.original.observer; // Each visit to the observer starts afresh.
        }
        break;
    case Control::transparency: choose("order", settings.transparency); break;
    case Control::premultiply:
        cure("premultiplied alpha", settings.switches.premultiply,
             "Without it, filtering mixes in the colour of clear texels: a halo.");
        break;
    case Control::keepCoverage:
        cure("mipmaps keep coverage", settings.switches.keepCoverage,
             "Without it, thin foliage melts away with distance.");
        break;
    case Control::endOn:
        cure("glow when end-on", settings.switches.endOn,
             "Without it, a laser seen along its axis vanishes.");
        break;
    case Control::culling:
        cure("culling", settings.switches.culling, "Without it, the picture is the same and costs more.");
        break;
    case Control::roll: cameraSlider(model.scene, "roll", &CameraPose::roll, -180.0F, 180.0F); break;
    case Control::fov: cameraSlider(model.scene, "field of view", &CameraPose::fov, 10.0F, 150.0F); break;
    case Control::particles: populationSlider(model, "particles", Population::particles); break;
    }
}

} // namespace lab::ui
