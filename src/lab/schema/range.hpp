#pragma once

namespace lab {

/// The numbers that a scene key accepts.
struct Range {
    double low = -9e14;
    double high = 9e14;
};

constexpr Range notNegative{.low = 0.0};
constexpr Range positive{.low = 1e-9};
constexpr Range zeroToOne{0.0, 1.0};
constexpr Range seconds{1e-3, 1e9};
constexpr Range rate{-1e6, 1e6};

} // namespace lab
