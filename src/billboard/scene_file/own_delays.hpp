#pragma once

#include "billboard/sheet.hpp"
#include "billboard/sprite.hpp"

namespace billboard::scene_file {

/// The frame rate at which a sprite with `ownDelays` plays as its file says; nothing if its file does not.
std::optional<float> ownFrameRate(const Sheet& sheet);

/// The sprite's cells, each repeated for as many frames as it lasts at ownFrameRate. Throws Error if they are
/// too many.
std::vector<Cell> cellsByDelay(const Sheet& sheet, const SpriteOptions& options);

/// Gives the sheet those cells, if its file has delays.
void useOwnDelays(Sheet& sheet, SpriteOptions& options);

} // namespace billboard::scene_file
