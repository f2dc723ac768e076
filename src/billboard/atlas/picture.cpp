#include "billboard/atlas/picture.hpp"

#include "billboard/common/cells.hpp"
#include "support/standard.hpp"

#include <cmath>
#include <span>

namespace billboard::detail {
namespace {

constexpr int smallestCutoutSide = 8;
/// A blended octagon holds the levels down to this size. Culling uses it only where no smaller one is read.
constexpr int smallestOutlinedSide = 16;
// Alpha is out of 255. These allow for how finely a GPU filters.
constexpr float alphaSlack = 2.0F;
constexpr float faintestAlpha = 0.01F;

int longerSide(glm::ivec2 size) {
    return std::max(size.x, size.y);
}

std::vector<Grid<Color>> levelsOf(const Picture& picture, TexelOptions options) {
    const Treatment treatment = picture.treatment;
    const bool isData = treatment == Treatment::data || treatment == Treatment::glyph;
    options.keepCoverage &=
        !picture.updatable && (treatment == Treatment::cutout || treatment == Treatment::impostorColors);
    std::vector<Grid<Color>> levels = buildMipmaps(
        unpack(*picture.image, picture.cell), isData ? std::nullopt : std::optional(picture.alpha), options,
        picture.alphaCut, picture.halvings + picture.lastLevel());
    if (picture.updatable && treatment == Treatment::cutout && picture.halvings == 0) {
        // Round each level as a later update will, since one step of alpha can decide the alpha test.
        updateMipmaps(levels, {0, 0}, unpack(*picture.image, picture.cell), picture.alpha, options);
    }
    levels.erase(levels.begin(), levels.begin() + picture.halvings);
    return levels;
}

/// Where the image stores a pixel of the part of a frame that was kept.
Color storedPixel(const Picture& picture, glm::ivec2 kept) {
    const Cell& cell = picture.cell;
    const glm::ivec2 at = cell.origin + (cell.rotated ? glm::ivec2(cell.size.y - 1 - kept.y, kept.x) : kept);
    const int index = at.y * picture.image->width + at.x;
    return picture.image->pixels[static_cast<std::size_t>(index)];
}

/// The size on screen, in pixels, up to which only one-colour mipmaps are read. A blended frame's 1 by 1
/// mipmap is always one colour, and so is a round sprite's 2 by 2.
float oneColorUpTo(std::span<const Grid<Color>> levels) {
    const auto varied = [](const Grid<Color>& level) {
        return ranges::adjacent_find(level.cells, std::not_equal_to{}) != level.cells.end();
    };
    int level = static_cast<int>(levels.size());
    while (level > 0 && !varied(levels[static_cast<std::size_t>(level - 1)])) {
        --level;
    }
    return std::ldexp(static_cast<float>(longerSide(levels.front().size)), -level);
}

/// The nearest filter reads only level 0. The squares of coarser texels would loosen the outline for nothing.
void includeLevel(Silhouette& silhouette, const Grid<std::uint8_t>& alpha, float threshold, bool finest) {
    silhouette.include(alpha, threshold);
    if (finest) {
        silhouette.includeSquares(alpha, threshold);
    }
}

Analysis analyseCutout(std::span<const Grid<Color>> levels, float cut) {
    Analysis analysis;
    Interior interior;
    for (const Grid<Color>& level : levels) {
        const Grid<std::uint8_t> alpha = alphaOf(level);
        includeLevel(analysis.silhouette, alpha, std::max(255.0F * cut - alphaSlack, faintestAlpha),
                     &level == &levels.front());
        interior.intersect(alpha, 255.0F * cut + alphaSlack);
        analysis.interiors.push_back(interior);
    }
    return analysis;
}

Analysis analyseBlended(std::span<const Grid<Color>> levels, Alpha mode) {
    Analysis analysis;
    analysis.oneColorUpTo = oneColorUpTo(levels);
    analysis.profile.include(levels.front());
    for (const Grid<Color>& level : levels) {
        if (&level == &levels.front() || longerSide(level.size) >= smallestOutlinedSide) {
            Grid<std::uint8_t> shows = alphaOf(level);
            for (std::size_t i = 0; mode != Alpha::straight && i < shows.cells.size(); ++i) {
                shows.cells[i] =
                    level.cells[i] == Color{0, 0, 0, 0} ? 0 : 255; // Light with no alpha shows too.
            }
            includeLevel(analysis.silhouette, shows, faintestAlpha, &level == &levels.front());
        }
    }
    return analysis;
}

} // namespace

int Picture::lastLevel() const {
    const int smallest = treatment == Treatment::blended ? 1 : smallestCutoutSide;
    int level = 0;
    while (treatment != Treatment::glyph && longerSide(size() / views) >> (level + 1) >= smallest) {
        ++level;
    }
    return level;
}

glm::ivec2 Picture::tailSize() const {
    const glm::ivec2 half = glm::max(size() / 2, 1);
    return size().x > size().y ? glm::ivec2(size().x, half.y) : glm::ivec2(half.x, size().y);
}

// levelRect in shaders/atlas.glsl does the same on the GPU.
glm::ivec3 Picture::levelPlace(int level) const {
    if (level == 0) {
        return place;
    }
    const glm::ivec2 along = size() - (size() >> (level - 1));
    return tailPlace + (size().x > size().y ? glm::ivec3(along.x, 0, 0) : glm::ivec3(0, along.y, 0));
}

void Picture::build(TexelOptions options) {
    const auto buildFor = [this](TexelOptions wanted) {
        if (levels.empty() || levelsBuiltFor != wanted) {
            levels = levelsOf(*this, wanted);
            levelsBuiltFor = wanted;
        }
    };
    if (needsAnalysis()) {
        // The fast paths run only on premultiplied texels that keep their coverage, so it judges by those.
        // The alpha of art on black is greater in gamma space, so an outline from there serves both spaces.
        buildFor({.linearLight = options.linearLight && alpha != Alpha::brightness});
        analysis =
            treatment == Treatment::cutout ? analyseCutout(levels, alphaCut) : analyseBlended(levels, alpha);
    }
    buildFor(options);
}

Region Picture::refresh(const Region& ofImage) {
    const glm::ivec2 first = ofImage.first - cell.origin;
    const glm::ivec2 end = ofImage.end - cell.origin;
    Region kept = cell.rotated ? Region{{first.y, cell.size.y - end.x}, {end.y, cell.size.y - first.x}}
                               : Region{first, end};
    kept = {glm::max(kept.first, 0), glm::min(kept.end, cell.size)};
    if (kept.empty()) {
        return {};
    }
    if (halvings > 0) { // The full-size level is not kept, so the others cannot be rebuilt in part.
        levels.clear();
        return {{0, 0}, size()};
    }
    if (!levels.empty()) {
        Grid<Color> part(kept.end - kept.first);
        for (int y = 0; y < part.size.y; ++y) {
            for (int x = 0; x < part.size.x; ++x) {
                part.at(x, y) = storedPixel(*this, kept.first + glm::ivec2(x, y));
            }
        }
        updateMipmaps(levels, kept.first + cell.offset, part, alpha, levelsBuiltFor);
    }
    return {kept.first + cell.offset, kept.end + cell.offset};
}

Color Picture::pixelAt(glm::vec2 point) const {
    if (texture) {
        return {};
    }
    const glm::ivec2 inFrame(glm::clamp(glm::vec2(point.x, 1.0F - point.y) * glm::vec2(cell.fullSize),
                                        glm::vec2(0.0F), glm::vec2(cell.fullSize - 1)));
    const glm::ivec2 kept = inFrame - cell.offset;
    return glm::clamp(kept, glm::ivec2(0), cell.size - 1) == kept ? storedPixel(*this, kept)
                                                                  : Color{0, 0, 0, 0};
}

Picture::Key Picture::key() const {
    const Cell& c = cell;
    return {image.get(),
            {c.origin.x, c.origin.y, c.size.x, c.size.y, c.offset.x, c.offset.y, c.fullSize.x, c.fullSize.y,
             c.rotated ? 1 : 0, static_cast<int>(alpha), static_cast<int>(treatment), views},
            alphaCut};
}

} // namespace billboard::detail
