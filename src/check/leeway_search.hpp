#pragma once

#include "check/reference/leeway.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace check {

/// How far what the reference gives under a leeway is from what was found. Zero if it is near enough.
using Miss = std::function<double(const Leeway&)>;

/// For the pixels of one picture. It is finite, so it can fail to find a leeway, but never invents one.
class LeewaySearch {
public:
    /// Looks for a leeway that does not miss, with as few causes as it can, and returns them. There are none
    /// if the ideal does not miss.
    std::optional<Causes> find(const Miss& miss);

private:
    std::vector<Leeway> hardWon_; ///< The latest first. A pixel often needs what its neighbour did.
};

} // namespace check
