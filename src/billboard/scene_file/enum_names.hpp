#pragma once

#include <array>
#include <string_view>

namespace billboard::scene_file {

/// The word for each value of an enumeration, in its order. It is specialised beside each of the lab's own.
template <class Enum>
inline constexpr std::array<std::string_view, 0> namesOf{};

template <class... Words>
constexpr auto words(Words... each) {
    return std::array{std::string_view(each)...};
}

} // namespace billboard::scene_file
