#pragma once

#include "billboard/sheet.hpp"

#include <string_view>

// Sprite sheets with their named animations. All of this needs the target billboard::sheets.
namespace billboard {

struct Animation {
    std::string name;
    std::vector<std::size_t> frames; ///< Indices into Sheet::cells, in the order that they play.
};

/// All that a file holds.
struct SheetFile {
    Sheet sheet;                           ///< Every frame. The pages of an atlas become one image.
    std::vector<std::string> frameNames{}; ///< One for each cell, if the file names its frames.
    /// Its Aseprite tags and its `animations`. If it has neither, each run of frames whose names differ only
    /// in a final number.
    std::vector<Animation> animations{};
    std::vector<std::string> warnings{}; ///< What was guessed or left out, in words for a user.
};

/// Reads an image; an animated GIF, WebP or PNG; an atlas in TexturePacker or Aseprite JSON, Starling XML, or
/// libGDX or Spine text; a baked impostor's PNG; or a file name with a `*`, whose matches are the frames, in
/// the order of their numbers. Throws Error, naming the file. Each file that it tries is added to
/// `filesRead`.
[[nodiscard]] SheetFile loadSheetFile(const std::filesystem::path& file,
                                      std::vector<std::filesystem::path>* filesRead = nullptr);

/// An image, or an animated GIF, WebP or PNG, from memory.
[[nodiscard]] SheetFile decodeSheetFile(std::span<const std::byte> encoded,
                                        const std::string& name = "image");

/// A sheet of only the frames of this name: an animation; one frame; or else the frames whose names are this
/// and a number, such as `walk/1.png` or `walk_02` for "walk". Throws Error, listing the names, if there is
/// none.
[[nodiscard]] Sheet selectAnimation(const SheetFile& file, std::string_view name);

} // namespace billboard
