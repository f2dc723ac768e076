#pragma once

#include "billboard/sheet.hpp"

#include <string_view>

// Each takes any bytes at all, and throws Error with `name` and the cause.
namespace billboard::detail {

constexpr std::int64_t maxAnimationFrames = 4096;
constexpr std::int64_t maxAnimationPixels = 64'000'000;

Sheet decodeGif(std::string_view bytes, const std::string& name);
Sheet decodeWebp(std::string_view bytes, const std::string& name);

/// A TexturePacker or Aseprite file.
struct PackedAtlas {
    std::string image; ///< As the file names it; empty if it does not.
    std::vector<Cell> cells;
    std::vector<std::string> names;
};
PackedAtlas readPackedAtlas(std::string_view text, const std::string& name);

/// Without its normals.
Impostor readImpostorNotes(std::string_view text, const std::string& name);

/// An empty sheet with a cell for each frame. Throws, before allocating, if they are over the limits.
Sheet layOutAnimation(glm::ivec2 size, std::int64_t frames, const std::string& name);
/// `pixels` is RGBA.
void setFrame(Sheet& sheet, std::size_t frame, const std::uint8_t* pixels, int milliseconds);

} // namespace billboard::detail
