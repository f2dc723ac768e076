#include "billboard/sheets/repack.hpp"

#include "billboard/common/cells.hpp"
#include "billboard/error.hpp"
#include "support/standard.hpp"

#include <cmath>
#include <map>
#include <tuple>

namespace billboard::detail {
namespace {

void copyUpright(const StoredFrame& frame, glm::ivec2 origin, Image& target) {
    const Grid<Color> pixels = unpack(
        *frame.image, {frame.cell.origin, frame.cell.size, {0, 0}, frame.cell.size, frame.cell.rotated});
    for (int y = 0; y < pixels.size.y; ++y) {
        for (int x = 0; x < pixels.size.x; ++x) {
            const int index = (origin.y + y) * target.width + origin.x + x;
            target.pixels[static_cast<std::size_t>(index)] =
                frame.upsideDown ? pixels.at(pixels.size.x - 1 - x, pixels.size.y - 1 - y) : pixels.at(x, y);
        }
    }
}

} // namespace

Sheet repack(std::span<const StoredFrame> frames, const std::string& name) {
    // Find the distinct rectangles.
    std::map<std::tuple<const Image*, int, int, int, int, bool, bool>, std::size_t> firstUses;
    std::vector<std::size_t> firstUse;
    std::vector<std::size_t> distinct;
    double area = 0.0;
    int widest = 1;
    for (const auto& [image, cell, upsideDown] : frames) {
        const auto [entry, fresh] = firstUses.try_emplace(
            {image, cell.origin.x, cell.origin.y, cell.size.x, cell.size.y, cell.rotated, upsideDown},
            firstUse.size());
        firstUse.push_back(entry->second);
        if (fresh) {
            distinct.push_back(entry->second);
            area += static_cast<double>(cell.size.x) * cell.size.y;
            widest = std::max(widest, cell.size.x);
        }
    }

    // Lay them on shelves, the tallest first.
    const auto shelfWidth =
        static_cast<int>(std::clamp<double>(1.25 * std::sqrt(area), widest, maxImageSide));
    ranges::stable_sort(distinct, {}, [&](std::size_t i) { return -frames[i].cell.size.y; });
    std::vector<glm::ivec2> origins(frames.size());
    glm::ivec2 next(0);
    glm::ivec2 extent(0);
    for (const std::size_t i : distinct) {
        const glm::ivec2 size = frames[i].cell.size;
        origins[i] = next.x + size.x > shelfWidth ? glm::ivec2(0, extent.y) : next;
        next = origins[i] + glm::ivec2(size.x, 0);
        extent = glm::max(extent, origins[i] + size);
        if (extent.y > maxImageSide) {
            throw Error(ErrorCode::limitExceeded,
                        name + ": its frames together are over the limit of 16,384 by 16,384 pixels");
        }
    }

    Sheet sheet{{extent.x, extent.y, Grid<Color>(extent, Color{0, 0, 0, 0}).cells, name}};
    for (std::size_t i = 0; i < frames.size(); ++i) {
        Cell& cell = sheet.cells.emplace_back(frames[i].cell);
        cell.origin = origins[firstUse[i]];
        cell.rotated = false;
        if (firstUse[i] == i) {
            copyUpright(frames[i], cell.origin, sheet.image);
        }
    }
    return sheet;
}

} // namespace billboard::detail
