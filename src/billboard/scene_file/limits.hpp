#pragma once

#include <cstddef>
#include <cstdint>

namespace billboard::scene_file {

constexpr int sceneVersion = 1;
constexpr std::size_t maxSceneMebibytes = 64;
constexpr std::int64_t maxSceneBillboards = 16'000'000;
constexpr std::size_t maxPathPoints = 1'000'000;
constexpr const char* tooManyBillboards = "the scene is over the limit of 16,000,000 billboards";
constexpr const char* tooManyFrames =
    "the scene's sprites and texts together are over the limit of 65,536 frames";

/// A file's tables with no seed all have this one.
constexpr std::int64_t usualSeed = 1;

} // namespace billboard::scene_file
