#include "billboard/emitter.hpp"

#include "billboard/particles/emitter_state.hpp"
#include "billboard/particles/requirements.hpp"

namespace billboard {

Emitter::Emitter(EmitterOptions options)
    : state_(std::make_shared<detail::EmitterState>(std::move(options))) {}
Emitter::Emitter(Emitter&& other) noexcept = default;
Emitter& Emitter::operator=(Emitter&& other) noexcept = default;
Emitter::~Emitter() = default;

void Emitter::moveTo(const glm::dvec3& position, double time) {
    detail::requireFinite(position, time);
    state_->schedule.moveTo(position, time);
}

void Emitter::start(double time, const std::optional<glm::dvec3>& position) {
    detail::requireFinite(position.value_or(glm::dvec3(0.0)), time);
    state_->schedule.start(time, position);
}

void Emitter::stop(double time) {
    detail::requireFinite(glm::dvec3(0.0), time);
    state_->schedule.stop(time);
}

bool Emitter::hasEnded(double time) const {
    return state_->schedule.hasEnded(time);
}

void Emitter::forEachParticle(double time, const Camera& camera,
                              const std::function<void(const Billboard&)>& visit) const {
    detail::requireFinite(glm::dvec3(0.0), time);
    const Viewpoint view = viewpointOf(camera);
    const detail::BirthRange births = state_->schedule.birthsAt(time);
    for (std::int64_t birth = births.first; birth < births.end; ++birth) {
        if (const std::optional<Billboard> particle = state_->particle(birth, time, view)) {
            visit(*particle);
        }
    }
}

const EmitterOptions& Emitter::options() const {
    return state_->options;
}

} // namespace billboard
