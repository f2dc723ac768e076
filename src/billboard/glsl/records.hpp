#pragma once

#include "billboard/billboard.hpp"

#include <glm/vec4.hpp>

// The constants and structs that the shaders declare, compiled as C++.
namespace billboard::detail {
namespace glsl {

using glm::vec2;
using glm::vec3;
using glm::vec4;
using uint = std::uint32_t;

#include "../../../shaders/constants.glsl"
#include "../../../shaders/records.glsl"

static_assert(Kind{SPHERICAL} == Kind::spherical && Kind{CYLINDRICAL} == Kind::cylindrical &&
              Kind{AXIAL} == Kind::axial && Kind{FIXED} == Kind::fixed);

} // namespace glsl

using glsl::Extras;
using glsl::Forces;
using glsl::FrameRecord;
using glsl::Motion;
using glsl::Part;
using glsl::Record;
using glsl::RibbonVertex;

} // namespace billboard::detail
