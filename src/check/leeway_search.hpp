#pragma once

#include "check/reference/leeway.hpp"

#include <functional>
#include <optional>

namespace check {

/// How far what the reference gives under a leeway is from what was found. Zero if it is near enough.
using Miss = std::function<double(const Leeway&)>;

/// Looks for a leeway that does not miss, with as few causes as it can, and returns them. There are none if
/// the ideal does not miss. The search is finite, so it can fail to find a leeway, but never invents one.
std::optional<Causes> searchLeeway(const Miss& miss);

} // namespace check
