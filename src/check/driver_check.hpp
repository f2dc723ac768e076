#pragma once

#include "check/checker.hpp"

namespace check {

/// `billboard-lab check`: a short list of cases for the user's own driver. It runs one case at a time, so
/// that a web page can show its progress. The context must stay current.
class DriverCheck {
public:
    /// Throws Error if the shader folder cannot be loaded.
    DriverCheck(const GlLoader& loader, const std::filesystem::path& shaders, WarningHandler onWarning = {});

    /// The driver's name and the table's heading.
    [[nodiscard]] std::string heading() const;
    [[nodiscard]] bool finished() const;
    /// Runs the next case, and returns its row of the table.
    std::string runNext();
    /// One line that counts the results.
    [[nodiscard]] std::string summary() const;
    [[nodiscard]] bool passed() const { return finished() && differing_ == 0; }

private:
    Checker checker_;
    bool hasCanvas_;
    std::size_t done_ = 0;
    std::size_t differing_ = 0;
    std::size_t skipped_ = 0;
};

} // namespace check
