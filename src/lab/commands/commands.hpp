#pragma once

#include "lab/commands/options.hpp"

// Each throws if it fails.
namespace lab {

void runWindow(const Options& options);
void runRender(const Options& options);
void runBench(const Options& options);
void listScenes();

} // namespace lab
