#include "billboard/common/cells.hpp"

#include "billboard/error.hpp"

#include <glm/vector_relational.hpp>

#include <algorithm>
#include <cmath>

namespace billboard::detail {
namespace {

constexpr int mostImpostorViews = 64;

/// Rows of directions need no `frames` of their own.
glm::ivec2 gridOf(const SpriteOptions& options) {
    return options.frames == glm::ivec2(1) ? glm::ivec2(1, options.directions) : options.frames;
}

int cellCount(const Sheet& sheet, const SpriteOptions& options) {
    return sheet.cells.empty() ? gridOf(options).x * gridOf(options).y : static_cast<int>(sheet.cells.size());
}

/// Where frames do not divide the image, a pixel that straddles two of them belongs to neither.
Cell gridCell(const Image& image, const SpriteOptions& options, int index) {
    const glm::ivec2 grid = gridOf(options);
    const glm::ivec2 inner = glm::ivec2(image.width, image.height) - 2 * options.margin;
    const glm::ivec2 pitches = inner + options.spacing;
    const glm::ivec2 cell(index % grid.x, index / grid.x);
    const glm::ivec2 low = glm::min((cell * pitches + grid - 1) / grid, inner - 1);
    return {low + options.margin, glm::max((cell + 1) * pitches / grid - options.spacing - low, 1)};
}

std::string by(glm::ivec2 size) {
    return std::to_string(size.x) + " by " + std::to_string(size.y);
}

bool within(glm::ivec2 value, int low, int high) {
    return glm::clamp(value, low, high) == value;
}

struct Rules {
    const Image& image;

    void require(bool holds, std::string_view rule) const {
        if (!holds) {
            throw Error(ErrorCode::invalidArgument,
                        (image.name.empty() ? "sprite" : image.name) + ": " + std::string(rule));
        }
    }

    void checkPixels(const Image& any) const {
        require(within({any.width, any.height}, 1, maxImageSide),
                "each side of an image must be from 1 to 16,384");
        require(any.pixels.size() ==
                    static_cast<std::size_t>(any.width) * static_cast<std::size_t>(any.height),
                "the number of pixels must be the width times the height");
    }

    void checkGrid(const SpriteOptions& options) const {
        const glm::ivec2 size(image.width, image.height);
        const glm::ivec2 grid = gridOf(options);
        require(within(options.margin, 0, maxImageSide) && within(options.spacing, 0, maxImageSide),
                "margin and spacing must be from 0 to 16,384");
        const bool padded = options.margin + options.spacing != glm::ivec2(0);
        require(
            within(grid, 1, maxImageSide) &&
                glm::all(glm::lessThanEqual(grid + (grid - 1) * options.spacing + 2 * options.margin, size)),
            by(size) + " pixels cannot hold " + by(grid) + " frames" +
                (padded ? " with that margin and spacing" : ""));
        require(grid.x * grid.y <= maxFrames, "the sheet is over the limit of 65,536 frames");
        require(grid.y % options.directions == 0, std::to_string(grid.y) + " rows cannot be " +
                                                      std::to_string(options.directions) + " directions");
    }

    void checkCells(std::span<const Cell> cells) const {
        require(cells.size() <= maxFrames, "the sheet is over the limit of 65,536 frames");
        std::int64_t pixels = 0;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const Cell& cell = cells[i];
            const glm::ivec2 full = cell.fullSize == glm::ivec2(0) ? cell.size : cell.fullSize;
            require(liesWithin(cell, image), "frame " + std::to_string(i) + " lies outside the image");
            require(within(cell.offset, 0, maxImageSide) && within(full, 1, maxImageSide) &&
                        glm::all(glm::lessThanEqual(cell.offset + cell.size, full)),
                    "frame " + std::to_string(i) + " is larger than its untrimmed size");
            require(!cell.pivot || std::isfinite(cell.pivot->x + cell.pivot->y), "a pivot must be finite");
            const bool repeats = i > 0 && cells[i - 1].origin == cell.origin &&
                                 cells[i - 1].size == cell.size && cells[i - 1].offset == cell.offset &&
                                 cells[i - 1].fullSize == cell.fullSize &&
                                 cells[i - 1].rotated == cell.rotated;
            pixels += repeats ? 0 : std::int64_t{full.x} * full.y;
        }
        require(pixels <= maxUnpackedPixels, "the frames together are over the limit of 268 million pixels");
    }

    void checkOptions(const SpriteOptions& options) const {
        const auto isRange = [](std::optional<glm::vec2> range) {
            return !range || (range->x >= 0.0F && range->y >= range->x && std::isfinite(range->y));
        };
        for (const float value : {options.minPixels, options.soft, options.brightness}) {
            require(std::isfinite(value) && value >= 0.0F,
                    "minPixels, soft and brightness must be finite and not negative");
        }
        require(std::isfinite(options.depthBias), "the depth bias must be finite");
        require(isRange(options.nearFade), "a near fade runs from a distance to a greater one");
        require(isRange(options.farFade), "a far fade runs from a distance to a greater one");
        require(isRange(options.pixelRange) && options.pixelRange.value_or(glm::vec2(1.0F)).y > 0.0F,
                "a pixel range runs from a height to a greater one, which must be above 0");
        require(options.alphaCut > 0.0F && options.alphaCut <= 1.0F,
                "the alpha cut must be above 0, and at most 1");
        require(options.lean >= 0.0F && options.lean <= 90.0F, "the lean must be from 0 to 90 degrees");
        require(options.sway >= 0.0F && options.sway <= 1.0F, "the sway must be from 0 to 1");
        require(options.roundness >= 0.0F && options.roundness <= 1.0F, "the roundness must be from 0 to 1");
        require(options.directions >= 1, "there must be at least one direction");
        if (const std::optional<Handover>& handover = options.handover) {
            require(std::abs(handover->elevation) <= 90.0F,
                    "a handover's elevation must be from -90 to 90 degrees");
            require(handover->cardSize.x > 0.0F && handover->cardSize.y > 0.0F &&
                        std::isfinite(handover->cardSize.x + handover->cardSize.y),
                    "a handover's card size must be finite and above 0");
        }
    }

