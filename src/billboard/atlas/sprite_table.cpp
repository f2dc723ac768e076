#include "billboard/atlas/sprite_table.hpp"

#include "billboard/error.hpp"
#include "support/cells.hpp"

#include <glm/geometric.hpp>

#include <utility>

namespace billboard::detail {

Sprite SpriteTable::make(Sheet sheet, const SpriteOptions& options) {
    validateSprite(sheet, options);
    sheet.image.name = sheet.image.name.empty() ? "sprite" : sheet.image.name;
    const std::vector<Cell> cells = cellsOf(sheet, options);
    Sprite sprite{.name = sheet.image.name,
                  .options = options,
                  .runLength = static_cast<std::uint32_t>(framesPerDirection(sheet, options))};
    try {
        const auto image = pictures_.share(std::move(sheet.image));
        if (sheet.impostor) {
            const auto normals = pictures_.share(std::exchange(sheet.impostor->normals, {}));
            const int views = sheet.impostor->views;
            sprite.impostor = std::move(sheet.impostor);
            sprite.options = {.blend = Blend::cutout,
                              .brightness = options.brightness,
                              .depthBias = options.depthBias,
                              .nearFade = options.nearFade};
            sprite.pictures.push_back(
                &pictures_.acquire(image, cells[0], Alpha::straight, Treatment::impostorColors, views));
            sprite.pictures.push_back(
                &pictures_.acquire(normals, cells[0], Alpha::straight, Treatment::impostorNormals, views));
        }
        for (std::size_t i = 0; !sprite.impostor && i < cells.size(); ++i) {
            sprite.pictures.push_back(&pictures_.acquire(
                image, cells[i], options.alpha,
                options.blend == Blend::cutout ? Treatment::cutout : Treatment::blended, 1));
        }
        const std::optional<int> first =
            frames_.take(static_cast<int>(sprite.pictures.size()), limits_.frames);
        if (!first) {
            throw Error(ErrorCode::limitExceeded,
                        sprite.name + ": the sprites together are over the limit of " +
                            (limits_.frames == maxFrames ? "65,536" : std::to_string(limits_.frames)) +
                            " frames");
        }
        sprite.firstFrame = static_cast<std::uint32_t>(*first);
    } catch (...) {
        releasePictures(sprite);
        throw;
    }
    return sprite;
}

void SpriteTable::install(SpriteId id, Sprite sprite) {
    largestMinPixels_ = std::max(largestMinPixels_, sprite.options.minPixels);
    if (sprite.impostor) { // A quad reaches at least half its size.
        impostorReach_ =
            std::max(impostorReach_, 2.0F * (glm::length(sprite.impostor->centre) + sprite.impostor->radius));
        impostorBits_ |= spriteBit(id);
    }
    sprites_[static_cast<std::size_t>(id)] = std::move(sprite);
    new_.push_back(id);
}

SpriteId SpriteTable::add(Sheet sheet, const SpriteOptions& options) {
    Sprite sprite = make(std::move(sheet), options);
    std::size_t index = sprites_.size();
    if (index < maxFrames) {
        sprites_.emplace_back();
    } else { // It got a frame, so some id is free.
        do {
            index = lastReused_++ % sprites_.size();
        } while (!sprites_[index].pictures.empty());
    }
    install(static_cast<SpriteId>(index), std::move(sprite));
    return static_cast<SpriteId>(index);
}

void SpriteTable::replace(SpriteId id, Sheet sheet, const SpriteOptions& options) {
    static_cast<void>(at(id));
    Sprite sprite = make(std::move(sheet), options);
    remove(id);
    install(id, std::move(sprite));
}

void SpriteTable::remove(SpriteId id) {
    frames_.give(static_cast<int>(at(id).firstFrame), static_cast<int>(at(id).pictures.size()));
    releasePictures(sprites_[static_cast<std::size_t>(id)]);
    std::erase(new_, id);
}

void SpriteTable::releasePictures(Sprite& sprite) {
    for (Picture* const picture : std::exchange(sprite.pictures, {})) {
        pictures_.release(*picture);
    }
}

std::uint64_t SpriteTable::dependents(SpriteId id) const {
    std::uint64_t bits = spriteBit(id);
    for (std::size_t i = 0; i < sprites_.size(); ++i) {
        bits |= sprites_[i].options.endOn == id ? spriteBit(static_cast<SpriteId>(i)) : 0;
    }
    return bits;
}

void SpriteTable::finishNew(
    const std::function<void(std::uint32_t, const std::vector<FrameEntry>&)>& upload) {
    for (; !new_.empty(); new_.pop_back()) {
        Sprite& sprite = sprites_[static_cast<std::size_t>(new_.back())];
        sprite.flatUpTo = largestPoint / 2.0F;
        Silhouette all;
        for (const Picture* const picture : sprite.pictures) {
            if (picture->analysis) {
                sprite.flatUpTo = std::min(sprite.flatUpTo, picture->analysis->flatUpTo);
                all.include(picture->analysis->silhouette);
                sprite.profile.include(picture->analysis->profile);
            }
        }
        sprite.slabs = all.slabs();
        sprite.triangleUpTo = sprite.options.blend == Blend::cutout ? all.triangleUpTo() : 0.0F;
        const std::vector<FrameEntry> entries = frameEntriesOf(sprite);
        sprite.firstRect = entries.front().rect;
        sprite.firstTail = entries.front().tail;
        upload(sprite.firstFrame, entries);
    }
}

void SpriteTable::throwUnknown(SpriteId id) const {
    const auto index = static_cast<std::size_t>(id);
    throw Error(ErrorCode::invalidArgument,
                "sprite " + std::to_string(index) +
                    (index < sprites_.size() ? " has been removed" : " has not been added"));
}

} // namespace billboard::detail
