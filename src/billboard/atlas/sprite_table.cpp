#include "billboard/atlas/sprite_table.hpp"

#include "billboard/atlas/frame_entry.hpp"
#include "billboard/common/cells.hpp"
#include "billboard/error.hpp"
#include "support/validate.hpp"

#include <bit>
#include <utility>

namespace billboard::detail {
namespace {

std::shared_ptr<const SpriteAnalysis> analyse(const Sprite& sprite) {
    SpriteAnalysis result{.oneColorUpTo = AtlasLimits{}.largestPoint / 2.0F};
    Silhouette all;
    for (const Picture* const picture : sprite.pictures) {
        if (picture->analysis) {
            result.oneColorUpTo = std::min(result.oneColorUpTo, picture->analysis->oneColorUpTo);
            all.include(picture->analysis->silhouette);
            result.profile.include(picture->analysis->profile);
        }
    }
    result.slabs = all.slabs();
    result.triangleUpTo = sprite.options.blend == Blend::cutout ? all.triangleUpTo() : 0.0F;
    return std::make_shared<const SpriteAnalysis>(result);
}

} // namespace

Sprite SpriteTable::place(SpriteDraft draft) {
    Sprite& sprite = draft.sprite;
    try {
        std::shared_ptr<const Image> given;
        std::shared_ptr<const Image> shared;
        for (std::size_t i = 0; i < draft.pictures.size(); ++i) {
            Picture& picture = draft.pictures[i];
            if (picture.image != given) {
                given = picture.image;
                shared = sprite.lettering || picture.texture ? given
                                                             : pictures_.share(given, draft.imageHashes[i]);
            }
            picture.image = shared;
            sprite.pictures.push_back(&pictures_.acquire(std::move(picture)));
        }
        const std::optional<int> first =
            frames_.allocate(static_cast<int>(sprite.frameCount), limits_.frames);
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
    return std::move(sprite);
}

void SpriteTable::install(SpriteId id, Sprite sprite) {
    if (const std::optional<SpriteId> linked = sprite.linked()) {
        links_.emplace(*linked, id);
    }
    sprites_[static_cast<std::size_t>(id)] = std::make_unique<Sprite>(std::move(sprite));
    unanalysed_.push_back(id);
    writeFrameRecords(id);
    noteOverreach(id);
    for (const SpriteId other : linkedTo(id)) {
        noteOverreach(other);
    }
    validateAfterChange(*this, pictures_.all().size() + sprites_.size());
}

void SpriteTable::writeFrameRecords(SpriteId id) {
    const Sprite& sprite = at(id);
    frameRecords_.resize(std::max<std::size_t>(frameRecords_.size(), sprite.firstFrame + sprite.frameCount));
    for (std::uint32_t frame = 0; frame < sprite.frameCount; ++frame) {
        frameRecords_[sprite.firstFrame + frame] = frameRecordOf(sprite, id, frame);
    }
    notUploaded_.push_back(id);
}

SpriteId SpriteTable::add(SpriteDraft draft) {
    Sprite sprite = place(std::move(draft));
    std::size_t index = sprites_.size();
    if (index < maxFrames) {
        sprites_.emplace_back();
        changedAt_.push_back(0);
    } else { // It got a frame, so some id is free.
        do {
            index = lastReused_++ % sprites_.size();
        } while (sprites_[index] != nullptr);
    }
    install(static_cast<SpriteId>(index), std::move(sprite));
    return static_cast<SpriteId>(index);
}

void SpriteTable::replace(SpriteId id, SpriteDraft draft) {
    static_cast<void>(at(id));
    Sprite sprite = place(std::move(draft));
    remove(id);
    install(id, std::move(sprite));
}

void SpriteTable::update(SpriteId id, glm::ivec2 topLeft, const Image& part) {
    const auto require = [&](bool holds, const char* rule) {
        if (!holds) {
            throw Error(ErrorCode::invalidArgument, at(id).name + ": " + rule);
        }
    };
    require(!at(id).impostor && !at(id).lettering,
            "an impostor or a text can be replaced, but not updated in part");
    require(!at(id).pictures[0]->texture, "it shows a texture: change that, and call updateTexture");
    Sprite& sprite = *sprites_[static_cast<std::size_t>(id)];
    require(liesWithin({.origin = topLeft, .size = {part.width, part.height}}, *sprite.pictures[0]->image),
            "the part to update must lie within the image");
    const auto width = static_cast<std::size_t>(part.width);
    require(part.pixels.size() == width * static_cast<std::size_t>(part.height),
            "the number of pixels must be the width times the height");

    if (!sprite.ownImage) { // Other sprites may share the image that it was given.
        const auto copy = std::make_shared<Image>(*sprite.pictures[0]->image);
        sprite.features.add(Feature::updated);
        noteChange(id);
        for (Picture*& picture : sprite.pictures) {
            picture = &pictures_.makeUpdatable(*picture, copy);
        }
        sprite.ownImage = copy;
        writeFrameRecords(id);
    }
    for (int y = 0; y < part.height; ++y) {
        const int start = (topLeft.y + y) * sprite.ownImage->width + topLeft.x;
        std::copy_n(&part.pixels[static_cast<std::size_t>(y) * width], width,
                    sprite.ownImage->pixels.begin() + start);
    }
    for (Picture* const picture : sprite.pictures) {
        pictures_.update(*picture, {topLeft, topLeft + glm::ivec2(part.width, part.height)});
    }
    validateAfterChange(*this, pictures_.all().size() + sprites_.size());
}

void SpriteTable::updateTexture(SpriteId id) {
    const Sprite& sprite = at(id);
    if (sprite.pictures.empty() || !sprite.pictures[0]->texture) {
        throw Error(ErrorCode::invalidArgument, sprite.name + ": it did not come from addTexture");
    }
    for (const Picture* const picture : sprite.pictures) {
        pictures_.updateWhole(*picture);
    }
}

void SpriteTable::remove(SpriteId id) {
    frames_.release(static_cast<int>(at(id).firstFrame), static_cast<int>(at(id).frameCount));
    Sprite& sprite = *sprites_[static_cast<std::size_t>(id)];
    if (const std::optional<SpriteId> linked = sprite.linked()) {
        links_.erase({*linked, id});
    }
    releasePictures(sprite);
    sprites_[static_cast<std::size_t>(id)].reset();
    noteChange(id);
    validateAfterChange(*this, pictures_.all().size() + sprites_.size());
}

void SpriteTable::clear() {
    const std::uint64_t changes = changes_ + 1;
    *this = SpriteTable(limits_);
    changes_ = clearedAt_ = changes;
}

void SpriteTable::releasePictures(Sprite& sprite) {
    for (Picture* const picture : std::exchange(sprite.pictures, {})) {
        pictures_.release(*picture);
    }
}

void SpriteTable::noteChange(SpriteId id) {
    changedAt_[static_cast<std::size_t>(id)] = ++changes_;
    for (const SpriteId other : linkedTo(id)) {
        changedAt_[static_cast<std::size_t>(other)] = changes_;
    }
}

std::vector<SpriteId> SpriteTable::linkedTo(SpriteId id) const {
    std::vector<SpriteId> others;
    for (auto link = links_.lower_bound({id, SpriteId{}}); link != links_.end() && link->first == id;
         ++link) {
        others.push_back(link->second);
    }
    return others;
}

float SpriteTable::reachFactorOf(const Sprite& sprite) const {
    const std::optional<Handover>& handover = sprite.options.handover;
    if (!handover || !contains(handover->impostor)) {
        return sprite.reachFactor;
    }
    const float shorterSide = std::min(handover->cardSize.x, handover->cardSize.y);
    return sprite.reachFactor * std::max(at(handover->impostor).reachFactor / shorterSide, 1.0F);
}

void SpriteTable::noteOverreach(SpriteId id) {
    // A billboard that is kept at least so tall on screen may be any width, which its group cannot know.
    constexpr float unbounded = 1e30F;
    const Sprite& sprite = at(id);
    const SpriteOptions& options = sprite.options;
    const bool glowWidens = options.endOn && contains(*options.endOn);
    Overreach& known = overreach_[static_cast<std::size_t>(id) % overreach_.size()];
    known.factor = std::max(
        known.factor, options.pixelRange && options.pixelRange->x > 0.0F ? unbounded : reachFactorOf(sprite));
    known.pixels = std::max({known.pixels, options.minPixels, options.snap ? 1.0F : 0.0F,
                             glowWidens ? at(*options.endOn).options.minPixels : 0.0F});
    overreaching_ |= known.factor > 1.0F || known.pixels > 0.0F ? spriteBit(id) : 0;
}

Overreach SpriteTable::overreach(std::uint64_t spriteBits) const {
    Overreach most;
    for (std::uint64_t bits = spriteBits & overreaching_; bits != 0; bits &= bits - 1) {
        const Overreach& one = overreach_[static_cast<std::size_t>(std::countr_zero(bits))];
        most = {std::max(most.factor, one.factor), std::max(most.pixels, one.pixels)};
    }
    return most;
}

void SpriteTable::analyseNew(TexelOptions options) {
    for (; !unanalysed_.empty(); unanalysed_.pop_back()) {
        const SpriteId id = unanalysed_.back();
        if (!contains(id) || at(id).impostor || at(id).lettering) {
            continue;
        }
        Sprite& sprite = *sprites_[static_cast<std::size_t>(id)];
        for (Picture* const picture : sprite.pictures) {
            if (picture->needsAnalysis()) {
                picture->build(options);
            }
        }
        sprite.analysis = analyse(sprite);
    }
}

void SpriteTable::validate() const {
    pictures_.validate();
    assert(changedAt_.size() == sprites_.size());
    std::vector<bool> taken(static_cast<std::size_t>(frames_.end()));
    for (const std::unique_ptr<Sprite>& sprite : sprites_) {
        for (std::uint32_t frame = sprite ? sprite->firstFrame : 0;
             sprite && frame < sprite->firstFrame + sprite->frameCount; ++frame) {
            assert(frame < taken.size() && !taken[frame]);
            taken[frame] = true;
        }
    }
}

void SpriteTable::throwUnknown(SpriteId id) const {
    const auto index = static_cast<std::size_t>(id);
    throw Error(ErrorCode::invalidArgument,
                "sprite " + std::to_string(index) +
                    (wasRemoved(id) ? " has been removed" : " has not been added"));
}

} // namespace billboard::detail
