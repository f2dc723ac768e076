#include "lab/scene/number_text.hpp"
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
    billboard::Technique chosen = model.document.render.technique;
    const float third = (ImGui::GetContentRegionAvail().x - 2.0F * ImGui::GetStyle().ItemSpacing.x) / 3.0F;
    for (std::size_t i = 0; i < allTechniques.size(); ++i) {
        const char* const name = nameOf(allTechniques[i]);
        const bool isChosen = chosen == allTechniques[i];
        bool pressed = false;
        if (model.state.layout.narrow ||
            (model.state.layout.compact && usesTouch())) { // One row of buttons takes a third of the height.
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
    setSetting(model, "technique", &Settings::technique, chosen);
    text(summaries[static_cast<std::size_t>(chosen)], mutedColor);
}

void codeControl(const PanelModel& model) {
    const bool hasEdit = model.document.lesson && !model.document.lesson->edit.empty();
    if (hasEdit) {
        if (button("Add it for me",
                   "Puts that line into the vertex shader.")) { // It suits the lesson's own shader only.
            Settings settings = model.document.render;
            settings.code = Code::textbook;
            settings.view = View::normal;
            settings.technique = model.original().render.technique;
            settings != model.document.render ? model.submit(editSettings("code", settings)) : void();
            model.requests.applyLessonEdit = true;
            model.state.lessonIsAltered = false;
        }
        ImGui::SameLine();
    }
    codeButton(model, -1.0F);
}

/// A checkbox for the sprites that `has` holds for. `set` turns one sprite's option off, or back to that of
/// `own`, which is the sprite as its file gave it.
template <class Has, class Set>
void spritesSwitch(const PanelModel& model, const char* label, const char* what, const Has& has,
                   const Set& set) {
    const std::vector<Sprite>& sprites = model.document.sprites;
    if (bool on = ranges::any_of(sprites, has, &Sprite::options); checkbox(label, on, what)) {
        std::vector<billboard::SpriteOptions> options;
        for (std::size_t i = 0; i < sprites.size(); ++i) {
            set(options.emplace_back(sprites[i].options), model.original().sprites.at(i), on);
        }
        model.submit(editSpriteOptions(label, std::move(options)));
    }
}

template <class Value>
void optionSwitch(const PanelModel& model, const char* label, Value billboard::SpriteOptions::*option,
                  const char* what) {
    spritesSwitch(
        model, label, what,
        [&](const billboard::SpriteOptions& options) { return options.*option != Value{}; },
        [&](billboard::SpriteOptions& options, const Sprite& own, bool on) {
            options.*option = on ? own.options.*option : Value{};
        });
}

void directionsControl(const PanelModel& model) {
    spritesSwitch(
        model, "a row for each direction",
        "Without it, every character shows its front, whichever way it walks.",
        [](const billboard::SpriteOptions& options) { return options.directions != 1; },
        [](billboard::SpriteOptions& options, const Sprite& own, bool on) {
            options.directions = on ? own.options.directions : 1;
            options.frameCount =
                options.directions == own.options.directions ? own.options.frameCount : frameCountOf(own);
        });
}

void additiveControl(const PanelModel& model) {
    using billboard::Blend;
    spritesSwitch(
        model, "additive blending",
        "Without it, each particle hides what is behind it instead of adding light.",
        [](const billboard::SpriteOptions& options) { return options.blend == Blend::additive; },
        [](billboard::SpriteOptions& options, const Sprite& own, bool on) {
            if (own.options.blend == Blend::additive) {
                options.blend = on ? Blend::additive : Blend::alpha;
            }
        });
}

void declutterControl(const PanelModel& model) {
    bool on = ranges::any_of(model.document.texts, [](const Text& one) { return one.billboard.declutter; });
    if (checkbox("declutter", on, "Hides a label while it overlaps one with a higher priority.")) {
        std::vector<bool> declutters;
        for (const Text& own : model.original().texts) {
            declutters.push_back(on && own.billboard.declutter);
        }
        model.submit(editDeclutter(std::move(declutters)));
    }
}

void subjectControl(const PanelModel& model) {
    constexpr std::size_t maxChoices = 4;
    const Scene& scene = model.document;
    for (std::size_t i = 0; scene.lesson && i < std::min(scene.billboards.size(), maxChoices); ++i) {
        i > 0 ? ImGui::SameLine() : void();
        ImGui::PushID(static_cast<int>(i));
        const Sprite& sprite = scene.sprites[static_cast<std::size_t>(scene.billboards[i].billboard.sprite)];
        if (ImGui::RadioButton(sprite.name.c_str(), scene.lesson->subject == static_cast<int>(i))) {
            Lesson lesson = *scene.lesson;
            lesson.subject = static_cast<int>(i);
            model.submit(editLesson("subject", lesson));
        }
        tooltip("Shows this billboard's vectors.");
        ImGui::PopID();
    }
}

void wayControl(const PanelModel& model) {
    constexpr std::array labels{"points", "geometry shader", "instancing", "vertex number"};
    Lesson lesson = model.document.lesson.value_or(Lesson{});
    for (std::size_t i = 0; i < quadWayCount; ++i) {
        const auto way = static_cast<QuadWay>(i);
        const bool lacking = way == QuadWay::geometryShader && !model.frame.hasGeometryShaders;
        ImGui::BeginDisabled(lacking);
        if (ImGui::RadioButton(labels[i], lesson.way == way)) {
            lesson.way = way;
            model.submit(editLesson("way", lesson));
        }
        ImGui::EndDisabled();
        tooltip("Draws the picture this way. All are timed in turn, until the GPU has finished.");
        ImGui::SameLine(em(11.0F));
        const double ms = model.frame.timedMs[i];
        text(lacking    ? "not in WebGL"
             : ms > 0.0 ? withDecimals(ms, 2) + " ms"
                        : "",
             lacking ? mutedColor : accentColor);
    }
}

void amountControl(const PanelModel& model) {
    Lesson lesson = model.document.lesson.value_or(Lesson{});
    const bool falls = lesson.example == Example::particles;
    const float most = falls ? mostGravity : 1.0F;
    const char* const label = falls ? "gravity" : lesson.example == Example::grass ? "wind" : "health";
    if (float value = most * lesson.amount;
        slider(label, value, 0.0F, most, "%.2f", "The number that this lesson's code is given.")) {
        lesson.amount = std::clamp(value / most, 0.0F, 1.0F);
        model.submit(editLesson(label, lesson));
    }
}

void toleranceSlider(const PanelModel& model) {
    settingControl(model, "tolerance");
    if (model.document.lesson) {
        ImGui::Text("Iterations to turn them all: %s", grouped(model.frame.coldIterations).data());
        tooltip("From scratch. Later frames start from the last answer, and so need few or none.");
    } else {
        ImGui::Text("Iterations in this frame: %s", grouped(model.frame.billboards.iterations).data());
    }
}

void solversControl(const PanelModel& model) {
    text("How cpu-matrix computes each rotation:", mutedColor);
    for (const char* const key : {"spherical_solver", "cylindrical_solver", "axial_solver"}) {
        settingControl(model, key, billboard::Technique::cpuMatrix);
    }
    if (model.document.render.solvers.axial == billboard::AxialSolver::iterative) {
        settingControl(model, "step");
        toleranceSlider(model);
    }
}

} // namespace

