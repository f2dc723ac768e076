#pragma once

#include <cstdint>
#include <string_view>

namespace billboard::detail {

/// What stb_image does not tell, read from a file's first bytes. Any bytes at all are safe to pass.
struct ImageHeader {
    std::string_view format; ///< Empty if it has no known signature, as TGA has not.
    bool decodable = true;
    std::uint32_t width = 0; ///< Known for PNG and JPEG.
    std::uint32_t height = 0;
    int orientation = 1; ///< EXIF's, 1 to 8.
};

ImageHeader readImageHeader(std::string_view bytes);

} // namespace billboard::detail
