#pragma once

#include "billboard/view.hpp"

namespace billboard::detail {

// These throw Error for what cannot be drawn.
void requireUsable(const Camera& camera);
void requireUsable(const ViewDesc& desc);

} // namespace billboard::detail
