#include "billboard/scene_file/own_delays.hpp"

#include "billboard/common/cells.hpp"
#include "billboard/error.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace billboard::scene_file {
namespace {

/// Past this many, delays are rounded to a longer tick.
constexpr std::int64_t maxTicks = 8192;

std::int64_t millisecondsOf(const Cell& cell) {
    return std::max<std::int64_t>(std::llround(cell.seconds * 1000.0), 0);
}

/// Frames all last as long, so one that lasts longer is repeated. Repeats share their texels. Every direction
/// needs as many, so each one's cycle is stretched to the longest.
std::vector<Cell> repeatedByDelay(const std::vector<Cell>& cells, int directions, float ticksPerSecond) {
    std::vector<std::vector<std::size_t>> rows(static_cast<std::size_t>(directions));
    std::size_t longest = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        std::vector<std::size_t>& row = rows[i * rows.size() / cells.size()];
        row.insert(row.end(),
                   static_cast<std::size_t>(std::max(std::lround(cells[i].seconds * ticksPerSecond), 1L)), i);
        longest = std::max(longest, row.size());
    }
    if (longest * rows.size() > std::size_t{2} * detail::maxFrames) {
        throw Error(ErrorCode::limitExceeded,
                    "with its own delays, the sprite is over the limit of 65,536 frames");
    }
    std::vector<Cell> ticks;
    for (const std::vector<std::size_t>& row : rows) {
        for (std::size_t tick = 0; tick < longest; ++tick) {
            ticks.push_back(cells[row[static_cast<std::size_t>(std::uint64_t{tick} * row.size() / longest)]]);
        }
    }
    return ticks;
}

} // namespace

std::optional<float> ownFrameRate(const Sheet& sheet) {
    std::int64_t tick = 0;
    std::int64_t total = 0;
    for (const Cell& cell : sheet.cells) {
        tick = std::gcd(tick, millisecondsOf(cell));
        total += millisecondsOf(cell);
    }
    return tick > 0 ? std::optional(1000.0F / static_cast<float>(std::max(tick, total / maxTicks)))
                    : std::nullopt;
}

std::vector<Cell> cellsByDelay(const Sheet& sheet, const SpriteOptions& options) {
    return repeatedByDelay(detail::cellsOf(sheet, options), options.directions,
                           ownFrameRate(sheet).value_or(0.0F));
}

void useOwnDelays(Sheet& sheet, SpriteOptions& options) {
    if (ownFrameRate(sheet)) {
        sheet.cells = cellsByDelay(sheet, options);
        options.firstFrame = options.frameCount = 0;
        options.blendFrames = false;
    }
}

} // namespace billboard::scene_file