void populationSlider(const PanelModel& model, const char* label, Population population) {
    if (!hasTablesOf(model.document, population)) {
        return;
    }
    const std::int64_t original = countOf(model.original(), population);
    const std::int64_t usualMost = population == Population::particles ? 1'000'000 : 200'000;
    const auto most = static_cast<int>(std::min(std::max(usualMost, 4 * original), maxSceneBillboards));
    auto count = static_cast<int>(countOf(model.document, population));
    if (ImGui::SliderInt(label, &count, 0, most, "%d",
                         ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp)) {
        model.submit(editCount(model.original(), population, count));
    }
    tooltip("How many of these the scene has.");
}

void control(const PanelModel& model, Control which) {
    using billboard::Technique;
    using Options = billboard::SpriteOptions;
    switch (which) {
    case Control::none: break;
    case Control::technique: techniqueControl(model); break;
    case Control::facing: settingControl(model, "facing", Technique::vertexShader); break;
    case Control::solvers: solversControl(model); break;
    case Control::axialSolver: settingControl(model, "axial_solver", Technique::cpuMatrix); break;
    case Control::tolerance: toleranceSlider(model); break;
    case Control::view:
        if (settingControl(model, "view")) {
            model.now.observer = model.document.start.observer; // Each visit to the observer starts afresh.
        }
        break;
    case Control::roll:
        lensSlider(model, "roll", &CameraPose::roll, {-180.0, 180.0},
                   "Tilts the camera about its line of sight.");
        break;
    case Control::fov:
        lensSlider(model, "field of view", &CameraPose::fov, {10.0, 150.0},
                   "The angle from the picture's top to its bottom.");
        break;
    case Control::code: codeControl(model); break;
    case Control::sprite: model.document.sprites.empty() ? void() : spriteEditor(model, 0); break;
    case Control::additive: additiveControl(model); break;
    case Control::directions: directionsControl(model); break;
    case Control::declutter: declutterControl(model); break;
    case Control::way: wayControl(model); break;
    case Control::amount: amountControl(model); break;
    case Control::subject: subjectControl(model); break;
    case Control::particles: populationSlider(model, "particles", Population::particles); break;
    case Control::markers:
        optionSwitch(model, "on top", &Options::onTop,
                     "Skips the depth test. Without it, the ground and the trees cut a marker.");
        optionSwitch(model, "snap to pixels", &Options::snap,
                     "Without it, a marker that falls between pixels is blurred.");
        break;
    case Control::lean:
        optionSwitch(model, "lean toward the camera", &Options::lean,
                     "Without it, a camera that looks down sees the sprite squashed.");
        break;
    case Control::uprightDepth:
        optionSwitch(model, "upright depth", &Options::uprightDepth,
                     "Without it, a leaning sprite cuts into the wall behind it.");
        break;
    case Control::shadows: settingControl(model, "sun_silhouettes"); break;
    case Control::ribbons: settingControl(model, "join_ribbons"); break;
    case Control::stereo: settingControl(model, "shared_quads"); break;
    default: settingControl(model, nameOf(which)); break; // The rest are named for their keys in [render].
    }
}

} // namespace lab::ui
