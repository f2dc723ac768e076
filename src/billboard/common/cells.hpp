#pragma once

#include "billboard/sheet.hpp"
#include "billboard/sprite.hpp"
#include "support/image/grid.hpp"

// From a sheet and a sprite's options to its frames.
namespace billboard::detail {

constexpr int maxFrames = 65'536;
constexpr int maxImageSide = 16'384;
/// Trimmed frames take their whole size once unpacked, so a small file can ask for much.
constexpr std::int64_t maxUnpackedPixels = std::int64_t{maxImageSide} * maxImageSide;

/// Throws Error if the options make no sense, or do not fit the sheet.
void validateSprite(const Sheet& sheet, const SpriteOptions& options);

bool liesWithin(const Cell& cell, const Image& image);

/// How many frames one direction has. The sprite must be valid.
int framesPerDirection(const Sheet& sheet, const SpriteOptions& options);

/// The first direction's frames, then the next's. Each has its fullSize set. Lettering has none.
std::vector<Cell> cellsOf(const Sheet& sheet, const SpriteOptions& options);

/// Upright, and with what was trimmed put back.
Grid<Color> unpack(const Image& image, const Cell& cell);

} // namespace billboard::detail
