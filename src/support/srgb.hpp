#pragma once

#include "billboard/billboard.hpp"

#include <glm/vec4.hpp>

namespace billboard::detail {

/// From 0 to 1, with the colour decoded from sRGB if `linearLight`. Alpha is linear either way.
glm::vec4 toFloats(Color color, bool linearLight);

/// The nearest Color; the inverse of toFloats.
Color toColor(const glm::vec4& value, bool linearLight);

} // namespace billboard::detail
