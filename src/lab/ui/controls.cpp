#include "lab/ui/sections.hpp"
#include "support/standard.hpp"

#include <algorithm>

namespace lab::ui {
namespace {

void techniqueControl(Settings& settings) {
    constexpr std::array summaries{
        "The CPU builds a matrix for each billboard, so each truly faces the eye.",
        "Overwrites the model-view rotation. Cheap, but trees shear on a roll.",
        "The shader spreads each quad along the camera's right and up. The usual choice."};
    static_assert(summaries.size() == allTechniques.size());
    for (std::size_t i = 0; i < allTechniques.size(); ++i) {
        if (ImGui::RadioButton(nameOf(allTechniques[i]), settings.technique == allTechniques[i])) {
            settings.technique = allTechniques[i];
        }
        hint(summaries[i]);
        ImGui::SameLine(ImGui::GetWindowWidth() - em(2.2F));
        ImGui::TextDisabled("%d", static_cast<int>(i + 1));
    }
}

void codeControl(const PanelModel& model) {
    Settings& settings = model.scene.render;
    choose("##code", settings.code,
           "Library has every cure and fast path. Textbook is short, and yours to edit.");
    ImGui::SameLine();
    if (button(model.state.showCode ? "Hide code" : "Show code",
               "The shader and the C++ that are drawing this.", -1.0F)) {
        model.state.showCode = !model.state.showCode;
    }
    if (usesTextbook(settings)) {
        text("The textbook code leaves out culling, fog, sun and shadows, soft edges, end-on glows, "
             "thin-line widening, frame blending, directions and ordering. "
             "Impostors become cards and ribbons segments. It is given at most 200,000 billboards.",
             mutedColor);
    } else if (settings.code == Code::textbook) {
        text("This view needs the library, which is drawing it.", mutedColor);
    }
}

void markersControl(const PanelModel& model) {
    const auto all = [&](const char* label, bool billboard::SpriteOptions::*option, const char* what) {
        bool on =
            ranges::any_of(model.scene.sprites, [&](const Sprite& sprite) { return sprite.options.*option; });
        if (check(label, on, what)) {
            for (std::size_t i = 0; i < model.scene.sprites.size(); ++i) {
                model.scene.sprites[i].options.*option = on && model.original.sprites[i].options.*option;
            }
            model.requests.reloadSprites = true;
        }
    };
    all("on top", &billboard::SpriteOptions::onTop, "Without it, the ground and the trees cut a marker.");
    all("snap to pixels", &billboard::SpriteOptions::snap, "Without it, a marker between pixels is blurred.");
}

/// These settings belong to one technique, so changing one selects it.
void solversControl(const PanelModel& model) {
    Settings& settings = model.scene.render;
    text("How cpu-matrix finds each turn:", mutedColor);
    bool changed = choose("spherical", settings.solvers.spherical, "Two ways to the same turn.");
    changed |= choose("cylindrical", settings.solvers.cylindrical, "By a cross product, or by an angle.");
    changed |= choose("axial", settings.solvers.axial, "Iterative is only an approximation.");
    if (changed) {
        settings.technique = billboard::Technique::cpuMatrix;
    }
    if (settings.solvers.axial == billboard::AxialSolver::iterative) {
        slider("step", settings.solvers.iteration.step, 0.1F, 45.0F, "%.1f degrees",
               "How far each iteration rolls it.");
        slider("tolerance", settings.solvers.iteration.tolerance, 0.001F, 1.0F, "%.3f",
               "How near is near enough.");
        ImGui::Text("%s iterations this frame", grouped(model.frame.billboards.iterations).data());
    }
}

void facingControl(Settings& settings) {
    text("What vertex-shader faces:", mutedColor);
    if (choose("facing", settings.facing, "The plane of the screen, or the eye itself.")) {
        settings.technique = billboard::Technique::vertexShader;
    }
}

void cameraSlider(Scene& scene, const char* label, float CameraPose::*field, float low, float high,
                  const char* what) {
    float value = currentViewer(scene).*field;
    if (slider(label, value, low, high, "%.0f degrees", what)) {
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
    hint("How many there are.");
}

void control(const PanelModel& model, Control which) {
    Settings& settings = model.scene.render;
    switch (which) {
    case Control::technique: techniqueControl(settings); break;
    case Control::facing: facingControl(settings); break;
    case Control::solvers: solversControl(model); break;
    case Control::view:
        if (choose("view", settings.view, "Other ways to look at the same billboards.")) {
            model.scene.observer = model.original.observer; // Each visit to the observer starts afresh.
        }
        break;
    case Control::transparency:
        choose("order", settings.transparency, "How blended billboards are put in order.");
        break;
    case Control::premultiply:
        check("premultiplied alpha", settings.switches.premultiply,
              "Without it, filtering mixes in the colour of clear texels: a halo.");
        break;
    case Control::keepCoverage:
        check("mipmaps keep coverage", settings.switches.keepCoverage,
              "Without it, thin foliage melts away with distance.");
        break;
    case Control::endOn:
        check("glow when end-on", settings.switches.endOn,
              "Without it, a laser seen along its axis vanishes.");
        break;
    case Control::culling:
        check("culling", settings.switches.culling, "Without it, the picture is the same and costs more.");
        break;
    case Control::roll:
        cameraSlider(model.scene, "roll", &CameraPose::roll, -180.0F, 180.0F,
                     "Tilts the camera, as a head on a shoulder.");
        break;
    case Control::fov:
        cameraSlider(model.scene, "field of view", &CameraPose::fov, 10.0F, 150.0F,
                     "From the picture's top to its bottom.");
        break;
    case Control::code: codeControl(model); break;
    case Control::sprite: model.scene.sprites.empty() ? void() : spriteEditor(model, 0); break;
    case Control::markers: markersControl(model); break;
    case Control::impostors:
        model.requests.reloadSprites |=
            check("impostors", settings.impostors,
                  "Without them, models are cards, which thin to nothing from above.");
        break;
    case Control::shadows:
        check("cast as the sun sees them", settings.sunSilhouettes,
              "Without it, shadows turn and thin as the camera moves.");
        break;
    case Control::ribbons:
        check("join ribbons", settings.joinRibbons,
              "Without it, each bend has a gap outside and an overlap inside.");
        break;
    case Control::stereo:
        check("both eyes share the quads", settings.sharedQuads,
              "Without it, each eye turns them its own way, and they tilt with the head.");
        break;
    case Control::blendedScale:
        slider("blended scale", settings.blendedScale, 0.25F, 1.0F, "%.2f",
               "Blended billboards are drawn this large, and scaled up.");
        break;
    case Control::particles: populationSlider(model, "particles", Population::particles); break;
    default: break;
    }
}

} // namespace lab::ui
