#include "billboard/common/cells.hpp"
#include "billboard/error.hpp"
#include "billboard/sheets/readers.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace billboard::detail {

Sheet layOutAnimation(glm::ivec2 size, std::int64_t frames, const std::string& name) {
    if (size.x <= 0 || size.y <= 0 || frames <= 0) {
        throw Error(ErrorCode::corruptImage, name + ": the file has no picture");
    }
    const bool fits = frames <= maxAnimationFrames && std::max(size.x, size.y) <= maxImageSide &&
                      std::int64_t{size.x} * size.y * frames <= maxAnimationPixels;
    const auto square =
        static_cast<std::int64_t>(std::ceil(std::sqrt(static_cast<double>(frames) * size.y / size.x)));
    const std::int64_t columns =
        std::max<std::int64_t>(std::min<std::int64_t>({square, frames, maxImageSide / size.x}), 1);
    const std::int64_t rows = (frames + columns - 1) / columns;
    if (!fits || rows * size.y > maxImageSide) {
        throw Error(ErrorCode::limitExceeded,
                    name + ": " + std::to_string(frames) + " frames of " + std::to_string(size.x) + " by " +
                        std::to_string(size.y) +
                        " are over the limit of 4,096 frames, 16,384 a side and 64 million pixels in all");
    }
    Sheet sheet{{static_cast<int>(columns) * size.x, static_cast<int>(rows) * size.y, {}, name}};
    sheet.image.pixels.resize(static_cast<std::size_t>(columns * rows * size.x * size.y), Color{0, 0, 0, 0});
    for (std::int64_t frame = 0; frames > 1 && frame < frames; ++frame) {
        sheet.cells.push_back({glm::ivec2(frame % columns, frame / columns) * size, size});
    }
    return sheet;
}

void setFrame(Sheet& sheet, std::size_t frame, const void* pixels, double milliseconds) {
    Cell still{.size = {sheet.image.width, sheet.image.height}};
    Cell& cell = sheet.cells.empty() ? still : sheet.cells.at(frame);
    cell.seconds =
        milliseconds <= 10.0 ? 0.1F : static_cast<float>(milliseconds / 1000.0); // As browsers have it.
    const auto* row = static_cast<const std::uint8_t*>(pixels);
    const auto rowBytes = static_cast<std::size_t>(cell.size.x) * sizeof(Color);
    for (int y = 0; y < cell.size.y; ++y, row += rowBytes) {
        const int first = (cell.origin.y + y) * sheet.image.width + cell.origin.x;
        std::memcpy(static_cast<void*>(&sheet.image.pixels[static_cast<std::size_t>(first)]), row, rowBytes);
    }
}

} // namespace billboard::detail
