#pragma once

#include <stdexcept>
#include <string>

namespace billboard {

enum class ErrorCode {
    invalidArgument,
    unreadableFile,
    unsupportedFormat,
    corruptImage,
    limitExceeded,
    shaderFailed,
    unsupportedGl,
    outOfGpuMemory,
};

/// What the library throws, besides std::bad_alloc. The message is fit to show to a user.
class Error : public std::runtime_error {
public:
    Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

    [[nodiscard]] ErrorCode code() const { return code_; }

private:
    ErrorCode code_;
};

} // namespace billboard
