#include "billboard/atlas/atlas.hpp"

#include "billboard/atlas/outline.hpp"
#include "billboard/error.hpp"
#include "billboard/image/coverage.hpp"
#include "billboard/visibility/draw_item.hpp"
#include "support/standard.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace billboard::detail {
namespace {

/// A cutout's mipmaps stop here: fewer texels could not hold its share of coverage.
constexpr int smallestCutoutSide = 8;

/// A blended octagon holds the levels down to this size. Culling uses it only where no smaller one is read.
constexpr int smallestOutlinedSide = 16;

/// Holds the whole image, which is what a blended sprite's smallest levels cover.
const std::array<glm::vec2, 3> coveringTriangle{{{-0.02F, -0.02F}, {2.06F, -0.02F}, {-0.02F, 2.06F}}};
const std::array<glm::vec2, 4> wholeImage{{{0.0F, 0.0F}, {1.0F, 0.0F}, {1.0F, 1.0F}, {0.0F, 1.0F}}};

/// Where frames do not divide the image, a pixel that straddles two of them belongs to neither.
Rect sourceRect(const Sprite& sprite, std::uint32_t frame) {
    const glm::ivec2 frames = sprite.options.frames;
    const glm::ivec2 image(sprite.image.width, sprite.image.height);
    const glm::ivec2 cell(static_cast<int>(frame) % frames.x, static_cast<int>(frame) / frames.x);
    const glm::ivec2 low = glm::min((cell * image + frames - 1) / frames, image - 1);
    return {low, glm::max((cell + 1) * image / frames - low, 1)};
}

glm::ivec2 levelSize(glm::ivec2 size, int level) {
    return glm::max(size >> level, 1);
}

int longerSide(glm::ivec2 size) {
    return std::max(size.x, size.y);
}

glm::ivec2 footprint(glm::ivec2 size) {
    const glm::ivec2 half = levelSize(size, 1);
    return size + (size.x > size.y ? glm::ivec2(0, half.y) : glm::ivec2(half.x, 0));
}

/// Fills shelves from the tallest rectangle down, and returns the size used.
glm::ivec2 packShelves(std::span<Rect> rects, int width) {
    std::vector<std::size_t> order(rects.size());
    std::iota(order.begin(), order.end(), 0);
    ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return rects[i].size.y; });
    glm::ivec2 cursor(0);
    glm::ivec2 used(1);
    for (const std::size_t i : order) {
        if (cursor.x > 0 && cursor.x + rects[i].size.x > width) {
            cursor = {0, used.y};
        }
        rects[i].origin = cursor;
        used = glm::max(used, cursor + rects[i].size);
        cursor.x += rects[i].size.x;
    }
    return used;
}

struct Layout {
    std::vector<int> halvings; ///< For each sprite.
    std::vector<Rect> places;  ///< For each frame.
    glm::ivec2 size{0};
};

void place(Layout& layout, std::span<const Sprite> sprites, int maxSide) {
    layout.places.clear();
    double area = 0.0;
    for (std::size_t i = 0; i < sprites.size(); ++i) {
        for (std::uint32_t frame = 0; frame < sprites[i].frameCount; ++frame) {
            const glm::ivec2 size =
                footprint(levelSize(sourceRect(sprites[i], frame).size, layout.halvings[i]));
            layout.places.push_back({.size = size});
            area += static_cast<double>(size.x) * size.y;
        }
    }
    layout.size = packShelves(layout.places, std::min(static_cast<int>(1.25 * std::sqrt(area)), maxSide));
    if (longerSide(layout.size) > maxSide) {
        layout.size = packShelves(layout.places, maxSide);
    }
}

Layout layOut(std::span<const Sprite> sprites, int maxSide) {
    Layout layout;
    layout.halvings.resize(sprites.size());
    for (place(layout, sprites, maxSide); longerSide(layout.size) > maxSide;
         place(layout, sprites, maxSide)) {
        std::size_t largest = 0;
        int largestSide = 0;
        for (std::size_t i = 0; i < sprites.size(); ++i) {
            const glm::ivec2 frame = levelSize(sourceRect(sprites[i], 0).size, layout.halvings[i]);
            const int side = longerSide(frame * sprites[i].options.frames);
            if (longerSide(frame) > 1 && side > largestSide) {
                largest = i;
                largestSide = side;
            }
        }
        if (largestSide == 0) {
            throw Error(ErrorCode::limitExceeded, "the sprites have more frames than this GPU can hold");
        }
        ++layout.halvings[largest];
    }
    return layout;
}

void copyLevels(std::span<const Grid<Color>> levels, glm::ivec2 origin, Grid<Color>& texels) {
    for (std::size_t level = 0; level < levels.size(); ++level) {
        const glm::ivec2 to = origin + levelOffset(levels.front().size, static_cast<int>(level));
        for (int y = 0; y < levels[level].size.y; ++y) {
            std::copy_n(&levels[level].at(0, y), levels[level].size.x, &texels.at(to.x, to.y + y));
        }
    }
}

