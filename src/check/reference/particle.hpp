#pragma once

#include "check/scene.hpp"

namespace check {

/// An emitter whose one particle is this billboard at this time, by the formulas in docs/picture.md run
/// backward.
EmitterOptions emitterReaching(const Billboard& billboard, double time, bool curved);

} // namespace check
