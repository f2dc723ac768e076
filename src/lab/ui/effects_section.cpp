#include "lab/ui/sections.hpp"

namespace lab::ui {

void effectsSection(const PanelModel& model) {
    Scene& scene = model.scene;
    const Scene& original = model.original;
    // Switches a number between nothing and what the scene came with.
    const auto amount = [](const char* label, float& value, float own, float usual, const char* what) {
        bool on = value != 0.0F;
        const bool changed = checkbox(label, on, what);
        value = !changed ? value : !on ? 0.0F : own != 0.0F ? own : usual;
        return changed;
    };

    control(model, Control::impostors);
    if (scene.world.sun) {
        checkbox("sun shadows", scene.render.shadows,
                 "Draws billboards into the sun's shadow map, so that they cast shadows.");
    }
    if (scene.world.ground && original.world.ground) {
        model.requests.repopulate |= amount("hills", scene.world.ground->hills, original.world.ground->hills,
                                            12.0F, "Rolling terrain in place of level ground.");
    }
    amount("bloom", scene.render.bloom, original.render.bloom, 1.0F, "The brightest pixels glow.");
    checkbox("ribbon trails", scene.shots.ribbon,
             "Each shot leaves one ribbon instead of a line of smoke puffs.");
    amount("light from hits", scene.shots.light, original.shots.light, 6.0F,
           "A shot lights the ground where it hits.");
    model.requests.repopulate |= checkbox("shots hit trees", scene.render.hitTrees,
                                          "When off, shots pass through everything except the ground.");
    control(model, Control::blendedScale);
}

} // namespace lab::ui
