#include "billboard/atlas/picture.hpp"

#include "billboard/image/coverage.hpp"
#include "support/cells.hpp"
#include "support/standard.hpp"

#include <cmath>
#include <span>

namespace billboard::detail {
namespace {

constexpr int smallestCutoutSide = 8;
/// A blended octagon holds the levels down to this size. Culling uses it only where no smaller one is read.
constexpr int smallestOutlinedSide = 16;
constexpr float oneLevel = 1.0F / 255.0F;

int longerSide(glm::ivec2 size) {
    return std::max(size.x, size.y);
}

std::vector<Grid<Color>> levelsOf(const Picture& picture, TexelOptions options) {
    options.keepCoverage &=
        picture.treatment == Treatment::cutout || picture.treatment == Treatment::impostorColors;
    std::vector<Grid<Color>> levels = buildMipmaps(
        unpack(*picture.image, picture.cell),
        picture.treatment == Treatment::impostorNormals ? std::nullopt : std::optional(picture.alpha),
        options);
    levels.erase(levels.begin(), levels.begin() + picture.halvings);
    levels.resize(static_cast<std::size_t>(picture.lastLevel) + 1);
    return levels;
}

/// On screen at this size or less, the level of detail is at least that of the first level of one colour.
/// Every blended frame's last level is, and a round sprite's 2 by 2 too.
float flatUpTo(std::span<const Grid<Color>> levels) {
    const auto varied = [](const Grid<Color>& level) {
        return ranges::adjacent_find(level.cells, std::not_equal_to{}) != level.cells.end();
    };
    int level = static_cast<int>(levels.size());
    while (level > 0 && !varied(levels[static_cast<std::size_t>(level - 1)])) {
        --level;
    }
    return std::ldexp(static_cast<float>(longerSide(levels.front().size)), -level);
}

Analysis analyseCutout(std::span<const Grid<Color>> levels) {
    Analysis analysis;
    Interior interior;
    for (const Grid<Color>& level : levels) {
        const Grid<float> alpha = alphaOf(level);
        analysis.silhouette.include(alpha, cutoutThreshold - 2.0F * oneLevel);
        interior.intersect(alpha, cutoutThreshold + 2.0F * oneLevel);
        analysis.interiors.push_back(interior);
    }
    return analysis;
}

Analysis analyseBlended(std::span<const Grid<Color>> levels, Alpha mode) {
    Analysis analysis;
    analysis.flatUpTo = flatUpTo(levels);
    analysis.profile.include(levels.front());
    for (const Grid<Color>& level : levels) {
        if (&level == &levels.front() || longerSide(level.size) >= smallestOutlinedSide) {
            Grid<float> shows = alphaOf(level);
            for (std::size_t i = 0; mode != Alpha::straight && i < shows.cells.size(); ++i) {
                shows.cells[i] =
                    level.cells[i] == Color{0, 0, 0, 0} ? 0.0F : 1.0F; // Light with no alpha shows too.
            }
            analysis.silhouette.include(shows, 0.01F * oneLevel);
        }
    }
    return analysis;
}

} // namespace

int lastLevelOf(glm::ivec2 size, Treatment treatment) {
    const int smallest = treatment == Treatment::blended ? 1 : smallestCutoutSide;
    int level = 0;
    while (longerSide(size) >> (level + 1) >= smallest) {
        ++level;
    }
    return level;
}

glm::ivec2 Picture::tailSize() const {
    const glm::ivec2 half = glm::max(size() / 2, 1);
    return size().x > size().y ? glm::ivec2(size().x, half.y) : glm::ivec2(half.x, size().y);
}

// The twin of levelRect in shaders/atlas.glsl.
glm::ivec3 Picture::levelPlace(int level) const {
    if (level == 0) {
        return place;
    }
    const glm::ivec2 along = size() - (size() >> (level - 1));
    return tailPlace + (size().x > size().y ? glm::ivec3(along.x, 0, 0) : glm::ivec3(0, along.y, 0));
}

std::vector<Grid<Color>> Picture::buildLevels(TexelOptions options) {
    std::vector<Grid<Color>> levels = levelsOf(*this, options);
    if (!analysis && treatment <= Treatment::cutout) {
        // The fast paths run only with both cures on, so those are the texels to judge by.
        const TexelOptions cured{.linearLight = options.linearLight};
        const std::vector<Grid<Color>> rebuilt =
            options == cured ? std::vector<Grid<Color>>() : levelsOf(*this, cured);
        const std::span<const Grid<Color>> judged = options == cured ? std::as_const(levels) : rebuilt;
        analysis = treatment == Treatment::cutout ? analyseCutout(judged) : analyseBlended(judged, alpha);
    }
    return levels;
}

} // namespace billboard::detail
