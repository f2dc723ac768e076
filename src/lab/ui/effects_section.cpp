#include "lab/ui/sections.hpp"

#include <algorithm>

namespace lab::ui {

void leftOutNote(const PanelModel& model) {
    const Settings& chosen = model.document.render;
    const Quality step = model.frame.quality;
    const Settings drawn = atQuality(chosen, step);
    std::string names;
    const auto add = [&](bool leftOut, const char* name) {
        names += !leftOut ? "" : (names.empty() ? "" : ", ") + std::string(name);
    };
    add(model.document.world.sun && chosen.shadows != drawn.shadows, "sun shadows");
    add(chosen.bloom != drawn.bloom, "bloom");
    add(chosen.toneMap != drawn.toneMap, "tone mapping");
    add(model.document.shots.light > 0.0F && step == Quality::fastest, "light from hits");
    add(chosen.samples > std::max(drawn.samples, 1), "multisampling");
    add(chosen.filter != drawn.filter, "trilinear filtering");
    add(chosen.switches.soft != drawn.switches.soft, "soft particles");
    add(chosen.switches.blendFrames != drawn.switches.blendFrames, "blending between frames");
    if (!names.empty()) {
        text("Not drawn at the quality " + inQuotes(nameOf(step)) + ": " + names +
                 ". Choose a better step to see them.",
             accentColor);
    }
    if (usesTextbook(chosen)) {
        text("The textbook code draws no shadows, impostors or soft particles. Choose the library under Show "
             "code.",
             accentColor);
    }
}

void effectsSection(const PanelModel& model) {
    const Document& original = model.original();
    // Switches a number between nothing and what the scene came with.
    const auto amount = [](const char* label, float& value, float own, float usual, const char* what) {
        bool on = value != 0.0F;
        const bool changed = checkbox(label, on, what);
        value = !changed ? value : !on ? 0.0F : own != 0.0F ? own : usual;
        return changed;
    };

    if (model.document.world.sun) {
        settingControl(model, "shadows");
    }
    if (World world = model.document.world; world.ground && original.world.ground &&
                                            amount("hills", world.ground->hills, original.world.ground->hills,
                                                   12.0F, "Rolling terrain in place of level ground.")) {
        model.submit(editWorld("hills", world));
    }
    World windy = model.document.world;
    if (bool on = windy.wind.has_value(); checkbox("wind", on, "Moves the sprites that have a sway.")) {
        windy.wind = on ? std::optional(original.world.wind.value_or(billboard::Wind{})) : std::nullopt;
        model.submit(editWorld("wind", windy));
    } else if (const std::optional<std::string> name = windy.wind ? keyControls(*windy.wind) : std::nullopt) {
        model.submit(editWorld(*name, windy));
    }
    if (float bloom = model.document.render.bloom;
        amount("bloom", bloom, original.render.bloom, 1.0F, "The brightest pixels glow.")) {
        setSetting(model, "bloom", &Settings::bloom, bloom);
    }
    ShotOptions shots = model.document.shots;
    if (const std::optional<std::string> name = keyControls(shots, Group::effects)) {
        model.submit(editShots(*name, shots));
    }
    if (amount("light from hits", shots.light, original.shots.light, 6.0F,
               "A shot lights the ground where it hits.")) {
        model.submit(editShots("light from hits", shots));
    }
    leftOutNote(model);
    settingControls(model, Group::effects);
}

} // namespace lab::ui
