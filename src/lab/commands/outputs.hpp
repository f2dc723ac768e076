#pragma once

#include "lab/options/options.hpp"

#include <span>

// The files that --output and --report name.
namespace lab {

/// Throws if either would replace the other, a file of the scene or a shader. Call it before the work starts.
void refuseOutputsOverInputs(const Options& options, std::span<const std::filesystem::path> filesRead);

/// Replaces both or neither. The picture is a JPEG if its name says so, and otherwise a PNG; an empty one is
/// not written. From here on an interrupt lets the files be finished.
void writeOutputs(const Options& options, billboard::Image picture, const std::string& report);

} // namespace lab
