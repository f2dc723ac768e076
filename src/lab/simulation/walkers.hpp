#pragma once

#include "lab/scene/scene.hpp"

namespace lab {

/// Where a walker is at this time, with its heading along its path.
Billboard walkerAt(const Walker& walker, double time);

} // namespace lab
