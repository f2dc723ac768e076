#include "check/reference/particle.hpp"

namespace check {

EmitterOptions emitterReaching(const Billboard& billboard, double time, bool curved) {
    constexpr double age = 1.5;
    constexpr double lifetime = 4.0;
    const glm::dvec3 v(1.5, 2.0, -0.5);
    const glm::dvec3 a(0.25, -3.0, 1.0);
    EmitterOptions emitter{.billboard = billboard,
                           .distribution = {.count = 1},
                           .lifetime = lifetime,
                           .velocity = v,
                           .acceleration = a,
                           .start = time - age,
                           .burst = true};
    Billboard& born = emitter.billboard;
    if (curved) {
        constexpr double k = 0.75;
        emitter.drag = k;
        emitter.sizes = {5.0F, 1.0F, 3.0F, 0.0F, 0.0F};
        emitter.colors = {{0, 0, 0}, {}, {}, {255, 0, 0}};
        born.position -= a * age / k + (v - a / k) * (1.0 - std::exp(-k * age)) / k;
        born.size /= 2.0F; // Half way from the second size to the third.
    } else {
        emitter.growth = 9.0F;
        born.position -= v * age + 0.5 * a * age * age;
        born.size /= 1.0 + 8.0 * age / lifetime;
    }
    const double played = born.startTime == 0.0 ? time : std::max(time - born.startTime, 0.0);
    born.frame += static_cast<float>(born.frameRate * (played - age));
    born.startTime = 0.0;
    return emitter;
}

} // namespace check
