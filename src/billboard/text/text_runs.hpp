#pragma once

#include <hb.h>

#include <cstdint>
#include <span>
#include <vector>

namespace billboard::detail {

/// A stretch of a line in one script and one direction, which is as much as HarfBuzz shapes at a time.
struct TextRun {
    std::size_t start;
    std::size_t length;
    hb_script_t script;
    int level; ///< Its depth of embedding. An odd one runs from right to left.
};

/// From left to right, by Unicode's bidirectional algorithm. The line's first letter gives its direction.
std::vector<TextRun> runsOf(std::span<const std::uint32_t> line);

} // namespace billboard::detail