    void checkLettering(const Lettering& lettering) const {
        require(std::isfinite(lettering.spread) && lettering.outline >= 0.0F &&
                    lettering.outline < lettering.spread,
                "a lettering's outline must be from 0 to less than its spread");
        require(lettering.glyphs.size() <= maxFrames, "the lettering is over the limit of 65,536 glyphs");
        for (const Glyph& glyph : lettering.glyphs) {
            require(glyph.field != nullptr, "each glyph needs a distance field");
            checkPixels(*glyph.field);
            require(std::isfinite(glyph.box.x + glyph.box.y + glyph.box.z + glyph.box.w),
                    "a glyph's box must be finite");
        }
    }

    void checkImpostor(const Impostor& impostor) const {
        checkPixels(impostor.normals);
        require(impostor.views >= 2 && impostor.views <= mostImpostorViews && image.width == image.height &&
                    image.width % impostor.views == 0,
                "an impostor is a square of 2 to 64 views a side");
        require(impostor.normals.width == image.width && impostor.normals.height == image.height,
                "an impostor's normals must be the size of its colours");
        if (!impostor.emission.pixels.empty()) {
            checkPixels(impostor.emission);
            require(impostor.emission.width == image.width && impostor.emission.height == image.height,
                    "an impostor's emission must be the size of its colours");
        }
        require(std::isnormal(impostor.radius) &&
                    std::min({impostor.radius, impostor.extent.x, impostor.extent.y}) >= 0.0F &&
                    std::isfinite(impostor.centre.x + impostor.centre.y + impostor.centre.z +
                                  impostor.extent.x + impostor.extent.y + impostor.cone.x + impostor.cone.y),
                "an impostor's bounds must be finite, and its radius above 0");
    }
};

} // namespace

bool liesWithin(const Cell& cell, const Image& image) {
    const glm::ivec2 stored = cell.rotated ? glm::ivec2(cell.size.y, cell.size.x) : cell.size;
    return within(cell.origin, 0, maxImageSide) && within(stored, 1, maxImageSide) &&
           glm::all(glm::lessThanEqual(cell.origin + stored, {image.width, image.height}));
}

void validateSprite(const Sheet& sheet, const SpriteOptions& options) {
    const Rules rules{sheet.image};
    rules.checkOptions(options);
    if (sheet.lettering) {
        rules.require(!sheet.impostor, "a sprite cannot be both lettering and an impostor");
        return rules.checkLettering(*sheet.lettering);
    }
    rules.checkPixels(sheet.image);
    if (sheet.impostor) {
        return rules.checkImpostor(*sheet.impostor);
    }
    sheet.cells.empty() ? rules.checkGrid(options) : rules.checkCells(sheet.cells);
    const int cells = cellCount(sheet, options);
    rules.require(cells % options.directions == 0, std::to_string(cells) + " frames cannot be " +
                                                       std::to_string(options.directions) + " directions");
    const int row = cells / options.directions;
    rules.require(options.firstFrame >= 0 && options.firstFrame < row && options.frameCount >= 0 &&
                      options.frameCount <= row - options.firstFrame,
                  "the run of frames leaves the sheet, whose frames are 0 to " + std::to_string(row - 1));
}

int framesPerDirection(const Sheet& sheet, const SpriteOptions& options) {
    if (sheet.impostor || sheet.lettering) {
        return 1;
    }
    return options.frameCount > 0 ? options.frameCount
                                  : cellCount(sheet, options) / options.directions - options.firstFrame;
}

std::vector<Cell> cellsOf(const Sheet& sheet, const SpriteOptions& options) {
    if (sheet.lettering) {
        return {};
    }
    if (const glm::ivec2 whole(sheet.image.width, sheet.image.height); sheet.impostor) {
        return {{.size = whole, .fullSize = whole}};
    }
    std::vector<Cell> cells;
    const int row = cellCount(sheet, options) / options.directions;
    for (int direction = 0; direction < options.directions; ++direction) {
        for (int frame = 0; frame < framesPerDirection(sheet, options); ++frame) {
            const int index = direction * row + options.firstFrame + frame;
            Cell& cell =
                cells.emplace_back(sheet.cells.empty() ? gridCell(sheet.image, options, index)
                                                       : sheet.cells[static_cast<std::size_t>(index)]);
            cell.fullSize = cell.fullSize == glm::ivec2(0) ? cell.size : cell.fullSize;
        }
    }
    return cells;
}

Grid<Color> unpack(const Image& image, const Cell& cell) {
    Grid<Color> frame(cell.fullSize, Color{0, 0, 0, 0});
    for (int y = 0; y < cell.size.y; ++y) {
        for (int x = 0; x < cell.size.x; ++x) {
            const glm::ivec2 from =
                cell.origin + (cell.rotated ? glm::ivec2(cell.size.y - 1 - y, x) : glm::ivec2(x, y));
            const int index = from.y * image.width + from.x;
            frame.at(cell.offset.x + x, cell.offset.y + y) = image.pixels[static_cast<std::size_t>(index)];
        }
    }
    return frame;
}

} // namespace billboard::detail
