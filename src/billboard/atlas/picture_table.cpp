#include "billboard/atlas/picture_table.hpp"

#include "billboard/error.hpp"
#include "support/validate.hpp"

#include <glm/vector_relational.hpp>

#include <string_view>

namespace billboard::detail {

std::size_t hashOf(const Image& image) {
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(image.pixels.data()), image.pixels.size() * sizeof(Color)});
}

std::shared_ptr<const Image> PictureTable::share(std::shared_ptr<const Image> image, std::size_t hash) {
    for (auto [entry, end] = images_.equal_range(hash); entry != end; ++entry) {
        if (auto known = entry->second.lock();
            known && known->width == image->width && known->pixels == image->pixels) {
            return known;
        }
    }
    if (images_.size() > 2 * imagesAtSweep_) {
        std::erase_if(images_, [](const auto& entry) { return entry.second.expired(); });
        imagesAtSweep_ = images_.size();
    }
    images_.emplace(hash, image);
    return image;
}

Picture& PictureTable::acquire(Picture picture) {
    auto known = numbers_.find(picture.key());
    if (known == numbers_.end()) {
        while (std::max(picture.size().x, picture.size().y) > limits_.side) {
            ++picture.halvings;
            picture.levels.clear();
            picture.analysis.reset();
        }
        const std::optional<glm::ivec3> place = packer_.place(picture.inAtlas(picture.size()));
        const std::optional<glm::ivec3> tail =
            place && picture.lastLevel() > 0 ? packer_.place(picture.inAtlas(picture.tailSize())) : place;
        if (!place || !tail) {
            if (place) {
                packer_.release(*place, picture.inAtlas(picture.size()).x);
            }
            throw Error(ErrorCode::limitExceeded,
                        picture.image->name + ": the sprites together are more than this GPU can hold");
        }
        picture.place = picture.inAtlas(*place);
        picture.tailPlace = picture.inAtlas(*tail);
        known = numbers_.emplace(picture.key(), ++newest_).first;
        pictures_.emplace(newest_, std::move(picture));
    }
    Picture& shared = pictures_.at(known->second);
    ++shared.users;
    return shared;
}

void PictureTable::release(Picture& picture) {
    assert(picture.users > 0);
    if (--picture.users > 0) {
        return;
    }
    packer_.release(picture.inAtlas(picture.place), picture.inAtlas(picture.size()).x);
    if (picture.lastLevel() > 0) {
        packer_.release(picture.inAtlas(picture.tailPlace), picture.inAtlas(picture.tailSize()).x);
    }
    const Number number = numbers_.extract(picture.key()).mapped();
    updates_.erase(number);
    pictures_.erase(number);
}

Picture& PictureTable::makeUpdatable(Picture& picture, const std::shared_ptr<const Image>& copy) {
    Picture own{.image = copy,
                .cell = picture.cell,
                .alpha = picture.alpha,
                .treatment = picture.treatment,
                .alphaCut = picture.alphaCut,
                .updatable = true};
    if (picture.users > 1 || numbers_.contains(own.key())) {
        Picture& placed = acquire(std::move(own));
        release(picture);
        return placed;
    }
    // It keeps its place, so what is on the GPU need not be uploaded again. But a cutout's mipmaps there were
    // scaled to keep its coverage, and those of an updatable one are not.
    auto number = numbers_.extract(picture.key());
    if (picture.treatment == Treatment::cutout) {
        updates_[number.mapped()] = {{0, 0}, picture.size()};
    }
    number.key() = own.key();
    numbers_.insert(std::move(number));
    picture.image = copy;
    picture.updatable = true;
    picture.analysis.reset();
    picture.levels.clear();
    return picture;
}

void PictureTable::update(Picture& picture, const Region& ofImage) {
    assert(picture.updatable);
    if (const Region changed = picture.refresh(ofImage); !changed.empty()) {
        Region& pending = updates_[numbers_.at(picture.key())];
        pending = pending.joined(changed);
    }
}

void PictureTable::validate() const {
    assert(pictures_.size() == numbers_.size());
    for ([[maybe_unused]] const auto& [number, picture] : pictures_) {
        assert(picture.users > 0 && numbers_.at(picture.key()) == number);
        assert(glm::all(
            glm::lessThanEqual(picture.inAtlas(picture.place + glm::ivec3(picture.size(), 1)), extent())));
    }
}

} // namespace billboard::detail
