#pragma once

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <type_traits>
#include <utility>

// The parts of C++20 that libc++ before 16 lacks, and with it older Xcode and Emscripten releases.

#ifdef BILLBOARD_RANGE_V3
#include <range/v3/algorithm.hpp>
#else
namespace ranges = std::ranges;
#endif

namespace billboard::detail {

template <class To, class From>
To bitCast(const From& from) {
    static_assert(sizeof(To) == sizeof(From) && std::is_trivially_copyable_v<From>);
    To to;
    std::memcpy(static_cast<void*>(&to), &from, sizeof to);
    return to;
}

/// The fewest digits that read back as the same number, as "%g" writes them in the C locale. The program's
/// own locale has no effect. It stands in for std::to_chars.
std::string shortestText(float value);
std::string shortestText(double value);

template <class Integer, std::enable_if_t<std::is_integral_v<Integer>, int> = 0>
std::string shortestText(Integer value) {
    return std::to_string(value);
}

} // namespace billboard::detail
