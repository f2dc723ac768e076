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

/// The fewest digits that read back as the same number.
template <class Number>
std::string shortestText(Number value) {
    if constexpr (std::is_integral_v<Number>) {
        return std::to_string(value);
    } else {
        constexpr int mostDigits = 17;
        std::array<char, 32> text{};
        for (int digits = 6; digits <= mostDigits; ++digits) {
            std::snprintf(text.data(), text.size(), "%.*g", digits, static_cast<double>(value));
            if (static_cast<Number>(std::strtod(text.data(), nullptr)) == value) {
                break;
            }
        }
        return text.data();
    }
}

} // namespace billboard::detail
