#pragma once

#include "billboard/image.hpp"

namespace lab {

std::string encodePng(const billboard::Image& image);

/// At quality 95.
std::string encodeJpeg(const billboard::Image& image);

/// As it looks on a screen.
billboard::Image opaque(billboard::Image image);

/// Saves it opaque. A failure leaves any old file whole.
void savePng(billboard::Image image, const std::filesystem::path& file);

} // namespace lab