/// The first level, and those after it whose longer side is at least `side`.
std::span<const Grid<Color>> downTo(std::span<const Grid<Color>> levels, int side) {
    const auto large =
        ranges::count_if(levels, [&](const Grid<Color>& level) { return longerSide(level.size) >= side; });
    return levels.first(std::max<std::size_t>(static_cast<std::size_t>(large), 1));
}

Silhouette silhouetteOf(std::span<const Grid<Color>> levels, bool cutout) {
    constexpr float rounding = 1.0F / 255.0F;
    Silhouette silhouette;
    for (const Grid<Color>& level : cutout ? levels : downTo(levels, smallestOutlinedSide)) {
        silhouette.include(alphaOf(level), cutout ? cutoutThreshold - 2.0F * rounding : 0.01F * rounding);
    }
    return silhouette;
}

void setCorners(FrameEntry& entry, const Silhouette& silhouette, bool cutout) {
    const std::array<glm::vec2, 8> octagon = silhouette.octagon();
    const std::array<glm::vec2, 3> triangle = cutout ? silhouette.triangle() : coveringTriangle;
    const auto set = [&](Shape shape, std::span<const glm::vec2> points) {
        // The nudge settles a pixel centre exactly on an edge as a rasteriser does: one side in, the other
        // out.
        const glm::vec2 nudge(1e-4F);
        for (std::size_t i = 0; i < points.size(); ++i) {
            entry.corners[static_cast<std::size_t>(shape) + i] =
                glm::vec4(points[i], shape == Shape::triangle ? points[i] + nudge : glm::vec2(0.5F));
        }
    };
    set(Shape::triangle, triangle);
    set(Shape::quad, wholeImage);
    set(Shape::octagon, octagon);
}

/// On screen at this size or less, the level of detail is at least that of the first level of one colour.
/// Every frame's last level is, and a round sprite's 2 by 2 too.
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

void addFrames(Atlas& atlas, const Sprite& sprite, int halvings, const Layout& layout, TexelOptions options) {
    const bool cutout = sprite.options.blend == Blend::cutout;
    options.keepCoverage &= cutout;
    std::vector<Silhouette> silhouettes;
    float& plain = atlas.flatUpTo.emplace_back(largestPoint / 2.0F);
    OpacityProfile& profile = atlas.profiles.emplace_back();
    for (std::uint32_t frame = 0; frame < sprite.frameCount; ++frame) {
        const std::vector<Grid<Color>> all = buildMipmaps(sprite.image, sourceRect(sprite, frame), options);
        const auto kept =
            std::span(all).subspan(std::min(static_cast<std::size_t>(halvings), all.size() - 1));
        const auto levels = downTo(kept, cutout ? smallestCutoutSide : 1);
        const glm::ivec2 origin = layout.places[sprite.firstFrame + frame].origin;
        copyLevels(levels, origin, atlas.texels);
        plain = std::min(plain, flatUpTo(kept));
        if (sprite.options.blend == Blend::alpha) {
            profile.include(levels.front());
        }
        silhouettes.push_back(silhouetteOf(levels, cutout));
        atlas.frames.push_back(
            {.rect = glm::vec4(origin, levels.front().size),
             .minPixels = sprite.options.minPixels,
             .soft = sprite.options.soft,
             .brightness = sprite.options.brightness,
             .opacity = sprite.options.blend == Blend::additive ? 0.0F : 1.0F,
             .nextFrame = static_cast<float>(sprite.firstFrame + (frame + 1) % sprite.frameCount)});
    }
    for (std::uint32_t frame = 0; frame < sprite.frameCount; ++frame) {
        Silhouette both = silhouettes[frame]; // A frame may be drawn blending into the next.
        both.include(silhouettes[(frame + 1) % sprite.frameCount]);
        setCorners(atlas.frames[sprite.firstFrame + frame], both, cutout);
    }
}

} // namespace

glm::ivec2 levelOffset(glm::ivec2 frameSize, int level) {
    if (level == 0) {
        return glm::ivec2(0);
    }
    const glm::ivec2 along = frameSize - (frameSize >> (level - 1));
    return frameSize.x > frameSize.y ? glm::ivec2(along.x, frameSize.y) : glm::ivec2(frameSize.x, along.y);
}

Atlas buildAtlas(const SpriteTable& sprites, TexelOptions options, int maxSide) {
    const Layout layout = layOut(sprites.all(), maxSide);
    Atlas atlas;
    atlas.texels = Grid<Color>(layout.size, Color{0, 0, 0, 0});
    for (std::size_t i = 0; i < sprites.all().size(); ++i) {
        const Sprite& sprite = sprites.all()[i];
        addFrames(atlas, sprite, layout.halvings[i], layout, options);
        for (std::uint32_t frame = 0; sprite.options.endOn && frame < sprite.frameCount; ++frame) {
            atlas.frames[sprite.firstFrame + frame].endOnFrame =
                static_cast<float>(sprites.at(*sprite.options.endOn).firstFrame);
        }
        if (layout.halvings[i] > 0) {
            atlas.warnings.push_back(
                sprite.image.name + ": scaled down to 1/" + std::to_string(1 << layout.halvings[i]) +
                " of its size, to fit this GPU's largest texture (" + std::to_string(maxSide) + " a side)");
        }
    }
    return atlas;
}

} // namespace billboard::detail
