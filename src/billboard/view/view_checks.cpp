#include "billboard/view/view_checks.hpp"

#include "billboard/error.hpp"
#include "billboard/particles/emitter_state.hpp"
#include "billboard/store/paged_store.hpp"
#include "support/standard.hpp"

#include <glm/matrix.hpp>

namespace billboard::detail {
namespace {

void require(bool holds, const char* rule) {
    if (!holds) {
        throw Error(ErrorCode::invalidArgument, rule);
    }
}

bool isDirection(const glm::vec3& vector) {
    return std::isnormal(glm::length(glm::dvec3(vector)));
}

} // namespace

void requireUsable(const Camera& camera) {
    require(std::isnormal(glm::determinant(glm::dmat4(camera.clipFromView)) *
                          glm::determinant(camera.viewFromWorld)),
            "the camera's matrices must be finite and invertible");
    require(isDirection(camera.worldUp), "the camera's worldUp must be finite and not zero");
}

void requireUsable(const ViewDesc& desc) {
    if (desc.transient.size() > maxBillboards) {
        throw Error(ErrorCode::limitExceeded, "a draw takes at most 16,777,215 transient billboards");
    }
    const DrawOptions& options = desc.options;
    requireUsable(desc.camera);
    requireUsable(options.diagnostics.observer.value_or(desc.camera));
    require(ranges::find(desc.sets, nullptr) == desc.sets.end(), "a view's sets must not be null");
    require(ranges::all_of(desc.emitters,
                           [](const Emitter* one) { return one != nullptr && EmitterState::of(*one); }),
            "a view's emitters must not be null, or have been moved from");
    require(std::isfinite(options.time) && std::isfinite(desc.margin),
            "the time and the margin must be finite");
    require(desc.fadeStep >= 0.0F, "fadeStep must not be negative");
    require(!options.sun || isDirection(options.sun->direction),
            "the sun's direction must be finite and not zero");
    const Wind wind = options.wind.value_or(Wind{});
    require(isDirection(wind.direction), "the wind's direction must be finite and not zero");
    require(wind.strength >= 0.0F && wind.strength <= glsl::STRONGEST_WIND,
            "the wind's strength must be from 0 to 10");
    require(wind.period >= 1e-3F, "the wind's period must be at least 0.001 seconds");
}

} // namespace billboard::detail
