#pragma once

#include "billboard/error.hpp"
#include "billboard/store/measures.hpp"

namespace billboard::detail {

inline void requireFinite(const glm::dvec3& position, double time) {
    if (!isValid({.position = position, .startTime = time})) {
        throw Error(ErrorCode::invalidArgument, "a position and a time must be finite and under 1e15");
    }
}

} // namespace billboard::detail
