#include "billboard/view/quad_atlas.hpp"

#include "billboard/common/cells.hpp"
#include "billboard/error.hpp"

#include <utility>

namespace billboard::detail {
namespace {

std::vector<Grid<Color>> glyphLevels(const Picture& picture, const QuadAtlas::Style& style) {
    Grid<Color> shape = unpack(*picture.image, picture.cell);
    for (Color& texel : shape.cells) {
        const float inside = (static_cast<float>(texel.a) / 127.5F - 1.0F) * style.spread + style.outline;
        texel = {255, 255, 255,
                 static_cast<std::uint8_t>(std::lround(255.0F * std::clamp(inside + 0.5F, 0.0F, 1.0F)))};
    }
    std::vector<Grid<Color>> levels = buildMipmaps(std::move(shape), Alpha::straight, {.linearLight = false});
    levels.erase(levels.begin(), levels.begin() + picture.halvings);
    return levels;
}

const Color& clampedAt(const Grid<Color>& level, glm::ivec2 at) {
    at = glm::clamp(at, glm::ivec2(0), level.size - 1);
    return level.at(at.x, at.y);
}

/// A clear texel takes its neighbours' colour, or filtering would leave a dark halo.
Color straightAt(const Grid<Color>& level, glm::ivec2 at) {
    const std::uint8_t alpha = clampedAt(level, at).a;
    const int reach = alpha == 0 ? 1 : 0;
    glm::ivec4 sum(0);
    for (int y = -reach; y <= reach; ++y) {
        for (int x = -reach; x <= reach; ++x) {
            const Color texel = clampedAt(level, at + glm::ivec2(x, y));
            sum += glm::ivec4(texel.r, texel.g, texel.b, texel.a);
        }
    }
    const glm::u8vec3 color = glm::min((glm::ivec3(sum) * 255 + sum.a / 2) / std::max(sum.a, 1), 255);
    return {color.r, color.g, color.b, alpha};
}

Grid<Color> withBorder(const Grid<Color>& level, bool premultiplied) {
    Grid<Color> bordered(level.size + 2);
    for (int y = 0; y < bordered.size.y; ++y) {
        for (int x = 0; x < bordered.size.x; ++x) {
            bordered.at(x, y) =
                premultiplied ? clampedAt(level, {x - 1, y - 1}) : straightAt(level, {x - 1, y - 1});
        }
    }
    return bordered;
}

} // namespace

void QuadAtlas::release(std::span<const Level> levels) {
    for (const Level& level : levels) {
        packer_.release(level.place, level.size.x + 2);
    }
}

void QuadAtlas::follow(SpriteTable& sprites) {
    table_ = &sprites.pictures();
    sprites.notUploaded().clear();
    if (std::exchange(spriteChanges_, sprites.changes()) == sprites.changes() && table_->updates().empty()) {
        return;
    }
    std::erase_if(entries_, [&](const auto& item) {
        const Entry& entry = item.second;
        const bool outdated =
            !table_->all().contains(entry.number) || table_->updates().contains(entry.number);
        outdated ? release(entry.levels) : void();
        return outdated;
    });
    table_->updates().clear();
}

std::span<const QuadAtlas::Level> QuadAtlas::levelsOf(Picture& picture, const Style& style) {
    const std::tuple key(static_cast<const Picture*>(&picture), style.premultiplied, style.spread,
                         style.outline);
    if (const auto known = entries_.find(key); known != entries_.end()) {
        return known->second.levels;
    }
    const bool isGlyph = picture.treatment == Treatment::glyph;
    isGlyph ? void() : picture.build({.linearLight = false});
    const std::vector<Grid<Color>> built =
        isGlyph ? glyphLevels(picture, style) : std::exchange(picture.levels, {});
    Entry entry{table_->numberOf(picture), {}};
    for (const Grid<Color>& level : built) {
        const std::optional<glm::ivec3> place = packer_.place(level.size + 2);
        if (!place) {
            release(entry.levels);
            throw Error(ErrorCode::limitExceeded,
                        picture.image->name + ": the sprites together need more than 256 atlas pages");
        }
        entry.levels.push_back({*place, level.size});
        pending_.push_back({*place, withBorder(level, style.premultiplied)});
        pageCount_ = std::max(pageCount_, static_cast<std::uint32_t>(place->z) + 1);
    }
    return entries_.emplace(key, std::move(entry)).first->second.levels;
}

std::span<const AtlasUpdate> QuadAtlas::takeUpdates() {
    given_ = std::exchange(pending_, {});
    updates_.clear();
    for (const Pending& one : given_) {
        updates_.push_back(
            {static_cast<std::uint32_t>(one.place.z), one.place, one.texels.size, one.texels.cells});
    }
    return updates_;
}

} // namespace billboard::detail
