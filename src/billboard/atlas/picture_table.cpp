#include "billboard/atlas/picture_table.hpp"

#include "billboard/error.hpp"

#include <string_view>

namespace billboard::detail {

std::shared_ptr<const Image> PictureTable::share(Image image) {
    const std::size_t hash = std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(image.pixels.data()), image.pixels.size() * sizeof(Color)});
    for (auto [entry, end] = images_.equal_range(hash); entry != end; ++entry) {
        if (auto known = entry->second.lock();
            known && known->width == image.width && known->pixels == image.pixels) {
            return known;
        }
    }
    if (images_.size() > 2 * imagesAtSweep_) {
        std::erase_if(images_, [](const auto& entry) { return entry.second.expired(); });
        imagesAtSweep_ = images_.size();
    }
    auto shared = std::make_shared<const Image>(std::move(image));
    images_.emplace(hash, shared);
    return shared;
}

PictureTable::Key PictureTable::keyOf(const Picture& picture) {
    const Cell& c = picture.cell;
    return {picture.image.get(),
            {c.origin.x, c.origin.y, c.size.x, c.size.y, c.offset.x, c.offset.y, c.fullSize.x, c.fullSize.y,
             c.rotated ? 1 : 0, static_cast<int>(picture.alpha), static_cast<int>(picture.treatment),
             picture.lastLevel}};
}

Picture& PictureTable::acquire(const std::shared_ptr<const Image>& image, const Cell& cell, Alpha alpha,
                               Treatment treatment, int views) {
    Picture picture{image, cell, alpha, treatment};
    while (std::max(picture.size().x, picture.size().y) > limits_.side) {
        ++picture.halvings;
    }
    picture.lastLevel = lastLevelOf(picture.size() / views, treatment);
    auto known = numbers_.find(keyOf(picture));
    if (known == numbers_.end()) {
        const std::optional<glm::ivec3> place = packer_.place(picture.size());
        const std::optional<glm::ivec3> tail =
            place && picture.lastLevel > 0 ? packer_.place(picture.tailSize()) : place;
        if (!place || !tail) {
            if (place) {
                packer_.release(*place, picture.size().x);
            }
            throw Error(ErrorCode::limitExceeded,
                        image->name + ": the sprites together are more than this GPU can hold");
        }
        picture.place = *place;
        picture.tailPlace = *tail;
        known = numbers_.emplace(keyOf(picture), ++newest_).first;
        pictures_.emplace(newest_, std::move(picture));
    }
    Picture& shared = pictures_.at(known->second);
    ++shared.users;
    return shared;
}

void PictureTable::release(Picture& picture) {
    if (--picture.users > 0) {
        return;
    }
    packer_.release(picture.place, picture.size().x);
    if (picture.lastLevel > 0) {
        packer_.release(picture.tailPlace, picture.tailSize().x);
    }
    pictures_.erase(numbers_.extract(keyOf(picture)).mapped());
}

} // namespace billboard::detail
