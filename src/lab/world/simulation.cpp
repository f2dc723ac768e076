#include "lab/world/simulation.hpp"

#include "lab/world/emitters.hpp"
#include "lab/world/variation.hpp"
#include "support/standard.hpp"

#include <algorithm>

namespace lab {
namespace {

/// So that the first shots do not make a set of millions move house.
constexpr std::size_t roomForShots = 4096;

} // namespace

Simulation::Simulation(const Scene& scene) {
    lasting_.reserve(static_cast<std::size_t>(countFixed(scene)) + roomForShots);
    forEachFixed(
        scene, [&](const Billboard& billboard, const Placement& /*placement*/) { lasting_.add(billboard); });
    std::size_t particles = roomForShots;
    for (const Emitter& emitter : scene.emitters) {
        particles += static_cast<std::size_t>(emitter.distribution.count);
    }
    particles_.reserve(particles);
}

void Simulation::update(const Scene& scene) {
    particles_.clear();
    bolts_.clear();
    for (const Emitter& emitter : scene.emitters) {
        emitParticles(emitter, scene.world.time, scene.render.stretch, particles_);
    }
    emitShots(scene, bolts_, particles_);
    placeBolts();
}

// Merges this frame's bolts with the last's, both in order of identity.
void Simulation::placeBolts() {
    ranges::sort(bolts_, {}, &Bolt::identity);
    std::swap(placed_, lastPlaced_);
    placed_.clear();
    auto old = lastPlaced_.begin();
    for (const Bolt& bolt : bolts_) {
        for (; old != lastPlaced_.end() && old->identity < bolt.identity; ++old) {
            lasting_.remove(old->id);
        }
        if (old != lastPlaced_.end() && old->identity == bolt.identity) {
            lasting_.update(old->id, bolt.billboard);
            placed_.push_back(*old++);
        } else {
            placed_.push_back({bolt.identity, lasting_.add(bolt.billboard)});
        }
    }
    for (; old != lastPlaced_.end(); ++old) {
        lasting_.remove(old->id);
    }
}

} // namespace lab
