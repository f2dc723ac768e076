#pragma once

#include "billboard/sheet.hpp"

namespace billboard::detail {

/// A frame, and the image that it lies within.
struct StoredFrame {
    const Image* image;
    Cell cell;
    bool upsideDown = false; ///< Stored a half turn further round than Cell::rotated says.
};

/// Copies the frames, upright, into one new image. Frames that shared pixels still do. Throws Error, before
/// allocating, if they cannot fit.
Sheet repack(std::span<const StoredFrame> frames, const std::string& name);

} // namespace billboard::detail
