#include "lab/scene/sprites.hpp"
#include "lab/ui/sections.hpp"
#include "support/standard.hpp"

#include <algorithm>

namespace lab::ui {
namespace {

void techniqueControl(const PanelModel& model) {
    constexpr std::array summaries{
        "The CPU builds and uploads a matrix for each billboard, which turns it to face the eye.",
        "The shader overwrites the rotation in the model-view matrix. Trees shear on a roll.",
        "The vertex shader expands each point into a quad along the camera's right and up."};
    static_assert(summaries.size() == allTechniques.size());
    billboard::Technique& chosen = model.scene.render.technique;
    const float third = (ImGui::GetContentRegionAvail().x - 2.0F * ImGui::GetStyle().ItemSpacing.x) / 3.0F;
    for (std::size_t i = 0; i < allTechniques.size(); ++i) {
        const char* const name = nameOf(allTechniques[i]);
        const bool isChosen = chosen == allTechniques[i];
        bool pressed = false;
        if (model.state.layout.narrow) { // One row of buttons takes a third of the height.
            i > 0 ? ImGui::SameLine() : void();
            pressed = isChosen ? primaryButton(name, summaries[i], third) : button(name, summaries[i], third);
        } else {
            pressed = ImGui::RadioButton(name, isChosen);
            tooltip(summaries[i]);
            ImGui::SameLine(ImGui::GetWindowWidth() - em(2.2F));
            text(usesTouch() ? "" : std::to_string(i + 1), {128, 128, 128});
        }
        chosen = pressed ? allTechniques[i] : chosen;
    }
    text(summaries[static_cast<std::size_t>(chosen)], mutedColor);
}

void codeControl(const PanelModel& model) {
    const bool hasEdit = model.scene.lesson && !model.scene.lesson->edit.empty();
    if (hasEdit) {
        model.requests.applyLessonEdit |= button("Add it for me", "Puts that line into the vertex shader.");
        ImGui::SameLine();
    }
    codeButton(model, -1.0F);
}

/// A checkbox for one option of all the sprites. On gives each what the scene's file gave it.
template <class Value>
bool spriteSwitch(const PanelModel& model, const char* label, Value billboard::SpriteOptions::*option,
                  Value off, const char* what) {
    std::vector<Sprite>& sprites = model.scene.sprites;
    bool on = ranges::any_of(sprites, [&](const Sprite& sprite) { return sprite.options.*option != off; });
    if (!checkbox(label, on, what)) {
        return false;
    }
    for (std::size_t i = 0; i < sprites.size(); ++i) {
        sprites[i].options.*option = on ? model.original.sprites[i].options.*option : off;
    }
    model.requests.reloadSprites = true;
    return true;
}

void directionsControl(const PanelModel& model) {
    if (spriteSwitch(model, "a row for each direction", &billboard::SpriteOptions::directions, 1,
                     "Without it, every character shows its front, whichever way it walks.")) {
        for (std::size_t i = 0; i < model.scene.sprites.size(); ++i) {
            const billboard::SpriteOptions& own = model.original.sprites[i].options;
            billboard::SpriteOptions& options = model.scene.sprites[i].options;
            options.frameCount = options.directions == own.directions
                                     ? own.frameCount
                                     : frameCountOf(model.original.sprites[i]);
        }
    }
}

void additiveControl(const PanelModel& model) {
    std::vector<Sprite>& sprites = model.scene.sprites;
    bool on = ranges::any_of(
        sprites, [](const Sprite& sprite) { return sprite.options.blend == billboard::Blend::additive; });
    if (checkbox("additive blending", on,
                 "Without it, each particle hides what is behind it instead of adding light.")) {
        for (std::size_t i = 0; i < sprites.size(); ++i) {
            if (model.original.sprites[i].options.blend == billboard::Blend::additive) {
                sprites[i].options.blend = on ? billboard::Blend::additive : billboard::Blend::alpha;
            }
        }
        model.requests.reloadSprites = true;
    }
}

void declutterControl(const PanelModel& model) {
    std::vector<Text>& texts = model.scene.texts;
    bool on = ranges::any_of(texts, [](const Text& one) { return one.billboard.declutter; });
    if (checkbox("declutter", on, "Hides a label while it overlaps one with a higher priority.")) {
        for (std::size_t i = 0; i < texts.size(); ++i) {
            texts[i].billboard.declutter = on && model.original.texts[i].billboard.declutter;
        }
        model.requests.repopulate = true;
    }
}

void subjectControl(Scene& scene) {
    constexpr std::size_t maxChoices = 4;
    for (std::size_t i = 0; scene.lesson && i < std::min(scene.billboards.size(), maxChoices); ++i) {
        i > 0 ? ImGui::SameLine() : void();
        ImGui::PushID(static_cast<int>(i));
        const Sprite& sprite = scene.sprites[static_cast<std::size_t>(scene.billboards[i].billboard.sprite)];
        ImGui::RadioButton(sprite.name.c_str(), &scene.lesson->subject, static_cast<int>(i));
        tooltip("Shows this billboard's vectors.");
        ImGui::PopID();
    }
}

void toleranceSlider(const PanelModel& model) {
    slider("tolerance", model.scene.render.solvers.iteration.tolerance, 0.001F, 1.0F, "%.3f",
           "The iterative solver stops when its error is below this.");
    ImGui::Text("Iterations in this frame: %s", grouped(model.frame.billboards.iterations).data());
}

void axialSolverControl(Settings& settings) {
    if (comboBox("axial solver", settings.solvers.axial,
                 "Cross and projection are exact. Iterative is an approximation.")) {
        settings.technique = billboard::Technique::cpuMatrix;
    }
}

/// These settings belong to one technique, so changing one selects it.
void solversControl(const PanelModel& model) {
    Settings& settings = model.scene.render;
    text("How cpu-matrix computes each rotation:", mutedColor);
    bool changed = comboBox("spherical", settings.solvers.spherical,
                            "By cross products, or by yaw and pitch without trigonometry.");
    changed |= comboBox("cylindrical", settings.solvers.cylindrical, "By a cross product, or by an angle.");
    if (changed) {
        settings.technique = billboard::Technique::cpuMatrix;
    }
    axialSolverControl(settings);
    if (settings.solvers.axial == billboard::AxialSolver::iterative) {
        slider("step", settings.solvers.iteration.step, 0.1F, 45.0F, "%.1f degrees",
               "How far each iteration rolls the billboard about its axis.");
        toleranceSlider(model);
    }
}

void facingControl(Settings& settings) {
    if (comboBox("facing", settings.facing,
                 "What vertex-shader turns quads toward: the plane of the screen, or the eye's position.")) {
        settings.technique = billboard::Technique::vertexShader;
    }
}

/// The switches that each turn one fix off.
void fixControl(const PanelModel& model, Control which) {
    using Options = billboard::SpriteOptions;
    Settings& settings = model.scene.render;
    billboard::Diagnostics& switches = settings.switches;
    switch (which) {
    case Control::premultiply:
        checkbox("premultiplied alpha", switches.premultiply,
                 "Without it, filtering mixes in the colour of clear texels, which makes a halo.");
        break;
    case Control::keepCoverage:
        checkbox("mipmaps keep coverage", switches.keepCoverage,
                 "Without it, thin foliage fails the alpha test in the distance and disappears.");
        break;
    case Control::endOn:
        checkbox("glow when end-on", switches.endOn, "Without it, a laser seen along its axis vanishes.");
        break;
    case Control::culling:
        checkbox("frustum culling", switches.culling,
                 "Skips what is out of view. Without it the picture is the same, but slower.");
        break;
    case Control::soft:
        checkbox("soft particles", switches.soft, "Without it, smoke meets the ground in a hard line.");
        break;
    case Control::markers:
        spriteSwitch(model, "on top", &Options::onTop, false,
                     "Skips the depth test. Without it, the ground and the trees cut a marker.");
        spriteSwitch(model, "snap to pixels", &Options::snap, false,
                     "Without it, a marker that falls between pixels is blurred.");
        break;
    case Control::lean:
        spriteSwitch(model, "lean toward the camera", &Options::lean, 0.0F,
                     "Without it, a camera that looks down sees the sprite squashed.");
        break;
    case Control::uprightDepth:
        spriteSwitch(model, "upright depth", &Options::uprightDepth, false,
                     "Without it, a leaning sprite cuts into the wall behind it.");
        break;
    case Control::impostors:
        model.requests.reloadSprites |=
            checkbox("impostors", settings.impostors,
                     "Without them, models are flat cards, which thin to a line from above.");
        break;
    case Control::shadows:
        checkbox("cast as the sun sees them", settings.sunSilhouettes,
                 "Without it, shadows turn and thin as the camera moves.");
        break;
    case Control::ribbons:
        checkbox("join ribbons", settings.joinRibbons,
                 "Without it, each bend has a gap outside and an overlap inside.");
        break;
    case Control::stereo:
        checkbox("both eyes share the quads", settings.sharedQuads,
                 "Without it, each eye turns the quads its own way, and they tilt with the head.");
        break;
    default: break;
    }
}

void cameraSlider(Scene& scene, const char* label, float CameraPose::*field, float low, float high,
                  const char* what) {
    float value = currentViewer(scene).*field;
    if (slider(label, value, low, high, "%.0f degrees", what)) {
        stopCameraMotion(scene).*field = value;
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
    tooltip("How many of these the scene has.");
}

void control(const PanelModel& model, Control which) {
    Settings& settings = model.scene.render;
    switch (which) {
    case Control::none: break;
    case Control::technique: techniqueControl(model); break;
    case Control::facing: facingControl(settings); break;
    case Control::solvers: solversControl(model); break;
    case Control::axialSolver: axialSolverControl(settings); break;
    case Control::tolerance: toleranceSlider(model); break;
    case Control::view:
        if (comboBox("view", settings.view, "Other ways to look at the same billboards.")) {
            model.scene.observer = model.original.observer; // Each visit to the observer starts afresh.
        }
        break;
    case Control::transparency:
        comboBox("transparency", settings.transparency,
                 "Sorted draws back to front. Weighted is order-independent. Unsorted shows the fault.");
        break;
    case Control::roll:
        cameraSlider(model.scene, "roll", &CameraPose::roll, -180.0F, 180.0F,
                     "Tilts the camera about its line of sight.");
        break;
    case Control::fov:
        cameraSlider(model.scene, "field of view", &CameraPose::fov, 10.0F, 150.0F,
                     "The angle from the picture's top to its bottom.");
        break;
    case Control::code: codeControl(model); break;
    case Control::sprite: model.scene.sprites.empty() ? void() : spriteEditor(model, 0); break;
    case Control::additive: additiveControl(model); break;
    case Control::directions: directionsControl(model); break;
    case Control::declutter: declutterControl(model); break;
    case Control::subject: subjectControl(model.scene); break;
    case Control::blendedScale:
        slider("blended scale", settings.blendedScale, 0.25F, 1.0F, "%.2f",
               "Blended billboards are drawn at this share of the resolution, and scaled up.");
        break;
    case Control::particles: populationSlider(model, "particles", Population::particles); break;
    default: fixControl(model, which); break;
    }
}

} // namespace lab::ui
