#pragma once

#include "billboard/billboard.hpp"

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace billboard {

struct Image {
    int width = 0;
    int height = 0;
    std::vector<Color> pixels{}; ///< Rows from the top.
    std::string name{};          ///< What messages call it.
};

/// Decodes PNG, JPEG, TGA or BMP, told apart by content, and turns a JPEG upright by its EXIF tag.
/// Throws Error if it is of another format, damaged, cut off, or past 16,384 a side or 64 million pixels.
[[nodiscard]] Image decodeImage(std::span<const std::byte> encoded, const std::string& name = "image");

/// Reads a file and decodes it as above.
[[nodiscard]] Image loadImage(const std::filesystem::path& file);

} // namespace billboard
