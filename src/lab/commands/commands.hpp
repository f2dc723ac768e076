#pragma once

#include "lab/options/options.hpp"
#include "support/io/files.hpp"

// Each throws if it fails.
namespace lab {

void runWindow(const Options& options);
void runRender(const Options& options);
void runBench(const Options& options);
void runSuite(const Options& options);
void runBake(const Options& options);
/// Returns whether every case matched.
bool runCheck(const Options& options);
void listScenes();

/// Writes to standard error once a bake has taken a second, and stops it on an interrupt.
Progress consoleProgress();

/// The files in bench/workloads.
std::span<const billboard::detail::EmbeddedFile> embeddedWorkloads();
/// One of those, such as "cloud".
Document openWorkload(const std::string& name);

} // namespace lab
