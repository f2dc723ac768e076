#include "lab/simulation/emitters.hpp"

#include "lab/simulation/variation.hpp"
#include "support/parallel.hpp"

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

namespace lab {
namespace {

/// Enough work to repay starting a thread.
constexpr std::size_t particlesPerTask = 16'384;

float ramp(float elapsed, float duration) {
    return elapsed >= duration ? 1.0F : elapsed / duration;
}

} // namespace

void stretchAlong(Billboard& particle, const glm::vec3& velocity, float seconds) {
    particle.kind = billboard::Kind::axial;
    particle.axis = velocity == glm::vec3(0.0F) ? particle.axis : velocity;
    particle.size.y += std::copysign(glm::length(velocity) * seconds, particle.size.y);
}

Particles::Particles(const Emitter& emitter)
    : emitter_(emitter), births_(static_cast<std::size_t>(emitter.distribution.count)) {
    const Distribution& varies = emitter.distribution;
    if (emitter.wander != 0.0F || emitter.spinRate != 0.0F || varies.spinVariation > 0.0F ||
        varies.axisVariation > 0.0F || varies.frameVariation > 1 || varies.headingVariation > 0.0F) {
        variations_.resize(births_.size());
    }
}

void Particles::spawn(std::size_t index, std::int64_t generation) {
    Random random(static_cast<std::uint64_t>(emitter_.distribution.seed),
                  static_cast<std::uint64_t>(generation) * births_.size() + index);
    const Billboard born = varied(emitter_.billboard, emitter_.distribution, random);
    births_[index] = {generation, born.position, emitter_.velocity + emitter_.spread * random.inBall(),
                      born.size, born.color};
    if (variations_.empty()) {
        return;
    }
    Variation& variation = variations_[index] = {
        .axis = born.axis, .frame = born.frame, .spin = born.spin, .heading = born.heading};
    if (emitter_.wander != 0.0F) {
        variation.wanderRates = 1.5F + random.inBall();
        variation.wanderPhases = 20.0F * random.inBall();
    }
    variation.spinShare = random.signedUnit();
}

void Particles::place(double time, bool stretch, std::span<Billboard> out) {
    billboard::detail::inParallel(
        (out.size() + particlesPerTask - 1) / particlesPerTask, [&](std::size_t task) {
            const std::size_t first = task * particlesPerTask;
            placeRange(time / emitter_.lifetime, stretch && emitter_.stretch > 0.0F, first,
                       out.subspan(first, std::min(particlesPerTask, out.size() - first)));
        });
}

void Particles::placeRange(double lives, bool stretch, std::size_t first, std::span<Billboard> out) {
    const Emitter emitter = emitter_; // A copy, which the compiler knows that no particle overlaps.
    const double spacing = 1.0 / static_cast<double>(births_.size());
    for (std::size_t i = first; Billboard & particle : out) {
        // Births are evenly spaced, and were going on before time zero.
        const double lived = lives + (static_cast<double>(static_cast<std::int64_t>(i)) + 0.5) * spacing;
        const auto generation = static_cast<std::int64_t>(lived);
        if (births_[i].generation != generation) {
            spawn(i, generation);
        }
        const Birth& birth = births_[i];
        const auto life = static_cast<float>(lived - static_cast<double>(generation));
        const float age = life * emitter.lifetime;
        glm::vec3 offset = (birth.launch + 0.5F * age * emitter.acceleration) * age;
        glm::vec3 velocity = birth.launch + age * emitter.acceleration;

        particle = emitter.billboard;
        particle.frame += emitter.frameRate * age;
        if (!variations_.empty()) {
            const Variation& variation = variations_[i];
            if (emitter.wander != 0.0F) {
                offset += emitter.wander * (glm::sin(variation.wanderRates * age + variation.wanderPhases) -
                                            glm::sin(variation.wanderPhases));
                velocity += emitter.wander * variation.wanderRates *
                            glm::cos(variation.wanderRates * age + variation.wanderPhases);
            }
            particle.axis = variation.axis;
            particle.frame = variation.frame + emitter.frameRate * age;
            particle.spin = variation.spin + emitter.spinRate * age * variation.spinShare;
            particle.heading = variation.heading;
        }
        particle.position = birth.position + glm::dvec3(offset);
        particle.size = birth.size * (1.0F + (emitter.growth - 1.0F) * life);
        particle.color =
            faded(emitter.endColor ? mixColors(birth.color, *emitter.endColor, life) : birth.color,
                  ramp(life, emitter.fade.x) * ramp(1.0F - life, emitter.fade.y));
        if (stretch) {
            stretchAlong(particle, velocity, emitter.stretch);
        }
        ++i;
    }
}

} // namespace lab
