#pragma once

#include "billboard/error.hpp"

#include <string_view>
#include <vector>

namespace billboard::scene_file {

/// A wrong call or a bad input.
inline Error inputError(const std::string& message) {
    return {ErrorCode::invalidArgument, message};
}

inline Error inputError(const std::string& file, std::size_t line, const std::string& cause) {
    return inputError(file + ":" + std::to_string(line) + ": " + cause);
}

struct BrokenRule : std::runtime_error {
    BrokenRule(std::vector<std::string_view> culprits, const std::string& cause)
        : std::runtime_error(cause), keys(std::move(culprits)) {}

    std::vector<std::string_view>
        keys; ///< Those to blame, the likeliest first. Empty if the library refused the table.
};

} // namespace billboard::scene_file
