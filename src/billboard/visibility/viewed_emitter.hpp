#pragma once

#include "billboard/particles/emitter_state.hpp"
#include "billboard/store/cached_page.hpp"

namespace billboard::detail {

/// An emitter in one view, at that view's time.
struct ViewedEmitter final : ParticleSource {
    [[nodiscard]] Billboard at(std::int64_t birth) const override {
        const std::optional<Billboard> particle = state->particle(birth, time, viewpoint);
        return particle ? *particle : Billboard{.sprite = state->options.billboard.sprite, .color = {.a = 0}};
    }
    [[nodiscard]] std::uint32_t tagOf(std::int64_t birth) const override { return state->tagOf(birth); }

    std::shared_ptr<EmitterState> state; ///< So that the view can still be picked once the Emitter is gone.
    std::uint64_t changes = 0;           ///< Schedule::changes when the view was built.
    double time = 0.0;
    Viewpoint viewpoint;
    BirthRange births; ///< Empty if none is in view.
    std::uint64_t firstSerial = 0;
    std::bitset<6> planes; ///< Those of the frustum that it crosses.
    Bounds bounds;
    Features features;
    Layer layer = Layer::blended;
};

} // namespace billboard::detail
