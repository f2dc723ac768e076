// Makes particle effects: from a preset, and then key by key.
#include "lab/document/effect_presets.hpp"
#include "lab/schema/schema.hpp"
#include "lab/ui/key_controls.hpp"
#include "lab/ui/sections.hpp"

#include <set>

namespace lab::ui {
namespace {

constexpr std::size_t maxEmittersListed = 200;

/// In a scene of effects they stand in rows of three. Elsewhere a new one goes where the
/// viewer looks.
glm::dvec3 placeForNewEffect(const PanelModel& model) {
    if (!model.makesEffects() && !model.showsArt()) {
        return model.now.camera.target;
    }
    std::set<std::string> names;
    for (const Emitter& emitter : model.document.emitters) {
        names.insert(emitter.name);
    }
    constexpr std::array columns{-0.8, 2.2, -3.8};
    const std::size_t row = names.size() / columns.size();
    return {columns[names.size() % columns.size()] + 1.8 * static_cast<double>(row % 2), 0.0,
            -4.0 * static_cast<double>(row)};
}

bool spriteChoice(const Scene& scene, billboard::SpriteId& sprite) {
    const billboard::SpriteId before = sprite;
    if (ImGui::BeginCombo("sprite", scene.sprites[static_cast<std::size_t>(sprite)].name.c_str())) {
        for (std::size_t i = 0; i < scene.sprites.size(); ++i) {
            if (listEntry(static_cast<int>(i), scene.sprites[i].name,
                          static_cast<billboard::SpriteId>(i) == before, textColor)) {
                sprite = static_cast<billboard::SpriteId>(i);
                ImGui::CloseCurrentPopup();
            }
        }
        ImGui::EndCombo();
    }
    tooltip("The picture, with its blending and frames, which are under Sprites.");
    return sprite != before;
}

/// Of two keys that the format does not take together, the one that has not just changed gives way.
void dropReplacedKeys(const Emitter& before, Emitter& emitter) {
    emitter.endColor = emitter.colors.empty() ? emitter.endColor : std::nullopt;
    emitter.growth = emitter.sizes.empty() ? emitter.growth : 1.0F;
    emitter.speed = emitter.points.empty() ? 1.0F : emitter.speed;
    if (emitter.stop && emitter.start > emitter.stop) {
        emitter.start = emitter.stop = emitter.stop == before.stop ? emitter.start : emitter.stop;
    }
}

void emitterEditor(const PanelModel& model, std::size_t index) {
    Emitter emitter = model.document.emitters[index];
    std::optional<std::string> changed =
        spriteChoice(model.document, emitter.billboard.sprite) ? std::optional("sprite") : std::nullopt;
    for (const auto& [title, group] : {std::pair("Birth", Group::births), std::pair("Motion", Group::motion),
                                       std::pair("Look", Group::look)}) {
        if (ImGui::TreeNodeEx(title, ImGuiTreeNodeFlags_NoTreePushOnOpen | ImGuiTreeNodeFlags_FramePadding)) {
            for (const std::optional<std::string>& label :
                 {group == Group::look ? keyControls(emitter) : std::nullopt, keyControls(emitter, group)}) {
                changed = label ? label : changed;
            }
        }
    }
    if (changed) {
        dropReplacedKeys(model.document.emitters[index], emitter);
        model.submit(editTable(*changed, &Scene::emitters, index, std::move(emitter)));
    }
    if (button("Remove this emitter", "Undo brings it back.")) {
        model.submit(editRemoveEmitter(index));
    }
}

} // namespace

void presetButtons(const PanelModel& model) {
    text(model.showsArt() ? "Make a particle effect of it:" : "Add an effect:", mutedColor);
    for (std::size_t i = 0; i < namesOf<EffectPreset>.size(); ++i) {
        const auto preset = static_cast<EffectPreset>(i);
        if (i > 0) {
            ImGui::SameLine(0.0F, em(0.2F));
        }
        std::string label = nameOf(preset);
        label[0] = static_cast<char>(label[0] - 'a' + 'A');
        if (button(label.c_str(), "Starts from this preset. Every key can then be changed.")) {
            model.submit(editAddEffect(preset, model.showsArt(), placeForNewEffect(model)));
            model.now.time = preset == EffectPreset::explosion ? 0.0 : model.now.time;
        }
    }
}

void repeatEffects(const PanelModel& model) {
    constexpr double pause = 0.4;
    if (!model.makesEffects() || !model.state.repeatsEffects) {
        return;
    }
    if (const std::optional<glm::dvec2> playing = playingTimeOf(model.document);
        playing && model.now.time > playing->y + pause) {
        model.now.time = playing->x;
        model.now.fired.clear();
    }
}

void particlesSection(const PanelModel& model) {
    presetButtons(model);
    if (const std::optional<glm::dvec2> playing = playingTimeOf(model.document)) {
        if (button("Replay", "Sets the clock back to the first burst or start.")) {
            model.now.time = playing->x;
            model.now.fired.clear();
        }
        if (model.makesEffects()) {
            ImGui::SameLine();
            checkbox("repeat", model.state.repeatsEffects, "Replays whenever the last particle has died.");
        }
    }
    const std::vector<Emitter>& emitters = model.document.emitters;
    for (std::size_t i = 0; i < std::min(emitters.size(), maxEmittersListed); ++i) {
        const std::string& sprite =
            model.document.sprites[static_cast<std::size_t>(emitters[i].billboard.sprite)].name;
        ImGui::PushID(static_cast<int>(i));
        if (ImGui::TreeNodeEx("emitter",
                              ImGuiTreeNodeFlags_Framed | ImGuiTreeNodeFlags_NoTreePushOnOpen |
                                  (emitters.size() == 1 ? ImGuiTreeNodeFlags_DefaultOpen : 0),
                              "%s: %s of %s", emitters[i].name.empty() ? "emitter" : emitters[i].name.c_str(),
                              grouped(static_cast<std::size_t>(emitters[i].distribution.count)).data(),
                              sprite.c_str())) {
            emitterEditor(model, i);
        }
        ImGui::PopID();
    }
    if (emitters.size() > maxEmittersListed) {
        text("Only the first 200 emitters are listed.", mutedColor);
    }
}

} // namespace lab::ui
