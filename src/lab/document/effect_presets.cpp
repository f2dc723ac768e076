#include "lab/document/effect_presets.hpp"

#include "lab/assets/builtins.hpp"
#include "lab/scene/sprites.hpp"
#include "support/standard.hpp"

#include <set>

namespace lab {
namespace {

using billboard::Blend;

struct PresetPart {
    Blend blend;
    Emitter emitter;
};

PresetPart flames() {
    return {Blend::additive,
            {.billboard = {.position = {0, 0.35, 0}, .size = glm::vec2(0.9F)},
             .distribution = {.count = 90,
                              .box = {0.9, 0.1, 0.9},
                              .sizeVariation = 0.3F,
                              .spinVariation = 180,
                              .round = true},
             .lifetime = 1.3F,
             .velocity = {0, 0.9F, 0},
             .spread = 0.2F,
             .acceleration = {0, 1.6F, 0},
             .wander = 0.08F,
             .fade = {0.15F, 0.5F},
             .spinRate = 60,
             .lifetimeVariation = 0.4F,
             .colors = {{255, 190, 90, 110}, {255, 110, 25, 100}, {170, 35, 8, 80}},
             .sizes = {0.8F, 1, 0.6F, 0.2F}}};
}

PresetPart smoke() {
    return {Blend::alpha,
            {.billboard = {.position = {0, 0.4, 0}, .size = glm::vec2(0.7F)},
             .distribution = {.count = 50, .box = {0.3, 0, 0.3}, .sizeVariation = 0.3F, .spinVariation = 180},
             .lifetime = 4.5F,
             .velocity = {0, 1.5F, 0},
             .spread = 0.25F,
             .acceleration = {0.15F, 0.15F, 0},
             .wander = 0.15F,
             .fade = {0.1F, 0.6F},
             .spinRate = 25,
             .drag = 0.5F,
             .lifetimeVariation = 0.3F,
             .colors = {{60, 58, 58, 150}, {175, 175, 182, 90}},
             .sizes = {1, 2.4F, 3.4F}}};
}

PresetPart sparks() {
    return {Blend::additive,
            {.billboard = {.position = {0, 0.3, 0}, .size = glm::vec2(0.09F)},
             .distribution = {.count = 220, .sizeVariation = 0.4F},
             .lifetime = 1.4F,
             .velocity = {0, 7, 0},
             .spread = 3,
             .acceleration = {0, -9.8F, 0},
             .fade = {0, 0.4F},
             .stretch = 0.06F,
             .drag = 0.5F,
             .lifetimeVariation = 0.5F,
             .colors = {{255, 245, 200}, {255, 170, 60}, {220, 60, 15}}}};
}

PresetPart snow() {
    return {Blend::alpha,
            {.billboard = {.position = {0, 6.5, 0}, .size = glm::vec2(0.1F)},
             .distribution = {.count = 2500, .box = {16, 0, 12}, .sizeVariation = 0.5F, .spinVariation = 180},
             .lifetime = 7,
             .velocity = {0.2F, -0.95F, 0},
             .spread = 0.15F,
             .wander = 0.2F,
             .fade = {0.1F, 0.05F},
             .spinRate = 90}};
}

/// A fireball, the sparks that it throws, and the smoke that it leaves.
std::vector<PresetPart> explosion() {
    std::vector<PresetPart> parts{flames(), sparks(), smoke()};
    for (PresetPart& part : parts) {
        part.emitter.billboard.position = {0, 1.7, 0};
        part.emitter.distribution.box = glm::dvec3(0.0);
        part.emitter.distribution.round = false;
        part.emitter.velocity = glm::vec3(0.0F);
        part.emitter.burst = true;
    }
    Emitter& fireball = parts[0].emitter;
    fireball.lifetime = 0.9F;
    fireball.spread = 8;
    fireball.drag = 5;
    fireball.fade = {0, 0.6F};
    fireball.sizes = {0.8F, 1.7F, 1.8F, 1.4F};
    parts[1].emitter.spread = 12;
    parts[1].emitter.drag = 2;
    Emitter& cloud = parts[2].emitter;
    cloud.start = 0.1;
    cloud.lifetime = 2.6F;
    cloud.spread = 4;
    cloud.drag = 2.5F;
    cloud.acceleration = {0, 1.2F, 0};
    cloud.fade = {0.2F, 0.6F};
    return parts;
}

std::vector<PresetPart> partsOf(EffectPreset preset) {
    switch (preset) {
    case EffectPreset::fire: return {flames()};
    case EffectPreset::smoke: return {smoke()};
    case EffectPreset::sparks: return {sparks()};
    case EffectPreset::explosion: return explosion();
    case EffectPreset::snow: break;
    }
    return {snow()};
}

template <class Table>
std::string unusedName(const std::string& wanted, const std::vector<Table>& tables) {
    std::set<std::string> taken;
    for (const Table& table : tables) {
        taken.insert(foldedName(table.name));
    }
    std::string name = wanted;
    for (int number = 2; taken.contains(foldedName(name)); ++number) {
        name = wanted + " " + std::to_string(number);
    }
    return name;
}

std::int64_t unusedSeed(const Scene& scene) {
    std::set<std::int64_t> taken;
    for (const Emitter& emitter : scene.emitters) {
        taken.insert(emitter.distribution.seed.value_or(usualSeed));
    }
    std::int64_t seed = usualSeed;
    while (taken.contains(seed)) {
        ++seed;
    }
    return seed;
}

/// The picture with this blend, which is added as a sprite if there is none.
billboard::SpriteId spriteWith(Blend blend, const Sprite& picture, std::vector<Sprite>& sprites) {
    auto found = ranges::find_if(sprites, [&](const Sprite& one) {
        return one.image.file == picture.image.file && one.image.builtin == picture.image.builtin &&
               one.animation == picture.animation && !sphereOf(one) && one.options.blend == blend;
    });
    if (found == sprites.end()) {
        Sprite copy = picture;
        copy.name = unusedName(picture.name + " " + nameOf(blend), sprites);
        copy.options.blend = blend;
        found = sprites.insert(found, std::move(copy));
    }
    return static_cast<billboard::SpriteId>(found - sprites.begin());
}

} // namespace

bool holdsOnlyEffects(const Scene& scene) {
    return !scene.emitters.empty() && scene.billboards.empty() && scene.scatters.empty() &&
           scene.texts.empty() && !scene.lesson;
}

Edit editAddEffect(EffectPreset preset, bool replacesBillboards, const glm::dvec3& place) {
    return {std::string("adding ") + nameOf(preset), Rebuild::spritesAndBillboards, [=](Document& document) {
                const bool ownPicture =
                    (replacesBillboards || document.billboards.size() + document.scatters.size() == 0) &&
                    !document.sprites.empty() && !sphereOf(document.sprites.front());
                const Sprite picture =
                    ownPicture ? document.sprites.front() : Sprite{"glow", builtinImage("glow")};
                const float frameRate =
                    replacesBillboards ? document.billboards.front().billboard.frameRate : 0.0F;
                if (replacesBillboards) {
                    document.billboards.clear();
                    document.title = picture.name + ": particle effects";
                }
                const std::string name = unusedName(nameOf(preset), document.emitters);
                for (auto& [blend, emitter] : partsOf(preset)) {
                    emitter.name = name;
                    emitter.billboard.sprite = spriteWith(blend, picture, document.sprites);
                    emitter.billboard.position += place;
                    emitter.billboard.frameRate = frameRate;
                    emitter.distribution.seed = unusedSeed(document);
                    document.emitters.push_back(std::move(emitter));
                }
            }};
}

Edit editRemoveEmitter(std::size_t index) {
    return {"removing an emitter", Rebuild::billboards, [=](Document& document) {
                document.emitters.erase(document.emitters.begin() + static_cast<std::ptrdiff_t>(index));
            }};
}

std::optional<glm::dvec2> playingTimeOf(const Scene& scene) {
    std::optional<glm::dvec2> all;
    for (const Emitter& emitter : scene.emitters) {
        if (emitter.burst || emitter.stop) {
            const double start = std::max(emitter.start.value_or(0.0), 0.0);
            const glm::dvec2 own(start,
                                 (emitter.burst ? start : std::max(emitter.stop.value_or(0.0), start)) +
                                     emitter.lifetime);
            all = {std::min(all.value_or(own).x, own.x), std::max(all.value_or(own).y, own.y)};
        }
    }
    return all;
}

} // namespace lab
