#pragma once

#include "billboard/error.hpp"

namespace lab {

/// A wrong call or a bad input.
inline billboard::Error inputError(const std::string& message) {
    return {billboard::ErrorCode::invalidArgument, message};
}

inline billboard::Error inputError(const std::string& file, std::size_t line, const std::string& cause) {
    return inputError(file + ":" + std::to_string(line) + ": " + cause);
}

} // namespace lab
