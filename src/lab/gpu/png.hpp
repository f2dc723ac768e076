#pragma once

#include "billboard/image.hpp"

namespace lab {

std::string encodePng(const billboard::Image& image);

/// Saves it opaque, as it looks on a screen. A failure leaves any old file whole.
void savePng(billboard::Image image, const std::filesystem::path& file);

} // namespace lab
