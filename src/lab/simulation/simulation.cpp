#include "lab/simulation/simulation.hpp"

#include "lab/scene/sprites.hpp"
#include "lab/scene/texts.hpp"
#include "lab/simulation/variation.hpp"

#include "support/standard.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace lab {
namespace {

/// Reserved so that the first shots do not reallocate a set of millions.
constexpr std::size_t roomForShots = 4096;

} // namespace

Simulation::Simulation(const Scene& scene, const Settings& settings)
    : obstacles_(scene.world), walkers_(scene.walkers), drawsShots_(hasRoomForShots(scene)),
      hasCutoutDecals_(lab::hasCutoutDecals(scene)) {
    std::vector<std::optional<float>> ownRates;
    ownRates.reserve(scene.sprites.size());
    for (const Sprite& sprite : scene.sprites) {
        ownRates.push_back(sprite.ownDelays ? ownFrameRate(*sprite.image.sheet) : std::nullopt);
    }
    const auto rateOf = [&](billboard::SpriteId sprite, float given) {
        const auto index = static_cast<std::size_t>(sprite);
        return given == 0.0F && index < ownRates.size() ? ownRates[index].value_or(0.0F) : given;
    };
    const auto drawn = [&](const Billboard& billboard) {
        const auto index = static_cast<std::size_t>(billboard.sprite);
        return index < scene.sprites.size() && isCard(scene.sprites[index], settings.impostors)
                   ? asCard(billboard, scene.sprites[index])
                   : billboard;
    };
    set_.reserve(static_cast<std::size_t>(countStatic(scene)) + scene.texts.size() + roomForShots);
    forEachStatic(scene, [&](const Billboard& billboard, const Placement& placement) {
        if (placement.mesh) {
            meshes_.push_back(billboard);
        } else {
            Billboard playing = drawn(billboard);
            playing.frameRate = rateOf(billboard.sprite, billboard.frameRate);
            (placement.detail ? detail_ : set_).add(playing);
        }
        if (placement.blocks > 0.0F && settings.hitTrees) {
            addObstacle(scene, billboard, placement.blocks);
        }
    });
    for (std::size_t i = 0; i < scene.texts.size(); ++i) {
        Billboard label = billboardOfText(scene, i);
        label.position.y +=
            scene.texts[i].onGround && scene.world.ground ? terrain().heightAt(label.position) : 0.0;
        set_.add(label);
    }
    for (Walker& walker : walkers_) {
        paths_.emplace_back(walker.points);
        walker.billboard = drawn(walker.billboard);
        walker.billboard.frameRate = rateOf(walker.billboard.sprite, walker.billboard.frameRate);
    }
    for (Emitter emitter : scene.emitters) {
        emitter.billboard = drawn(emitter.billboard);
        emitter.billboard.frameRate = rateOf(emitter.billboard.sprite, emitter.billboard.frameRate);
        emitter.distribution.seed = emitter.distribution.seed.value_or(usualSeed);
        emitter.stretch *= settings.stretch ? 1.0F : 0.0F;
        emitters_.emplace_back(std::move(emitter));
    }
    for (billboard::Emitter& emitter : emitters_) {
        emitterPointers_.push_back(&emitter);
    }
    transient_.reserve(roomForShots + walkers_.size());
    shots_.debris.reserve(roomForShots);
    const auto makeRoom = [](auto&... lists) { (lists.reserve(roomForShots / maxBillboardsPerShot), ...); };
    makeRoom(shots_.bolts, shots_.ribbons, shots_.flashes, ribbons_, placed_, lastPlaced_);
}

void Simulation::addObstacle(const Scene& scene, const Billboard& billboard, float blocks) {
    const std::optional<glm::vec4> sphere =
        sphereOf(scene.sprites[static_cast<std::size_t>(billboard.sprite)]);
    const glm::vec2 size = glm::abs(billboard.size) *
                           (sphere ? glm::vec2(2.0F * sphere->w, sphere->y + sphere->w) : glm::vec2(1.0F));
    obstacles_.addTree(billboard.position - glm::dvec3(0.0, sphere ? 0.0F : billboard.anchor.y * size.y, 0.0),
                       blocks * size.x, size.y);
}

void Simulation::update(const Snapshot& shown) {
    if (drawsShots_) {
        buildShotVisuals(shown, obstacles_, shots_);
    }
    placeBolts();

    transient_.clear();
    for (std::size_t i = 0; i < walkers_.size(); ++i) {
        const auto [point, step] = paths_[i].at(shown.time * walkers_[i].speed);
        Billboard& walker = transient_.emplace_back(walkers_[i].billboard);
        walker.position += point;
        walker.heading += static_cast<float>(glm::degrees(std::atan2(step.x, step.z)));
    }
    transient_.insert(transient_.end(), shots_.debris.begin(), shots_.debris.end());

    ribbons_.clear();
    for (const Ribbon& ribbon : shown.scene.ribbons) {
        ribbons_.push_back({ribbon.points, ribbon.sprite, ribbon.width, ribbon.color, ribbon.widths,
                            ribbon.colors, ribbon.tile, ribbon.normal, 0, ribbon.scroll});
    }
    ribbons_.insert(ribbons_.end(), shots_.ribbons.begin(), shots_.ribbons.end());
}

// Merges this frame's bolts with the last's, both in order of identity.
void Simulation::placeBolts() {
    ranges::sort(shots_.bolts, {}, &Bolt::identity);
    std::swap(placed_, lastPlaced_);
    placed_.clear();
    auto old = lastPlaced_.begin();
    for (const Bolt& bolt : shots_.bolts) {
        for (; old != lastPlaced_.end() && old->identity < bolt.identity; ++old) {
            set_.remove(old->id);
        }
        if (old != lastPlaced_.end() && old->identity == bolt.identity) {
            set_.update(old->id, bolt.billboard);
            placed_.push_back(*old++);
        } else {
            placed_.push_back({bolt.identity, set_.add(bolt.billboard)});
        }
    }
    for (; old != lastPlaced_.end(); ++old) {
        set_.remove(old->id);
    }
}

} // namespace lab
