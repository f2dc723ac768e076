#pragma once

#include "billboard/atlas/sprite_table.hpp"
#include "billboard/quads.hpp"

#include <map>

namespace billboard::detail {

/// The atlas of a renderer that has none of our shaders. So each mipmap level is a rectangle of its own with
/// a border that repeats its edge, and a glyph is a plain image. A picture enters it when it is first drawn.
class QuadAtlas {
public:
    struct Style {
        bool premultiplied = false;
        float spread = 0.0F;  ///< For a glyph, as in Lettering.
        float outline = 0.0F; ///< A glyph's shape is wider by this many texels.
    };
    struct Level {
        glm::ivec3 place; ///< Of its border's first texel. z is the page.
        glm::ivec2 size;  ///< Without the border.
    };

    explicit QuadAtlas(int side) : side_(side), packer_({.side = side}, glm::ivec2(side)) {}

    /// Frees the room of removed and changed pictures. Call it before each frame's calls of levelsOf.
    void follow(SpriteTable& sprites);
    std::span<const Level> levelsOf(Picture& picture, const Style& style);
    /// Where a point of the image is, from (0, 0) at its bottom left.
    [[nodiscard]] glm::vec2 uvOf(const Level& level, glm::vec2 point) const {
        return (glm::vec2(level.place) + 1.0F + glm::vec2(point.x, 1.0F - point.y) * glm::vec2(level.size)) /
               static_cast<float>(side_);
    }
    /// All that has changed since the last call, until the next.
    std::span<const AtlasUpdate> takeUpdates();
    [[nodiscard]] std::uint32_t pageCount() const { return pageCount_; }

private:
    struct Entry {
        PictureTable::Number number;
        std::vector<Level> levels;
    };
    struct Pending {
        glm::ivec3 place;
        Grid<Color> texels;
    };

    void release(std::span<const Level> levels);

    int side_;
    ShelfPacker packer_;
    PictureTable* table_ = nullptr;
    std::map<std::tuple<const Picture*, bool, float, float>, Entry> entries_;
    std::uint64_t spriteChanges_ = 0;
    std::uint32_t pageCount_ = 0;
    std::vector<Pending> pending_;
    std::vector<Pending> given_;
    std::vector<AtlasUpdate> updates_;
};

} // namespace billboard::detail
