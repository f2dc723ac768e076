#pragma once

#include "lab/world/scene.hpp"

namespace lab {

/// Adds all of an emitter's particles as they are at `time`. Each is reborn as it dies, so the count is
/// steady.
void emitParticles(const Emitter& emitter, double time, bool stretch, std::vector<Billboard>& out);

/// Makes a particle axial, along its velocity, and longer by the distance that it covers in `seconds`.
void stretchAlong(Billboard& particle, const glm::vec3& velocity, float seconds);

} // namespace lab
