#include "billboard/atlas/letter_cells.hpp"

#include "support/standard.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <utility>

namespace billboard::detail {
namespace {

glm::vec2 lowOf(const Glyph& glyph) {
    return glm::min(glm::vec2(glyph.box), glm::vec2(glyph.box.z, glyph.box.w));
}

glm::vec2 highOf(const Glyph& glyph) {
    return glm::max(glm::vec2(glyph.box), glm::vec2(glyph.box.z, glyph.box.w));
}

} // namespace

LetterCells::LetterCells(const Lettering& lettering) {
    if (lettering.glyphs.empty()) {
        return;
    }
    glm::vec2 low = lowOf(lettering.glyphs.front());
    glm::vec2 high = low;
    glm::vec2 sizes(1e-9F);
    for (const Glyph& glyph : lettering.glyphs) {
        low = glm::min(low, lowOf(glyph));
        high = glm::max(high, highOf(glyph));
        sizes += highOf(glyph) - lowOf(glyph);
    }

    // A row for each line of text, and a cell for each glyph, unless the glyphs are heaped up.
    const auto count = static_cast<float>(lettering.glyphs.size());
    const glm::vec2 inGlyphs = (high - low) / sizes * count;
    const float rows = std::clamp(std::floor(inGlyphs.y), 1.0F, count);
    const glm::vec2 grid(std::clamp(std::ceil(2.0F * inGlyphs.x), 1.0F, std::ceil(count / rows)), rows);
    const glm::vec2 step = glm::max((high - low) / grid, 1e-30F);
    const auto columns = static_cast<int>(grid.x);
    std::vector<std::pair<int, std::uint32_t>> reaches; // A cell's number, and a glyph's.
    for (std::uint32_t i = 0; i < lettering.glyphs.size(); ++i) {
        const glm::ivec2 first(glm::min((lowOf(lettering.glyphs[i]) - low) / step, grid - 1.0F));
        const glm::ivec2 last(glm::min((highOf(lettering.glyphs[i]) - low) / step, grid - 1.0F));
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                reaches.emplace_back(y * columns + x, i);
            }
        }
    }
    ranges::sort(reaches);

    for (auto start = reaches.begin(); start != reaches.end();) {
        const auto end =
            std::find_if(start, reaches.end(), [&](const auto& one) { return one.first != start->first; });
        // Along a line, a cell's run mostly starts with the end of the last one's.
        const auto lastRun =
            glyphs.end() - (cells.empty() ? 0 : static_cast<std::ptrdiff_t>(cells.back().count));
        const auto shared = std::find(lastRun, glyphs.end(), start->second);
        const auto isSame = [](std::uint32_t glyph, const auto& one) { return glyph == one.second; };
        const std::ptrdiff_t reused =
            std::mismatch(shared, glyphs.end(), start, end, isSame).first == glyphs.end()
                ? glyphs.end() - shared
                : 0;
        const glm::vec2 place(start->first % columns, start->first / columns);
        cells.push_back({{low + place * step, low + (place + 1.0F) * step},
                         static_cast<std::uint32_t>(std::ssize(glyphs) - reused),
                         static_cast<std::uint32_t>(end - start)});
        for (start += reused; start != end; ++start) {
            glyphs.push_back(start->second);
        }
    }
}

} // namespace billboard::detail
