#include "lab/world/emitters.hpp"

#include "lab/world/variation.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace lab {
namespace {

float ramp(float elapsed, float duration) {
    return elapsed >= duration ? 1.0F : elapsed / duration;
}

/// `life` runs from 0 at birth to 1 at death.
Billboard particleAt(const Emitter& emitter, Random& random, float life, bool stretch) {
    Billboard particle = varied(emitter.billboard, emitter.distribution, random);
    const float age = life * emitter.lifetime;
    const glm::vec3 launch = emitter.velocity + emitter.spread * random.inBall();
    glm::vec3 offset = (launch + 0.5F * age * emitter.acceleration) * age;
    glm::vec3 velocity = launch + age * emitter.acceleration;
    if (emitter.wander != 0.0F) {
        const glm::vec3 rates = 1.5F + random.inBall();
        const glm::vec3 phases = 20.0F * random.inBall();
        offset += emitter.wander * (glm::sin(rates * age + phases) - glm::sin(phases));
        velocity += emitter.wander * rates * glm::cos(rates * age + phases);
    }
    particle.position += offset;
    particle.size *= 1.0F + (emitter.growth - 1.0F) * life;
    particle.frame += emitter.frameRate * age;
    if (emitter.spinRate != 0.0F) {
        particle.spin += emitter.spinRate * age * random.signedUnit();
    }
    if (emitter.endColor) {
        particle.color = mixColors(particle.color, *emitter.endColor, life);
    }
    particle.color = faded(particle.color, ramp(life, emitter.fade.x) * ramp(1.0F - life, emitter.fade.y));
    if (stretch && emitter.stretch > 0.0F) {
        stretchAlong(particle, velocity, emitter.stretch);
    }
    return particle;
}

} // namespace

void stretchAlong(Billboard& particle, const glm::vec3& velocity, float seconds) {
    particle.kind = billboard::Kind::axial;
    particle.axis = velocity == glm::vec3(0.0F) ? particle.axis : velocity;
    particle.size.y += std::copysign(glm::length(velocity) * seconds, particle.size.y);
}

void emitParticles(const Emitter& emitter, double time, bool stretch, std::vector<Billboard>& out) {
    const auto count = static_cast<std::uint64_t>(emitter.distribution.count);
    const double lives = time / emitter.lifetime;
    const double spacing = 1.0 / static_cast<double>(std::max<std::uint64_t>(count, 1));
    for (std::int64_t i = 0; i < emitter.distribution.count; ++i) {
        // Births are evenly spaced, and were going on before time zero.
        const double lived = lives + (static_cast<double>(i) + 0.5) * spacing;
        const auto generation = static_cast<std::int64_t>(lived);
        Random random(static_cast<std::uint64_t>(emitter.distribution.seed),
                      static_cast<std::uint64_t>(generation) * count + static_cast<std::uint64_t>(i));
        out.push_back(particleAt(emitter, random, static_cast<float>(lived - static_cast<double>(generation)),
                                 stretch));
    }
}

} // namespace lab
